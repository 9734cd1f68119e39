package mandelreel.video.h264;

import static mandelreel.video.Quality.BEST;
import static mandelreel.video.Quality.GOOD;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.sun.management.ThreadMXBean;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import mandelreel.machine.WorkerPool;
import mandelreel.pixel.BytePlane;
import mandelreel.pixel.YuvFrame;
import mandelreel.testing.Ffmpeg;
import mandelreel.video.Clip;
import mandelreel.video.EncodedFrame;
import mandelreel.video.Motion;
import mandelreel.video.Quality;
import mandelreel.video.VideoFormat;
import mandelreel.video.h264.pixel.Kernels;
import org.jcodec.common.model.ColorSpace;
import org.jcodec.common.model.Picture;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SegmentEncoderTest {
  @TempDir Path folder;

  private Path write(Clip clip, int segmentLength) throws IOException {
    return clip.write(folder.resolve("clip.mp4"), segmentLength);
  }

  private DoubleSummaryStatistics psnr(Clip clip) throws IOException {
    return Arrays.stream(clip.psnr(write(clip, 120))).summaryStatistics();
  }

  @Test
  void flatColorsDecodeWithinThreeLevels() throws IOException {
    int[] colors = {0, 0x101010, 0x202020, 0x808080, 0xebebeb, 0xffffff, 0xff0000, 0xff00, 0xff};
    Clip clip = Clip.of(Clip.format(64, 48, 30, GOOD), 9, (n, x, y) -> 0x5a000000 | colors[n]);
    for (int segmentLength : new int[] {1, 9}) {
      byte[] rgb = Ffmpeg.decode(write(clip, segmentLength), "rgb24");
      assertThat(rgb).hasSize(9 * 64 * 48 * 3);
      int worst = 0;
      for (int i = 0; i < rgb.length; i++) {
        int expected = colors[i / (64 * 48 * 3)] >> (16 - 8 * (i % 3)) & 255;
        worst = Math.max(worst, Math.abs((rgb[i] & 255) - expected));
      }
      assertThat(worst).isLessThanOrEqualTo(3);
    }
  }

  @Test
  void aSlowZoomOverAGradientHasNoSawtooth() throws IOException {
    Clip clip = Clip.moving(Clip.format(192, 112, 30, GOOD), 200, Clip.GRADIENT, 1.002, 0);
    double[] psnr = clip.psnr(write(clip, 60));
    assertThat(Arrays.stream(psnr).min().orElseThrow()).isGreaterThan(48);
    for (int key = 60; key < 200; key += 60) {
      double before = Arrays.stream(psnr, key - 8, key).average().orElseThrow();
      double after = Arrays.stream(psnr, key, key + 8).average().orElseThrow();
      assertThat(after).isCloseTo(before, within(2.0));
    }
  }

  @ParameterizedTest
  @CsvSource({"GOOD, 40", "BEST, 45"})
  void noiseStaysAboveTheFloor(Quality quality, double floor) throws IOException {
    Clip.Scene faint = (n, x, y) -> 0x404040 + 0x10101 * (Clip.NOISE.rgb(n, x, y) & 7);
    for (Clip.Scene scene : List.of(Clip.NOISE, Clip.STATIC, faint)) {
      assertThat(psnr(Clip.of(Clip.format(130, 70, 30, quality), 9, scene)).getMin())
          .isGreaterThan(floor);
    }
  }

  @Test
  void macroblocksOfNoiseStayWithinTheLimitOfTheLevels() {
    VideoFormat format = Clip.format(16, 16, 30, BEST);
    Clip.Scene saturated = (n, x, y) -> (Clip.NOISE.rgb(n, x / 2, y / 2) & 0x10101) * 255;
    for (Clip.Scene scene : List.of(Clip.NOISE, Clip.STATIC, saturated)) {
      SegmentEncoder encoder =
          new SegmentEncoder(format, new Fidelity(6, 0), Kernels.PLAIN, new WorkerPool(1));
      for (EncodedFrame frame : Clip.of(format, 40, scene).encode(encoder, 10)) {
        String bytes = new String(frame.data(), StandardCharsets.ISO_8859_1);
        String unpadded = bytes.replaceAll("(\0\0\3)+$", "");
        assertThat(unpadded.length()).isBetween(200, 3200 / 8 + 10); // and two headers
      }
    }
  }

  @ParameterizedTest
  @CsvSource({"800, 600", "854, 480", "1080, 1920", "2, 2", "8192, 18", "18, 4320"})
  void sizesAreExactAndEdgesClean(int width, int height) throws IOException {
    Clip.Scene framed = (n, x, y) -> x == width - 1 || y == height - 1 ? 0xffffff : 0x202020;
    Path video = write(Clip.of(Clip.format(width, height, 30, GOOD), 3, framed), 3);
    assertThat(Ffmpeg.probe(video, "stream=width,height")).containsExactly("" + width, "" + height);
    byte[] yuv = Ffmpeg.decode(video, "yuv420p");
    assertThat(yuv).hasSize(3 * width * height * 3 / 2);
    int worst = 0;
    for (int i = 0; i < width * height; i++) {
      int expected = framed.rgb(2, i % width, i / width) == 0xffffff ? 235 : 43;
      worst = Math.max(worst, Math.abs((yuv[3 * width * height + i] & 255) - expected));
    }
    assertThat(worst).isLessThan(10);
  }

  @Test
  void sizeAndFidelityRiseWithQuality() throws IOException {
    double lastPsnr = 0;
    long lastSize = 0;
    for (Quality quality : Quality.values()) {
      Clip clip = Clip.moving(Clip.format(160, 96, 30, quality), 13, Clip.RIPPLES, 1.01, 0.005);
      double psnr = psnr(clip).getAverage();
      long size = Files.size(folder.resolve("clip.mp4"));
      assertThat(psnr).isGreaterThan(lastPsnr + 2);
      assertThat(size).isGreaterThan(lastSize);
      lastPsnr = psnr;
      lastSize = size;
    }
  }

  @Test
  void aTrueHintSavesBytesAndAWrongOneCostsNoFidelity() throws IOException {
    Clip clip = Clip.moving(Clip.format(320, 192, 30, GOOD), 13, Clip.RIPPLES, 1.012, 0.006);
    long hinted = Files.size(write(clip, 120));
    assertThat(psnr(clip.hinted(n -> new Motion(1, 0, 3, -2))).getMin()).isGreaterThan(40);
    assertThat(hinted).isLessThan(Files.size(folder.resolve("clip.mp4")) * 3 / 4);
  }

  @ParameterizedTest
  @CsvSource({"0", "9"})
  void aHoldIsFinerThanMotion(int start) throws IOException {
    Clip moving = Clip.moving(Clip.format(160, 96, 30, GOOD), 30, Clip.RIPPLES, 1.01, 0.005);
    Clip.Scene stopping = (n, x, y) -> moving.scene().rgb(Math.min(n, start), x, y);
    Clip held =
        new Clip(
            moving.format(), 30, stopping, n -> n > start ? Motion.NONE : moving.hints().apply(n));
    double[] psnr = held.psnr(write(held, 30));
    assertThat(Arrays.stream(psnr, 18, 30).min().orElseThrow())
        .isGreaterThan(psnr(moving).getMax() + 2);
  }

  @Test
  void aChangeOfHueAloneIsNotSkipped() throws IOException {
    // A gray, and a pink of the same luma, in frames that become B pictures.
    Clip clip =
        Clip.of(Clip.format(64, 48, 30, GOOD), 7, (n, x, y) -> n == 3 ? 0xaa7480 : 0x808080);
    byte[] rgb = Ffmpeg.decode(write(clip, 7), "rgb24");
    assertThat(rgb[3 * 64 * 48 * 3 + 3 * (64 * 24 + 32)] & 255).isCloseTo(0xaa, within(3));
  }

  @Test
  void countersWrapInALongSegment() throws IOException {
    Clip clip = Clip.moving(Clip.format(32, 32, 30, GOOD), 300, Clip.RIPPLES, 1, 0.1);
    assertThat(Arrays.stream(clip.psnr(write(clip, 300))).min().orElseThrow()).isGreaterThan(40);
  }

  @ParameterizedTest
  @CsvSource({"2, 2", "1920, 1080", "18, 4320"})
  void heapBytesCoversWhatAnEncoderAllocates(int width, int height) {
    VideoFormat format = Clip.format(width, height, 30, GOOD);
    ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    assertThat(new SegmentEncoder(format).finish()).isEmpty(); // loads the classes
    long before = threads.getCurrentThreadAllocatedBytes();
    assertThat(new SegmentEncoder(format).finish()).isEmpty();
    long allocated = threads.getCurrentThreadAllocatedBytes() - before;
    assertThat(SegmentEncoder.heapBytes(format)).isBetween(allocated, 2 * allocated + (1 << 20));
  }

  @Test
  void jcodecsInterfaceGivesTheSameKeyFrame() {
    VideoFormat format = Clip.format(48, 32, 30, GOOD);
    YuvFrame frame = YuvFrame.blank(48, 32);
    Picture signed = Picture.create(48, 32, ColorSpace.YUV420);
    List<BytePlane> planes = List.of(frame.luma(), frame.cb(), frame.cr());
    for (int plane = 0; plane < 3; plane++) {
      byte[] samples = planes.get(plane).samples();
      for (int i = 0; i < samples.length; i++) {
        samples[i] = (byte) (16 + (i * i + 70 * plane) % 220);
        signed.getPlaneData(plane)[i] = (byte) ((samples[i] & 255) - 128);
      }
    }
    Fidelity fidelity = new Fidelity(20, 0);
    WorkerPool alone = new WorkerPool(1);
    SegmentEncoder segments = new SegmentEncoder(format, fidelity, Kernels.PLAIN, alone);
    assertThat(segments.add(frame, Motion.NONE)).isEmpty();
    HintedEncoder encoder =
        new HintedEncoder(SegmentEncoder.parameterSets(format), fidelity, Kernels.PLAIN, alone);
    encoder.setPosition(GopPosition.first(false));

    ByteBuffer room = ByteBuffer.allocate(encoder.estimateBufferSize(signed));
    assertThat(encoder.encodeFrame(signed, room).getData())
        .isEqualTo(ByteBuffer.wrap(segments.finish().get(0).data()));
  }
}
