package mandelreel;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.zip.CRC32;
import javax.imageio.ImageIO;
import mandelreel.testing.Renders;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Holds a restructuring to the frames, counts and streams of the last release. */
class UnchangedPixelsTest {
  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({
    "classic, 12, fps=30, 52775ee7",
    "bands, 0, smooth=false, 60d1dd7c",
    "gray, 0, antialias=3, caf37894",
    "relief, 9, fps=30, e90175d1",
    "pinwheel, 100, fps=30, 6d3651db",
    "pinwheel, 30, edges=0.5, 6344f1b8",
    "frost, 150, shutter=180, 6c571686",
    "tour, 8, fps=30, 7d55a96e",
    "overview, 1, reuse=false, 94f35719",
    "filigree, 120, fps=30, 50f2a8f1"
  })
  void theOutputsAreThoseOfTheRelease(String preset, int second, String setting, String expected)
      throws Exception {
    Object[] common = {preset, "--set", "size=160x90", "--set", setting, "--quiet"};
    Object[] range = {"--from", second, "--to", second + 0.3};
    Renders.run("render", common, range, "-o", folder.resolve("a.y4m")).succeeded();
    Renders.run("render", common, range, "-o", folder.resolve("a.mp4")).succeeded();
    Renders.run("preview", common, "--time", second, "-o", folder.resolve("a.png")).succeeded();
    Renders.run("preview", common, "--time", second, "-o", folder.resolve("a.csv")).succeeded();

    CRC32 digest = new CRC32();
    digest.update(Files.readAllBytes(folder.resolve("a.y4m")));
    digest.update(Files.readAllBytes(folder.resolve("a.csv")));
    byte[] video = Files.readAllBytes(folder.resolve("a.mp4"));
    digest.update(video, new String(video, ISO_8859_1).indexOf("mdat") + 12, 200);
    ByteBuffer pixels = ByteBuffer.allocate(4 * 160 * 90);
    pixels
        .asIntBuffer()
        .put(ImageIO.read(folder.resolve("a.png").toFile()).getRGB(0, 0, 160, 90, null, 0, 160));
    digest.update(pixels);
    assertThat(Long.toHexString(digest.getValue())).isEqualTo(expected);
  }
}
