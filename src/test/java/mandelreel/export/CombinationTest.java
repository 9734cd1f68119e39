package mandelreel.export;

import static mandelreel.testing.Renders.render;
import static mandelreel.testing.Renders.run;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.IntStream;
import javax.imageio.ImageIO;
import mandelreel.testing.Ffmpeg;
import mandelreel.testing.Films;
import mandelreel.testing.Needs;
import mandelreel.testing.Renders;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Depth, reuse, a turn, relief, blur, text, sound, parts and a resume, all in one video. */
class CombinationTest {
  private static final int WIDTH = 256;
  private static final int HEIGHT = 144;
  private static final String PRESET =
      """
      size=256x144; fps=12; duration=6; palette=copper; shutter=180; imaginary=up; quality=best
      title=All at once; overlay={zoom}; audio=song.m4a; re=0; im=1; slope=0.6
      k1.zoom=1e319; k1.caption=Past the range of a double
      k2.zoom=1e320; k2.rotation=20; k2.edges=0.5; k2.phase=0.3
      """;

  @TempDir Path folder;

  @Test
  void partsAResumeAndOneRunAgreeAndShowWhatPreviewShows() throws Exception {
    Needs.fonts();
    Ffmpeg.beeps(folder.resolve("song.m4a"), 48000, 8);
    Path preset = Files.writeString(folder.resolve("all.properties"), Films.text(PRESET));
    Path video = folder.resolve("all.mp4");
    byte[] whole = render(preset, video);

    Path[] parts = {folder.resolve("1.mp4"), folder.resolve("2.mp4")};
    render(preset, parts[0], "--part", "1/2", "--threads", 1);
    render(preset, parts[1], "--part", "2/2", "--threads", 3);
    run("join", parts, "-o", folder.resolve("joined.mp4")).succeeded();
    assertThat(folder.resolve("joined.mp4")).hasBinaryContent(whole);

    Path resumed = folder.resolve("resumed.mp4");
    Process killed =
        Renders.process(folder, "render", preset, "-o", resumed, "--threads", 1).start();
    Renders.await(killed, () -> Renders.segmentsBeside(resumed) > 0);
    killed.destroyForcibly().waitFor();
    assertThat(run("render", preset, "-o", resumed).succeeded().out()).contains("earlier run");
    assertThat(resumed).hasBinaryContent(whole);

    assertThat(Ffmpeg.probe(video, "stream=codec_name:format_tags=title"))
        .containsExactly("h264", "aac", "All at once");
    byte[] rgb = Ffmpeg.decode(video, "rgb24");
    for (int frame : new int[] {3, 40, 71}) {
      assertThat(Films.psnr(frame(rgb, frame), preview(preset, frame))).isGreaterThan(30);
    }
  }

  private static int[] frame(byte[] rgb, int frame) {
    return IntStream.range(frame * WIDTH * HEIGHT, (frame + 1) * WIDTH * HEIGHT)
        .map(i -> (rgb[3 * i] & 255) << 16 | (rgb[3 * i + 1] & 255) << 8 | (rgb[3 * i + 2] & 255))
        .toArray();
  }

  private int[] preview(Path preset, int frame) throws Exception {
    Path still = folder.resolve("still.png");
    run("preview", preset, "--frame", frame, "-o", still).succeeded();
    return ImageIO.read(still.toFile()).getRGB(0, 0, WIDTH, HEIGHT, null, 0, WIDTH);
  }
}
