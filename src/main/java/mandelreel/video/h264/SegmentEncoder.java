package mandelreel.video.h264;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.ObjIntConsumer;
import mandelreel.machine.ObjectPool;
import mandelreel.machine.Vectorization;
import mandelreel.machine.WorkerPool;
import mandelreel.pixel.Raster;
import mandelreel.video.EncodedFrame;
import mandelreel.video.Motion;
import mandelreel.video.Quality;
import mandelreel.video.VideoFormat;
import mandelreel.video.h264.pixel.Band;
import mandelreel.video.h264.pixel.Kernels;
import mandelreel.video.h264.pixel.SourcePicture;
import mandelreel.video.h264.syntax.ParameterSets;
import org.jcodec.codecs.h264.io.model.SliceType;
import org.jcodec.common.model.Picture;
import org.jcodec.common.model.Rational;
import org.jspecify.annotations.Nullable;

/**
 * Encodes segments, one after another. A segment is a closed group of pictures, and its bytes
 * depend only on the format and on its own frames, their motion and its budget.
 *
 * <p>After the key frame, frames wait in short runs. The last of a run becomes a P picture, and the
 * others B pictures, which are smaller and faster to code.
 */
public final class SegmentEncoder {
  private static final int MAX_RUN = 6;

  /** A run ends once blocks have grown or turned by this share, or moved by this of the picture. */
  private static final double MAX_WARP = 0.08;

  private static final double MAX_SHIFT = 0.05;

  /** One B picture pays even in a fast dive, as it gets the smooth areas for nothing. */
  private static final double MAX_PAIR_WARP = 0.22;

  /** A segment that is to use up its bytes may be so much finer than its quality. */
  private static final int SPARE_QPS = 6;

  /** In pixels. A shorter video is over before the vector loops would repay their compiling. */
  private static final int LONG_VIDEO = 80_000_000;

  private static final int CONVERTING_TASKS = 4;

  private final VideoFormat format;
  private final WorkerPool workers;
  private final ObjectPool<Band> bands;
  private final HintedEncoder encoder;

  /** The key frame, and then the waiting frames. */
  private final SourcePicture[] pictures = new SourcePicture[1 + MAX_RUN];

  /** For each waiting frame, where its content is in the last reference. */
  private final List<Motion> waiting = new ArrayList<>();

  private int frames;
  private int runLimit;
  private @Nullable RateControl rate;

  /** Whether the key frame is still to be coded. It waits for the first run. */
  private boolean opening;

  /** An encoder for a few frames, on one thread. */
  public SegmentEncoder(VideoFormat format) {
    this(format, 0, new WorkerPool(1));
  }

  /** An encoder for a video of so many frames in all. Spare workers help it. */
  public SegmentEncoder(VideoFormat format, int frames, WorkerPool workers) {
    this(
        format,
        fidelity(format.quality()),
        (long) frames * format.width() * format.height() < LONG_VIDEO
            ? Kernels.PLAIN
            : Kernels.of(Vectorization.widest()),
        workers);
  }

  SegmentEncoder(VideoFormat format, Fidelity fidelity, Kernels kernels, WorkerPool workers) {
    this.format = format;
    this.workers = workers;
    encoder = new HintedEncoder(parameterSets(format), fidelity, kernels, workers);
    bands = new ObjectPool<>(() -> new Band(format.width(), format.height(), kernels));
    Arrays.setAll(pictures, i -> Band.newPicture(format.width(), format.height()));
  }

  /** The memory that one encoder holds. */
  public static long heapBytes(VideoFormat format) {
    long columns = (format.width() + 15L) / 16;
    long rows = (format.height() + 15L) / 16;
    // In macroblocks: two references with margins; the pictures; room for a frame at worst; and
    // for each of a run its vectors, and the bytes of a very busy one in its coder and on its way.
    return (1 << 20)
        + 2 * 1168 * (columns + 5) * (rows + 4)
        + (404 * (1 + MAX_RUN) + 600 + 600L * MAX_RUN) * columns * rows;
  }

  public static ParameterSets parameterSets(VideoFormat format) {
    Rational rate = new Rational(format.rate().numerator(), format.rate().denominator());
    return ParameterSets.of(format.width(), format.height(), rate);
  }

  private static Fidelity fidelity(Quality quality) {
    return switch (quality) {
      case DRAFT -> new Fidelity(27, 35);
      case GOOD -> new Fidelity(23, 40);
      case BEST -> new Fidelity(16, 45);
    };
  }

  /** Holds the next segment, and only that, to a budget. */
  public void limit(SegmentBudget budget) {
    rate = new RateControl(format, budget);
    encoder.limit(rate, budget.spendAll() ? SPARE_QPS : 0);
  }

  /**
   * Takes the next frame and returns those that are ready, in decoding order.
   *
   * @param frame free for other use on return
   * @param step where its content was in the frame before
   */
  public List<EncodedFrame> add(Raster frame, Motion step) {
    convert(frame, pictures[frames == 0 ? 0 : 1 + waiting.size()]);
    if (frames++ == 0) {
      runLimit = MAX_RUN;
      opening = true;
      return List.of();
    }
    Motion toPast = waiting.isEmpty() ? step : step.then(waiting.get(waiting.size() - 1));
    waiting.add(toPast);
    boolean goesOn = isNear(step.then(toPast), waiting.size() == 1 ? MAX_PAIR_WARP : MAX_WARP);
    return goesOn && waiting.size() < runLimit ? List.of() : encodeWaiting();
  }

  /** Closes the segment and returns its remaining frames. The next frame starts another. */
  public List<EncodedFrame> finish() {
    List<EncodedFrame> rest = encodeWaiting();
    frames = 0;
    rate = null;
    encoder.limit(null, 0);
    return rest;
  }

  /** Has each frame reported, with its number in the segment, as a decoder will show it. */
  void observe(ObjIntConsumer<Picture> observer) {
    encoder.observe(observer);
  }

  private void convert(Raster frame, SourcePicture picture) {
    int rows = (format.height() + 15) / 16;
    workers.forEach(
        CONVERTING_TASKS,
        task ->
            bands.use(
                band -> {
                  int end = rows * (task + 1) / CONVERTING_TASKS;
                  for (int row = rows * task / CONVERTING_TASKS; row < end; row++) {
                    band.convert(frame, row, picture);
                  }
                }));
  }

  private boolean isNear(Motion motion, double maxWarp) {
    double x = format.width() / 2.0;
    double y = format.height() / 2.0;
    return motion.warp() < maxWarp
        && Math.abs(motion.x(x, y) - x) < MAX_SHIFT * format.width()
        && Math.abs(motion.y(x, y) - y) < MAX_SHIFT * format.height();
  }

  /** Whether the picture at an index is the same as the next. */
  private boolean isHeld(int index) {
    return pictures[index].same(pictures[index + 1]);
  }

  private List<EncodedFrame> encodeWaiting() {
    List<EncodedFrame> encoded = new ArrayList<>();
    if (opening) {
      do {
        runLimit = MAX_RUN;
        encoded.clear();
        GopPosition key = GopPosition.first(!waiting.isEmpty() && isHeld(0));
        encoded.add(new EncodedFrame(encoder.encodeReference(pictures[0], key), true, 0));
        encoded.addAll(encodeRun());
      } while (rate != null && !rate.endOpening());
    } else {
      encoded.addAll(encodeRun());
      if (rate != null) {
        rate.endRun();
      }
    }
    opening = false;
    waiting.clear();
    return encoded;
  }

  private List<EncodedFrame> encodeRun() {
    if (waiting.isEmpty()) {
      return List.of();
    }
    int last = waiting.size() - 1;
    int first = frames - waiting.size();
    Motion span = waiting.get(last);
    List<EncodedFrame> encoded = new ArrayList<>();
    GopPosition end =
        new GopPosition(SliceType.P, first + last, span, span, last > 0 && isHeld(last));
    encoded.add(new EncodedFrame(encoder.encodeReference(pictures[1 + last], end), false, last));
    // Where the picture changes in ways that the global motion does not tell, distant references
    // fail.
    double lost = encoder.intraShare();
    runLimit = lost > 0.4 ? (runLimit + 1) / 2 : Math.min(MAX_RUN, runLimit + (lost < 0.2 ? 1 : 0));
    List<GopPosition> places = new ArrayList<>();
    for (int i = 0; i < last; i++) {
      Motion toPast = waiting.get(i);
      places.add(
          new GopPosition(SliceType.B, first + i, toPast, toPast.then(span.inverse()), false));
    }
    for (byte[] sample : encoder.encodeB(List.of(pictures).subList(1, 1 + last), places)) {
      encoded.add(new EncodedFrame(sample, false, -1));
    }
    return encoded;
  }
}
