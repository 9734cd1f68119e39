package mandelreel.video.h264;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.TreeMap;
import mandelreel.machine.WorkerPool;
import mandelreel.testing.Ffmpeg;
import mandelreel.testing.Needs;
import mandelreel.video.Clip;
import mandelreel.video.EncodedFrame;
import mandelreel.video.Motion;
import mandelreel.video.Quality;
import mandelreel.video.VideoFormat;
import mandelreel.video.h264.pixel.Kernels;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.ShrinkingMode;
import net.jqwik.api.constraints.IntRange;
import org.jcodec.codecs.h264.H264Decoder;
import org.jcodec.codecs.h264.H264Utils;
import org.jcodec.codecs.h264.mp4.AvcCBox;
import org.jcodec.common.model.ColorSpace;
import org.jcodec.common.model.Picture;

/** What the encoder believes that a decoder shows is what decoders show, bit for bit. */
class DriftTest {
  /** Above this, B pictures turn off the deblocking filter in a way that JCodec ignores. */
  private static final int HIGHEST_FOR_JCODEC = 23;

  @Provide
  Arbitrary<Clip> clips() {
    return Combinators.combine(
            Arbitraries.integers().between(1, 60),
            Arbitraries.integers().between(1, 45),
            Arbitraries.integers().between(1, 14),
            Arbitraries.longs())
        .as(
            (w, h, frames, seed) ->
                clip(Clip.format(2 * w, 2 * h, 30, Quality.GOOD), frames, seed));
  }

  /** Inside a try, jqwik would count a missing ffmpeg as a rejected input and not as a skip. */
  @Provide
  Arbitrary<Clip> clipsIfFfmpegIsHere() {
    Needs.program("ffmpeg");
    return clips();
  }

  private static Clip clip(VideoFormat format, int frames, long seed) {
    Random random = new Random(seed * 0x9e3779b97f4a7c15L + format.width() * 977L + frames);
    double zoom = 1 + 0.02 * random.nextGaussian();
    double turn = 0.015 * random.nextGaussian();
    Clip ripples = Clip.moving(format, frames, Clip.RIPPLES, zoom, turn);
    Clip.Scene patchwork =
        (n, x, y) ->
            ((x / 24 + y / 20 + n / 3) % 4 == 0 ? Clip.NOISE : ripples.scene()).rgb(n, x, y);
    Clip gradient = Clip.moving(format, frames, Clip.GRADIENT, zoom, turn);
    Clip.Scene brightening =
        (n, x, y) ->
            x < 16
                ? Clip.STATIC.rgb(0, x, y)
                : (gradient.scene().rgb(n, x, y) >> 2 & 0x3f3f3f) + n * 0x050301;
    List<Clip> contents =
        List.of(
            ripples,
            new Clip(format, frames, patchwork, ripples.hints()),
            gradient,
            new Clip(format, frames, brightening, ripples.hints()),
            Clip.moving(format, frames, Clip.TILES, zoom, turn),
            Clip.of(format, frames, Clip.NOISE),
            Clip.of(format, frames, Clip.STATIC),
            Clip.of(format, frames, (n, x, y) -> -(n / 3 % 2)));
    Clip clip = contents.get(random.nextInt(contents.size()));
    List<Motion> wrong =
        List.of(
            new Motion(1, 0, random.nextGaussian(), random.nextGaussian()),
            new Motion(1, 0, 90 * random.nextGaussian(), 90 * random.nextGaussian()),
            new Motion(-3, 2, 1e9, -700),
            new Motion(0, 0, 0, 0),
            new Motion(Double.NaN, 0, Double.POSITIVE_INFINITY, 0));
    Motion hint = wrong.get(random.nextInt(wrong.size()));
    return random.nextInt(3) > 0 ? clip : clip.hinted(n -> hint);
  }

  @Property(tries = 70, seed = "4", shrinking = ShrinkingMode.OFF)
  void ffmpegAndJcodecDecodeTheReconstruction(
      @ForAll("clipsIfFfmpegIsHere") Clip clip, @ForAll @IntRange(min = 6, max = 46) int qp)
      throws IOException {
    VideoFormat format = clip.format();
    SegmentEncoder encoder =
        new SegmentEncoder(format, new Fidelity(qp, 0), Kernels.PLAIN, new WorkerPool(1));
    TreeMap<Integer, byte[]> believed = new TreeMap<>();
    encoder.observe((picture, number) -> believed.put(number, visible(picture, format)));
    List<EncodedFrame> encoded = clip.encode(encoder, clip.frames());

    ByteBuffer all = ByteBuffer.allocate(clip.frames() * believed.get(0).length);
    believed.values().forEach(all::put);
    Path video = clip.write(Files.createTempFile("drift", ".mp4"), encoded);
    try {
      assertThat(Arrays.mismatch(Ffmpeg.decode(video, "yuv420p"), all.array()))
          .as("the first sample where ffmpeg differs")
          .isEqualTo(-1);
    } finally {
      Files.delete(video);
    }

    if (qp > HIGHEST_FOR_JCODEC) {
      return;
    }
    AvcCBox sets = SegmentEncoder.parameterSets(format).toBox();
    H264Decoder decoder =
        H264Decoder.createH264DecoderFromCodecPrivate(H264Utils.avcCToAnnexB(sets));
    for (int i = 0; i < encoded.size(); i++) {
      EncodedFrame frame = encoded.get(i);
      Picture room = Picture.create(128, 96, ColorSpace.YUV420);
      List<ByteBuffer> units =
          H264Utils.splitMOVPacket(ByteBuffer.wrap(frame.data().clone()), sets);
      Picture decoded = decoder.decodeFrameFromNals(units, room.getData());
      assertThat(Arrays.mismatch(visible(decoded, format), believed.get(i + frame.displayOffset())))
          .as("the first sample where JCodec differs, in sample %d", i)
          .isEqualTo(-1);
    }
  }

  @Property(tries = 20, seed = "5", shrinking = ShrinkingMode.OFF)
  void bytesDependOnNeitherEarlierSegmentsNorAnObserver(@ForAll("clips") Clip clip) {
    SegmentEncoder used = new SegmentEncoder(clip.format());
    Clip.of(clip.format(), 6, Clip.NOISE).encode(used, 6);
    used.observe((picture, number) -> {});
    assertThat(bytes(clip, used)).isEqualTo(bytes(clip, new SegmentEncoder(clip.format())));
  }

  private static List<ByteBuffer> bytes(Clip clip, SegmentEncoder encoder) {
    List<ByteBuffer> samples = new ArrayList<>();
    clip.encode(encoder, 9).forEach(frame -> samples.add(ByteBuffer.wrap(frame.data())));
    return samples;
  }

  private static byte[] visible(Picture picture, VideoFormat format) {
    ByteBuffer samples = ByteBuffer.allocate(format.width() * format.height() * 3 / 2);
    for (int plane = 0; plane < 3; plane++) {
      int shift = plane == 0 ? 0 : 1;
      for (int y = 0; y < format.height() >> shift; y++) {
        for (int x = 0; x < format.width() >> shift; x++) {
          samples.put(
              (byte) (picture.getPlaneData(plane)[y * picture.getPlaneWidth(plane) + x] + 128));
        }
      }
    }
    return samples.array();
  }
}
