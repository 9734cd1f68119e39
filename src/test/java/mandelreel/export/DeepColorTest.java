package mandelreel.export;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.awt.image.Raster;
import java.io.File;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.ShortBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.IntStream;
import javax.imageio.ImageIO;
import mandelreel.testing.Ffmpeg;
import mandelreel.testing.Films;
import mandelreel.testing.Needs;
import mandelreel.testing.Renders;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Outputs of more than eight bits, on a dark gradient that spans 48 levels of eight. */
class DeepColorTest {
  private static final String GRADIENT =
      "size=320x180; fps=5; duration=0.4; quality=best; palette=#000000, #303030; coloring=distance; zoom=0.35";

  @TempDir Path folder;

  private Renders.Result run(String command, String name, String flags) throws IOException {
    Path preset = Files.writeString(folder.resolve("p.properties"), Films.text(GRADIENT));
    String[] more = flags.isEmpty() ? new String[0] : flags.split(" ");
    return Renders.run(command, preset, "-o", folder + File.separator + name, more).succeeded();
  }

  @ParameterizedTest
  @CsvSource({
    "v.mov, '', yuv422p10le",
    "v.y4m, --set bits=10, yuv420p10le",
    "v.mp4, --set bits=10 --codec h265, yuv420p10le",
    "v.mp4, --set bits=16 --codec av1, yuv420p10le",
    "v.webm, --set bits=10, yuv420p10le",
    "v.mkv, --set bits=10 --set bitrate=20M, yuv420p10le"
  })
  void videosUseEveryStepOfTenBits(String name, String flags, String format) throws IOException {
    Needs.program("ffmpeg");
    run("render", name, flags);

    assertThat(Ffmpeg.probe(folder.resolve(name), "stream=pix_fmt")).containsExactly(format);
    ShortBuffer luma =
        ByteBuffer.wrap(Ffmpeg.decode(folder.resolve(name), format))
            .order(ByteOrder.LITTLE_ENDIAN)
            .asShortBuffer();
    int[] used = new int[1024];
    IntStream.range(0, 320 * 180).forEach(i -> used[luma.get(i)]++);
    // Eight bits would put nearly all pixels on every fourth step.
    for (int step = 90; step < 130; step++) {
      assertThat(used[step])
          .as("step %d", step)
          .isGreaterThan((used[step - 1] + used[step + 1]) / 8);
    }
  }

  @ParameterizedTest
  @CsvSource({"preview, p.png, p.png", "render, f%d.png, f0.png"})
  void picturesHaveSixteenBitsThatRoundToTheEight(String command, String name, String file)
      throws IOException {
    run(command, name, "");
    Raster eight = ImageIO.read(folder.resolve(file).toFile()).getRaster();
    run(command, name, "--set bits=10");
    Raster sixteen = ImageIO.read(folder.resolve(file).toFile()).getRaster();

    int[] coarse = eight.getSamples(0, 0, 320, 180, 1, (int[]) null);
    int[] fine = sixteen.getSamples(0, 0, 320, 180, 1, (int[]) null);
    assertThat(IntStream.of(fine).distinct().count())
        .isGreaterThan(50 * IntStream.of(coarse).distinct().count());
    for (int i = 0; i < fine.length; i++) {
      assertThat(fine[i] / 257.0).isCloseTo(coarse[i], within(0.6));
    }
  }

  @ParameterizedTest
  @CsvSource({"render, v.mp4, h265", "preview, p.jpg, .png"})
  void outputsOfEightBitsNameOneWithMore(String command, String name, String remedy)
      throws IOException {
    assertThat(run(command, name, "--set bits=10").err()).contains("warning", "bits", remedy);
    assertThat(run(command, name, "").err()).doesNotContain("bits");
  }
}
