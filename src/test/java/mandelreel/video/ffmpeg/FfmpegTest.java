package mandelreel.video.ffmpeg;

import static mandelreel.testing.Ffmpeg.decode;
import static mandelreel.testing.Ffmpeg.probe;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import mandelreel.machine.WorkerPool;
import mandelreel.testing.Needs;
import mandelreel.video.Clip;
import mandelreel.video.Quality;
import mandelreel.video.RawFormat;
import mandelreel.video.VideoFormat;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class FfmpegTest {
  @TempDir Path folder;

  private Path write(Clip clip, Codec codec) throws IOException {
    Needs.program("ffmpeg");
    Path video = folder.resolve("v.mp4");
    RawFormat input = codec.input(false);
    byte[] raw = new byte[input.frameBytes(clip.format())];
    try (WorkerPool workers = new WorkerPool(1);
        Ffmpeg ffmpeg = new Ffmpeg(clip.format(), input, codec, video)) {
      for (int frame = 0; frame < clip.frames(); frame++) {
        ffmpeg.add(input.convert(clip.frame(frame), raw, workers));
      }
      ffmpeg.finish();
    }
    return video;
  }

  @ParameterizedTest
  @EnumSource(names = {"H264", "H265", "VP9"})
  void chromaIsSampledAtTheLeftPixelWherePlayersExpectIt(Codec codec) throws IOException {
    Path video =
        write(Clip.of(Clip.format(64, 64, 30, Quality.BEST), 1, (n, x, y) -> 4 * x), codec);

    assertThat(probe(video, "frame=chroma_location").get(0)).isIn("left", "unspecified");
    byte[] yuv = decode(video, "yuv420p");
    double offset = 0;
    for (int i = 4; i < 28; i++) {
      double blue = ((yuv[64 * 64 + 16 * 32 + i] & 255) - 128) * 255.0 / 112;
      offset += (blue / 4 - 2 * i) / 24;
    }
    assertThat(offset).as("pixels to the right").isCloseTo(0, within(0.2));
  }

  @Test
  void av1TakesAThousandFramesASecond() throws IOException {
    Clip clip = Clip.of(Clip.format(64, 64, 1000, Quality.GOOD), 3, (n, x, y) -> 0x808080);
    assertThat(decode(write(clip, Codec.AV1), "gray")).hasSize(3 * 64 * 64);
  }

  /** Encoding such a picture takes gigabytes, so only the arguments are checked. */
  @Test
  void av1At8kUsesAPresetThatSvtAccepts() {
    VideoFormat format = Clip.format(7680, 4320, 30, Quality.BEST);
    List<String> words = Arguments.of(format, RawFormat.YUV420, Codec.AV1, true, "v");
    assertThat(words).containsSequence("libsvtav1", "-preset", "8");
  }
}
