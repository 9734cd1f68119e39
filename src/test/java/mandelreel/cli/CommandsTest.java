package mandelreel.cli;

import static mandelreel.testing.Renders.run;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.awt.image.BufferedImage;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import javax.imageio.ImageIO;
import mandelreel.preset.ShippedPresets;
import mandelreel.testing.Films;
import mandelreel.testing.Renders;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class CommandsTest {
  @TempDir Path folder;

  @Test
  void orbitPrintsTermsUntilTheyOverflowAndThenTheCount() {
    assertThat(run("orbit", "1", "1").succeeded().out())
        .startsWith(
            "S(c) = (1, 1, 1.41), (1, 3, 3.16), (-7, 7, 9.9), (1, -97, 97.01),"
                + " (-9407, -193, 9408.98), ")
        .doesNotContain("Infinity", "NaN")
        .containsPattern("e254\\), \\.\\.\\.\\Rcount = 1\\R$");
  }

  @Test
  void orbitSaysWhenAPointIsBounded() {
    assertThat(run("orbit", "0.1", "0.1").succeeded().out())
        .startsWith("S(c) = (0.1, 0.1, 0.14), (0.1, 0.12, 0.16), ")
        .containsPattern("\\(0.09, 0.12, 0.15\\), \\.\\.\\.\\Rbounded so far\\R$");
  }

  @ParameterizedTest
  @ValueSource(strings = {"-1.5", "-1,5", "\u22121.5", "-15e-1"})
  void orbitTakesNegativeNumbersAsTheyAreTyped(String re) {
    assertThat(run("orbit", re, "-0", "--terms", "2").succeeded().out())
        .startsWith("S(c) = (-1.5, 0, 1.5), (0.75, 0, 0.75), ...");
  }

  @Test
  void presetsListsAndPrintsTheShippedOnes() {
    assertThat(run("presets").succeeded().out().lines().map(line -> line.split(" ")[0]))
        .contains("classic", "classic-auto", "overview", "gray", "bands", "tour");
    assertThat(run("presets", "tour").succeeded().out()).isEqualTo(ShippedPresets.text("tour"));
  }

  @Test
  void planShowsTheTimesAndForeseesTheFileSize() throws IOException {
    Path preset =
        preset(Films.SEA + "size=320x180; k1.zoom=1; k7.zoom=4096; k7.hold=1; duration=7");

    String plan = run("plan", preset).succeeded().out();

    assertThat(plan)
        .containsPattern("\\n7 +6\\.00 +1 +4096 ")
        .contains("210 frames: 7 s of 320x180 at 30 fps", "Estimate: about ");
    double figure = Double.parseDouble(plan.replaceAll("(?s).*a file of ([\\d.]+) [kM]B.*", "$1"));
    double foreseen = plan.contains(" kB") ? figure / 1000 : figure;
    double megabytes = Renders.render(preset, folder.resolve("v.mp4")).length / 1e6;
    assertThat(foreseen).isBetween(megabytes / 2, megabytes * 2);
  }

  @Test
  void planCsvRunsFromTheFirstKeyframeToTheLast() {
    List<String> lines = run("plan", "classic", "--csv").succeeded().out().lines().toList();

    assertThat(lines).hasSize(1801);
    assertThat(lines.subList(0, 2))
        .containsExactly(
            "frame,time,re,im,zoom,rotation,iterations,sensitivity,baseline",
            "0,0,-1.7480271785,0.0000087174,1,0,250,140,0");
    assertThat(lines.get(1800))
        .isEqualTo("1799,29.983333,-1.7480271785,0.0000087174,1.024e9,0,1500,400,0");
  }

  @Test
  void planCsvPlacesADeepCentreWithinAHundredthOfAPixel() throws IOException {
    Path preset =
        preset(
            "iterations=9; sensitivity=9; zoom=1e500; re=0; k1.im=1; k2.re=4e-501; ease=linear;"
                + "duration=0.1");

    String[] middle = run("plan", preset, "--csv").succeeded().out().split("\n")[2].split(",");

    assertThat(new BigDecimal(middle[2]).scaleByPowerOfTen(500).doubleValue())
        .isCloseTo(0.2, within(0.01 / 1080));
    assertThat(middle[4]).isEqualTo("1e500");
  }

  @ParameterizedTest
  @ValueSource(strings = {"de", "tr", "ar"})
  void outputDoesNotDependOnTheLocale(String language) throws IOException {
    Path preset = preset("size=64x36; fps=2.5; ZOOM=1.5e3; IM=0,1102; re=-0.7463; overlay={time}");
    Object[] plan = {"plan", preset, "--csv"};
    String expected = run(plan).succeeded().out() + run("orbit", "1", "1").out();
    byte[] video = Renders.render(preset, folder.resolve("plain.mp4"));
    Locale before = Locale.getDefault();
    Locale.setDefault(Locale.forLanguageTag(language));
    try {
      assertThat(run(plan).out() + run("orbit", "1", "1").out()).isEqualTo(expected);
      assertThat(Renders.render(preset, folder.resolve("local.mp4"))).isEqualTo(video);
    } finally {
      Locale.setDefault(before);
    }
  }

  @Test
  void theBytesDoNotDependOnTheThreads() throws IOException {
    Path preset = preset(Films.SEA + "size=160x90; k1.zoom=1; k2.zoom=1e6; duration=7");

    assertThat(Renders.render(preset, folder.resolve("four.mp4"), "--threads", 4))
        .isEqualTo(Renders.render(preset, folder.resolve("one.mp4"), "--threads", 1));
  }

  @Test
  void aPreviewIsTheVideosFrameComputedAlone() throws IOException {
    Path preset = preset(Films.SEA + "size=65x37; zoom=100; duration=2; reuse=false; shutter=180");
    run("render", preset, "--from", "1", "--to", "1.1", "-o", folder.resolve("%03d.png"))
        .succeeded();

    assertThat(pixels(preview(preset, "--time", "1s")))
        .isEqualTo(pixels(folder.resolve("030.png")));
    assertThat(pixels(preview(preset, "--frame", 32))).isEqualTo(pixels(folder.resolve("032.png")));
    assertThat(folder.resolve("033.png")).doesNotExist();
  }

  @Test
  void previewWritesWholeCountsAsCsv() throws IOException {
    Path counts = folder.resolve("counts.csv");
    // The points are -2, -1, 0 and 1, above the same plus -i.
    run("preview", preset("size=4x2; re=0; zoom=0.5; iterations=50"), "-o", counts).succeeded();

    assertThat(counts).hasContent("0,2,-1,1\n-1,-1,-1,2");
  }

  @Test
  void aSheetShowsTheWholePath() throws IOException {
    BufferedImage sheet = ImageIO.read(preview("classic", "--sheet").toFile());
    int[] first = sheet.getRGB(8, 8, 376, 212, null, 0, 376);

    assertThat(first).isEqualTo(pixels(preview("classic", "--frame", 0, "--set", "size=376x212")));
    assertThat(sheet.getWidth()).isGreaterThan(5 * 376);
  }

  @Test
  void findFramesAMinibrotInANewPreset() throws IOException {
    Path found = folder.resolve("found.properties");
    Path preset = preset("# Mine; size=60x40; duration=3; k1.re=-1.76; k1.zoom=10; k1.time=3");

    assertThat(run("find", preset, "-o", found).succeeded().out())
        .contains("period = 3", "re = -1.75487766624");
    assertThat(found).content().startsWith("# Mine");
    Path counts = folder.resolve("counts.csv");
    run("preview", found, "-o", counts).succeeded();
    String[] cells = Files.readString(counts).split("[,\n]");
    assertThat(Arrays.stream(cells).filter("-1"::equals).count()).isBetween(120L, 1200L);
    assertThat(run("find", preset, "-o", found).refusal()).contains("--force");
  }

  @Test
  void discoverWritesTheSeedThatGivesItsPresetAgain() throws IOException {
    String printed = run("discover", "--zoom", "1e8", "--style", "branches").succeeded().out();
    Path file = folder.resolve("again.properties");
    String command =
        printed.lines().findFirst().orElseThrow().replace("# Found by mandelreel ", "");

    run(List.of(command.split(" ")), "-o", file).succeeded();

    assertThat(file).hasContent(printed);
    assertThat(run("discover", "-o", file).refusal()).contains("--force");
  }

  @Test
  void discoverWritesNumberedChoicesAndTheirSheet() throws IOException {
    List<String> command = List.of("discover", "--zoom", "1e6", "--style", "branches");

    run(command, "--seed", 5, "--choices", 2, "-o", folder.resolve("a.properties")).succeeded();

    assertThat(Renders.names(folder)).containsOnly("a-1.properties", "a-2.properties", "a.png");
    assertThat(folder.resolve("a-2.properties"))
        .hasContent(run(command, "--seed", 6).succeeded().out());
    assertThat(ImageIO.read(folder.resolve("a.png").toFile()).getHeight()).isBetween(288, 320);
  }

  @Test
  void findSaysWhenThereIsNone() throws IOException {
    Renders.Result result = run("find", preset("re=1; im=1; zoom=100"));

    assertThat(result.out()).startsWith("No minibrot");
    assertThat(result.code()).isOne();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          render classic --set size=641x361 -o @/a.mp4 | use 640x360
          render classic --set size=8200x100 -o @/a.mp4 | the limit is 8192x4320
          render classic --from 31 -o @/a.mp4           | the video ends at 30 s
          render classic --from 3 --to 2 -o @/a.mp4     | no frame
          render classic --to soon -o @/a.mp4           | --to: 'soon'
          render classic --threads 0 -o @/a.mp4         | --threads
          render classik                                | classic
          rendre classic                                | render
          render                                        | PRESET
          preview classic --frame 1800                  | give 0 to 1799
          preview classic --keyframe 12                 | the preset has 1, 2, 3
          preview classic --time 1 --sheet              | only one
          preview classic -o @/a.bmp                    | .png
          find classic --set julia.re=0.3               | Julia set
          discover --zoom deep -o @/a.properties        | --zoom: 'deep'
          discover --zoom 10 -o @/a.properties          | use 1e5 to 1e2000
          discover --style spiral                       | use mixed, spirals, branches, morphs
          discover classic --set julia.re=0.3           | Julia set
          discover --choices 0 -o @/a.properties        | use 1 to 50
          discover --loop --set formula=tricorn         | loops are found
          discover -o @/a.kfr                           | .properties
          orbit one 1                                   | RE: 'one'
          """)
  void badInputIsRefusedClearlyAndLeavesNothing(String command, String message) {
    Object[] words =
        Arrays.stream(command.split(" ")).map(word -> word.replace("@", "" + folder)).toArray();

    assertThat(run(words).refusal()).contains(message).doesNotContain("Exception", "\tat ");
    assertThat(folder).isEmptyDirectory();
  }

  @Test
  void anOutputThatCannotBeWrittenIsRefused() throws IOException {
    Path file = Files.writeString(folder.resolve("file"), "mine");

    assertThat(run("render", "classic", "-o", file.resolve("a.mp4")).refusal())
        .contains("cannot be written");
    assertThat(file).hasContent("mine");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "render",
        "preview",
        "plan",
        "find",
        "discover",
        "join",
        "import",
        "orbit",
        "studio"
      })
  void helpHasExamples(String command) {
    assertThat(run(command, "--help").succeeded().out())
        .contains("Examples:", "  mandelreel " + command);
  }

  private Path preset(String lines) throws IOException {
    return Files.writeString(folder.resolve("my.properties"), Films.text(lines));
  }

  private Path preview(Object preset, Object... options) {
    Path picture = folder.resolve("preview.png");
    run("preview", preset, "-o", picture, options).succeeded();
    return picture;
  }

  private static int[] pixels(Path file) throws IOException {
    BufferedImage image = ImageIO.read(file.toFile());
    return image.getRGB(0, 0, image.getWidth(), image.getHeight(), null, 0, image.getWidth());
  }
}
