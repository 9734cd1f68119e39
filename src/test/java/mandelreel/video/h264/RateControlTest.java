package mandelreel.video.h264;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import mandelreel.video.Clip;
import mandelreel.video.EncodedFrame;
import mandelreel.video.Quality;
import mandelreel.video.VideoFormat;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class RateControlTest {
  private static final double NO_CAP = Double.POSITIVE_INFINITY;

  /** The frames from {@code first} on, in segments on a grid of the given length. */
  private static List<EncodedFrame> encode(
      Clip clip, int first, int length, double bitrate, double segmentBytes) {
    SegmentEncoder encoder = new SegmentEncoder(clip.format());
    List<EncodedFrame> encoded = new ArrayList<>();
    for (int start = first, end; start < clip.frames(); start = end) {
      end = Math.min(clip.frames(), (start / length + 1) * length);
      encoder.limit(
          new SegmentBudget(
              start % length != 0,
              end % length != 0,
              bitrate,
              segmentBytes,
              Collections.nCopies(end - start, 1.0),
              false));
      for (int frame = start; frame < end; frame++) {
        encoded.addAll(encoder.add(clip.frame(frame), clip.hints().apply(frame)));
      }
      encoded.addAll(encoder.finish());
    }
    return encoded;
  }

  private static long bytes(List<EncodedFrame> frames) {
    return frames.stream().mapToLong(frame -> frame.data().length).sum();
  }

  @Property(tries = 60, seed = "6", shrinking = ShrinkingMode.OFF)
  void noTwoSecondsExceedTheCapWhateverThePicturesDo(@ForAll long seed) {
    Random random = new Random(seed * 0x9e3779b97f4a7c15L);
    int fps = 1 + random.nextInt(12);
    int length = random.nextBoolean() ? 2 * fps : 1 + random.nextInt(2 * fps);
    VideoFormat format = Clip.format(96, 64, fps, Quality.GOOD);
    Clip ripples = Clip.moving(format, 7 * fps, Clip.RIPPLES, 1.01, 0.01);
    List<Clip.Scene> scenes = List.of(Clip.STATIC, Clip.NOISE, ripples.scene(), (n, x, y) -> 0);
    int[] cuts = random.ints(7 * fps, 0, scenes.size()).toArray();
    int shot = 1 + random.nextInt(3 * fps);
    Clip clip =
        new Clip(
            format, 7 * fps, (n, x, y) -> scenes.get(cuts[n / shot]).rgb(n, x, y), ripples.hints());
    double cap =
        SegmentBudget.leastBitrate(format) * (random.nextBoolean() ? 1 : 1 + random.nextInt(30));

    List<EncodedFrame> decoded = encode(clip, random.nextInt(length), length, cap, NO_CAP);

    List<EncodedFrame> shown = new ArrayList<>(decoded);
    for (int i = 0; i < decoded.size(); i++) {
      shown.set(i + decoded.get(i).displayOffset(), decoded.get(i));
    }
    for (List<EncodedFrame> order : List.of(decoded, shown)) {
      for (int i = 0; i + 2 * fps <= order.size(); i++) {
        assertThat(8.0 * bytes(order.subList(i, i + 2 * fps)) / 2).isLessThanOrEqualTo(1.1 * cap);
      }
    }
  }

  @Property(tries = 30, seed = "7", shrinking = ShrinkingMode.OFF)
  void aSegmentOfNoiseFitsAnyBytesFromTheLeast(@ForAll long seed) {
    Random random = new Random(seed * 0x9e3779b97f4a7c15L);
    VideoFormat format =
        Clip.format(2 + 2 * random.nextInt(100), 2 + 2 * random.nextInt(60), 30, Quality.BEST);
    int frames = 1 + random.nextInt(9);
    int bytes = frames * SegmentBudget.leastFrameBytes(format) << random.nextInt(4);
    assertThat(bytes(encode(Clip.of(format, frames, Clip.STATIC), 0, frames, NO_CAP, bytes)))
        .isLessThanOrEqualTo(bytes);
  }

  @Test
  void aCapIsUsedAndQualityDoesNotPulse(@TempDir Path folder) throws IOException {
    Clip clip = Clip.moving(Clip.format(320, 192, 30, Quality.GOOD), 180, Clip.TILES, 1, 0.006);
    double cap = 8.0 * bytes(encode(clip, 0, 60, NO_CAP, NO_CAP)) / 6 / 3;

    List<EncodedFrame> encoded = encode(clip, 0, 60, cap, NO_CAP);

    assertThat(8.0 * bytes(encoded) / 6).isBetween(0.85 * cap, cap);
    double[] psnr = clip.psnr(clip.write(folder.resolve("v.mp4"), encoded));
    for (int key = 60; key < 180; key += 60) {
      double before = Arrays.stream(psnr, key - 12, key).average().orElseThrow();
      double after = Arrays.stream(psnr, key, key + 12).average().orElseThrow();
      assertThat(after - before).isBetween(-1.0, 1.0);
    }
  }

  @Test
  void aCapThatDoesNotBindChangesNoByte() {
    Clip clip = Clip.moving(Clip.format(96, 64, 10, Quality.GOOD), 40, Clip.RIPPLES, 1.01, 0.01);
    assertThat(encode(clip, 0, 20, 1e8, NO_CAP))
        .usingRecursiveComparison()
        .isEqualTo(clip.encode(new SegmentEncoder(clip.format()), 20));
  }
}
