package mandelreel.preset;

import static mandelreel.preset.PresetsTest.assertSame;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import mandelreel.color.palette.Gradient;
import mandelreel.pixel.Rgb;
import mandelreel.preset.palette.Colors;
import mandelreel.preset.palette.PaletteFiles;
import mandelreel.preset.palette.PaletteParser;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PaletteFilesTest {
  private static final String UGR =
      """
      one {
      gradient:
        title="a; b}" smooth=no index=100 color=255 index=-100
        color=16711680
      opacity:
        index=0 color=77
      }
      two { gradient: index=0 color=65280 }
      """;

  @Test
  void mapIgnoresCommentsAndWhatFollowsItsColors() {
    assertThat(colors("a.MAP", "  1 2 3 first\r\n\r\n255 0 16\r\nBy post: 12 High Street"))
        .containsExactly(0x010203, 0xff0010);
    assertThat(colors("a.map", "0 0 0\n".repeat(256) + "999 9 9")).hasSize(256);
    assertThatThrownBy(() -> colors("a.map", "1 2 3\n4 5\n7 8 9"))
        .hasMessageStartingWith("a.map:2");
  }

  @Test
  void mapValuesWrapAt256() {
    assertThat(colors("a.map", "128 64 0\n256 200 257")).containsExactly(0x804000, 0x00c801);
  }

  @Test
  void gplListsNamedColors() {
    String heading = "GIMP Palette\nName: 3 of 4\nColumns: 2\n# 9 9 9\n";
    assertThat(colors("a.gpl", heading + "  1   2   3\tUntitled 7\n255 0 16"))
        .containsExactly(0x010203, 0xff0010);
    assertThatThrownBy(() -> colors("a.gpl", heading + "1 2")).hasMessageStartingWith("a.gpl:5");
    assertThatThrownBy(() -> colors("a.gpl", "1 2 3")).hasMessageContaining("'GIMP Palette'");
  }

  @Test
  void kfpHasBlueFirst() {
    assertThat(colors("a.kfp", "IterDiv: 1\r\nColors: 1,2,3,255,0,0,\r\n"))
        .containsExactly(0x030201, 0x0000ff);
  }

  @Test
  void ugrHasRedInTheLowByteAndWraps() {
    Gradient gradient = PaletteFiles.read(UGR, "a.ugr", "ONE", "", leftOut -> {});
    assertThat(gradient.toString()).contains("#ff0000 25%", "#0000ff 75%");
    for (int index = 100; index < 500; index++) {
      double blue = 1 - Math.abs(index - 300) / 200.0;
      long linear = Rgb.ofShares(1 - blue, 0, blue);
      assertThat(Rgb.difference(gradient.color(index / 400.0), linear)).isLessThan(3 * Rgb.LEVEL);
    }
  }

  @Test
  void ggrKeepsItsStopsAndEdges() {
    Gradient gradient =
        read(
            "a.ggr",
            "GIMP Gradient\n2\n0 .1 .3333 1 0 0 1 0 1 0 1 0 0\n.3333 .9 1 0 0 1 1 1 1 1 1 5 0");
    assertThat(gradient.toString())
        .startsWith("#ff0000 0%")
        .endsWith("#00ff00 33.33%, #0000ff 33.33%, #0000ff 90%, #ffffff 90%, #ffffff 100%");
    assertThat(PaletteParser.parse(gradient.toString(), List.of())).isEqualTo(gradient);
  }

  /** The expected levels are 255 times the formula of each blend, at 1/4 and 5/8. */
  @ParameterizedTest
  @CsvSource({
    "0, 128, 191",
    "1, 128, 202",
    "2, 127, 218",
    "3, 221, 247",
    "4, 34, 86",
    "5, 255, 255"
  })
  void ggrBlendsAroundItsMiddle(int blend, int atMiddle, int later) {
    Gradient gradient =
        read("a.ggr", "GIMP Gradient\n1\n0 .25 1 0 0 0 1 0 0 1 1 " + blend + " 0 0 0");
    assertThat(Rgb.narrow(gradient.color(0.25))).isCloseTo(atMiddle, within(2));
    assertThat(Rgb.narrow(gradient.color(0.625))).isCloseTo(later, within(2));
  }

  @Test
  void ggrGoesRoundTheHuesEitherWay() {
    String redToBlue = "GIMP Gradient\nName: x\n1\n0 .5 1 1 0 0 1 0 0 1 1 0 ";
    assertThat(Rgb.narrow(read("a.ggr", redToBlue + "1").color(0.5))).isEqualTo(0x00ff00);
    assertThat(Rgb.narrow(read("a.ggr", redToBlue + "2").color(0.5))).isEqualTo(0xff00ff);
    assertThatThrownBy(() -> colors("a.ggr", "GIMP Gradient\n1\n0 .2 .5 1 0 0 1 0 0 1 1 0 0"))
        .hasMessageContaining("a.ggr:3: the segment leaves a gap");
  }

  @Test
  void fileIsRelativeToThePresetAndTravelsInsideItsText(@TempDir Path folder) throws IOException {
    Files.writeString(Files.createDirectory(folder.resolve("new")).resolve("t#1 a.map"), "1 2 3");
    Files.writeString(folder.resolve("many.ugr"), UGR);
    Path file =
        Files.writeString(folder.resolve("p.properties"), "palette = new\\t#1 a.map # mine");
    Preset preset = Presets.load(file, List.of());
    assertThat(preset.settings().style().palette()).isEqualTo(new Gradient(0x010203, 0x010203));
    assertThat(preset.selfContainedText()).isEqualTo("palette = #010203, #010203 # mine");

    preset = Presets.load(file, List.of("palette=many.ugr:one"));
    assertSame(Presets.parse(preset.selfContainedText(), "p", List.of()), preset);
    assertThatThrownBy(() -> Presets.load(file, List.of("palette=many.ugr")))
        .hasMessageContaining("entries: one, two; write many.ugr:NAME to choose one");
    assertThatThrownBy(() -> Presets.load(file, List.of("palette=gone.map")))
        .hasMessageContaining("'gone.map' is missing");
  }

  private static int[] colors(String name, String text) {
    return Stream.of(read(name, text).toString().split(", ")).mapToInt(Colors::parse).toArray();
  }

  private static Gradient read(String name, String text) {
    return PaletteFiles.read(text, name, null, "", leftOut -> {});
  }
}
