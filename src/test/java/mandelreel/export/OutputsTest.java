package mandelreel.export;

import static java.nio.charset.StandardCharsets.UTF_8;
import static mandelreel.testing.Ffmpeg.decode;
import static mandelreel.testing.Renders.finish;
import static mandelreel.testing.Renders.run;
import static org.assertj.core.api.Assertions.assertThat;

import java.awt.image.BufferedImage;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import javax.imageio.ImageIO;
import mandelreel.export.file.EmbeddedPreset;
import mandelreel.testing.Needs;
import mandelreel.testing.Renders;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class OutputsTest {
  private static final int SIDE = 64;
  private static final int FRAMES = 3;

  /** Inside the set, so that each frame is one known color. */
  private static final String FLAT =
      "size=64x64\nfps=3\nduration=1\niterations=9\nsensitivity=9\nantialias=1\nre=0\n"
          + "keyframe.1.zoom=10\nkeyframe.2.zoom=11\ninterior=#20d040\n";

  @TempDir Path folder;
  private Path flat;

  @BeforeEach
  void writePreset() throws IOException {
    flat = Files.writeString(folder.resolve("flat.properties"), FLAT);
  }

  @ParameterizedTest
  @CsvSource({
    "v.mp4, --encoder=ffmpeg, h264",
    "v.mp4, --codec=H265, hevc",
    "v.mp4, --codec=av1, av1",
    "v.webm, --quiet, vp9",
    "v.mov, --quiet, prores",
    "v.mkv, --quiet, h264",
    "v.gif, --quiet, gif"
  })
  void ffmpegWritesEachCodecInTheRightColor(String name, String option, String codec)
      throws Exception {
    Needs.program("ffmpeg");
    Path video = folder.resolve(name);
    run("render", flat, "-o", video, option).succeeded();

    assertFlat(decode(video));
    String tags = probe(video, "stream=codec_name,color_range,color_space,color_transfer");
    assertThat(tags).startsWith(codec.equals("gif") ? "gif" : codec + "\ntv\nbt709\nbt709");
    if (EmbeddedPreset.carriedBy(name)) {
      assertThat(EmbeddedPreset.read(video)).isEqualTo(FLAT);
    }
    assertThat(Renders.names(folder)).containsExactly("flat.properties", name);
  }

  @Test
  void namesAndTitlesReachFfmpegAsText() throws Exception {
    Needs.program("ffmpeg");
    String title = "-y $(x) ü 深; a=b [CHAPTER] \\";
    Files.writeString(flat, FLAT + "title = " + title + "\\\n");
    Path video = folder.resolve("-i 'a' %d;$b.mkv");
    run("render", flat, "-o", video).succeeded();

    assertThat(probe(Files.move(video, folder.resolve("v.mkv")), "format_tags=title"))
        .isEqualTo(title + "\n");
  }

  @Test
  @DisabledOnOs(OS.WINDOWS)
  void aFailureOfFfmpegIsReportedInItsOwnWords() throws Exception {
    Path tools = Files.createDirectory(folder.resolve("tools"));
    File mock = tools.resolve("ffmpeg").toFile();
    Files.writeString(mock.toPath(), "#!/bin/sh\necho 'Unknown encoder' >&2\nexit 8\n");
    assertThat(mock.setExecutable(true)).isTrue();
    Path video = Files.writeString(folder.resolve("v.webm"), "old");

    Renders.Result result = withPath(tools, video);

    assertThat(result.code()).isEqualTo(1);
    assertThat(result.err()).contains("exit code 8", "Unknown encoder").doesNotContain("\tat ");
    assertThat(video).hasContent("old");
    assertThat(Renders.workFolder(video)).doesNotExist();
  }

  @Test
  void withoutFfmpegOnlyItsFormatsAreRefused() throws Exception {
    assertThat(withPath(folder, folder.resolve("v.gif")).refusal()).contains("needs ffmpeg");
    withPath(folder, folder.resolve("v.mp4")).succeeded();
    assertThat(Renders.names(folder)).containsExactly("flat.properties", "v.mp4");
  }

  @ParameterizedTest
  @CsvSource({
    "v.webm, --codec=h264, cannot hold h264",
    "v.mov, --encoder=jcodec, use --encoder ffmpeg",
    "v.mp4, --codec=mpeg, choose from h264",
    "v.y4m, --encoder=ffmpeg, do not apply",
    "v.gif, --part=1/2, could not be joined",
    "v.gif, --spark, whole video",
    "v.avi, --quiet, cannot write this kind"
  })
  void choicesThatDoNotFitAreRefused(String name, String option, String message) {
    assertThat(run("render", flat, "-o", folder.resolve(name), option).refusal()).contains(message);
  }

  @Test
  void standardOutputGetsY4mAndNothingElse() throws Exception {
    Path piped = folder.resolve("piped.y4m");
    Renders.Result result =
        finish(Renders.process(folder, "render", flat, "-o", "-").redirectOutput(piped.toFile()));

    assertThat(result.succeeded().err()).contains("Wrote Y4M");
    assertThat(piped).hasBinaryContent(Renders.render(flat, folder.resolve("file.y4m")));
    assertFlat(decode(piped, "rgb24 -vf scale=in_color_matrix=bt709"));
  }

  @Test
  void y4mHasTheFramesOfThePngsInOrder() throws Exception {
    Path preset = Renders.tiny(folder);
    Object[] gray = {"--set", "palette=gray", "--threads", 4};
    Renders.render(preset, folder.resolve("v.y4m"), gray);
    run("render", preset, gray, "-o", folder.resolve("%02d.png")).succeeded();

    assertClose(decode(folder.resolve("v.y4m")), decode(folder.resolve("%02d.png")), 1);
  }

  @Test
  void aReaderThatLeavesEndsTheRenderWithOneLine() throws Exception {
    Object[] large = {"--set", "duration=100", "--quiet"};
    Process process = Renders.process(folder, "render", flat, large, "-o", "-").start();
    assertThat(process.getInputStream().read()).isEqualTo('Y');
    process.getInputStream().close();

    // The flat preset is also warned of as blank.
    assertThat(process.errorReader(UTF_8).lines().filter(line -> !line.startsWith("warning")))
        .singleElement()
        .asString()
        .contains("standard output");
    assertThat(process.waitFor()).isEqualTo(1);
  }

  @Test
  void aJpegPreviewKeepsSinglePixelsOfColor() throws IOException {
    Object[] bands = {Renders.tiny(folder), "--set", "palette=bands", "--set", "size=49x33"};
    run("preview", bands, "-o", folder.resolve("p.JPG")).succeeded();
    run("preview", bands, "-o", folder.resolve("p.png")).succeeded();
    BufferedImage jpeg = ImageIO.read(folder.resolve("p.JPG").toFile());
    BufferedImage png = ImageIO.read(folder.resolve("p.png").toFile());

    assertThat(Files.readAllBytes(folder.resolve("p.JPG"))).startsWith(0xff, 0xd8);
    double error = 0;
    for (int at = 0; at < 49 * 33; at++) {
      error +=
          Math.abs((jpeg.getRGB(at % 49, at / 49) & 255) - (png.getRGB(at % 49, at / 49) & 255));
    }
    assertThat(error / (49 * 33)).isLessThan(10);
  }

  private Renders.Result withPath(Path tools, Path video) throws Exception {
    ProcessBuilder builder = Renders.process(folder, "render", flat, "-o", video, "--quiet");
    builder.environment().put("PATH", tools.toString());
    return finish(builder);
  }

  private static String probe(Path video, String entries) throws Exception {
    List<String> command = new ArrayList<>(List.of(Needs.program("ffprobe").toString()));
    command.addAll(List.of("-v", "error", "-of", "default=nw=1:nk=1", "-show_entries", entries));
    command.add(video.toString());
    return finish(new ProcessBuilder(command)).succeeded().out();
  }

  private static void assertFlat(byte[] decoded) {
    byte[] color = {0x20, (byte) 0xd0, 0x40};
    byte[] expected = new byte[FRAMES * SIDE * SIDE * 3];
    for (int i = 0; i < expected.length; i++) {
      expected[i] = color[i % 3];
    }
    assertClose(decoded, expected, 3);
  }

  private static void assertClose(byte[] actual, byte[] expected, int levels) {
    assertThat(actual.length).isEqualTo(expected.length).isPositive();
    int worst = 0;
    for (int i = 0; i < actual.length; i++) {
      worst = Math.max(worst, Math.abs((actual[i] & 255) - (expected[i] & 255)));
    }
    assertThat(worst).isLessThanOrEqualTo(levels);
  }
}
