package mandelreel.escape;

import mandelreel.machine.Interruption;
import mandelreel.sample.SampleBuffer;
import org.jspecify.annotations.Nullable;

/**
 * Iterates one batch of points in doubles. All go through the same stages of iterations, a cache's
 * worth at a time. Each leap is checked only at its end, and a point that stopped gives its lane to
 * another. A point that returns to where it began its stage is periodic (Brent's method).
 */
final class DirectBatch {
  static final int CHUNK = 256;
  private static final int FIRST_STAGE = 32;

  /** Short leaps waste less on points that escape soon, long ones less on checks. */
  private static final int SHORT_LEAP = 8;

  private static final int LONG_LEAP = 16;
  private static final int LONG_LEAPS_FROM = 128;

  final Escapes escapes;

  private final DirectKernel kernel;
  private final Scratch samples;
  private final Lanes waiting;
  private final @Nullable Derivatives derivatives;

  /** Its z stays at the start of the stage, while (x, y) moves on. */
  private final Lanes chunk = new Lanes(CHUNK);

  /** For each sample, the number of the term with which it came. */
  private final int[] firstTerm;

  private int lowestFirstTerm;
  private int limit;
  private double tolerance;

  private final int[] stopped = new int[CHUNK + 1];
  private final double[] scratch = new double[CHUNK + Lanes.PADDING];
  private double[] x = new double[CHUNK + Lanes.PADDING];
  private double[] y = new double[CHUNK + Lanes.PADDING];
  private double[] previousX = new double[CHUNK + Lanes.PADDING];
  private double[] previousY = new double[CHUNK + Lanes.PADDING];

  private Tangents tangents = new Tangents(CHUNK);
  private Tangents previousTangents = new Tangents(CHUNK);

  DirectBatch(DirectKernel kernel, Scratch samples) {
    this.kernel = kernel;
    this.samples = samples;
    derivatives = samples.derivatives;
    escapes = new Escapes(kernel, samples);
    waiting = new Lanes(samples.x.length);
    firstTerm = new int[samples.x.length];
  }

  void begin(Plane plane) {
    limit = plane.limit();
    tolerance = plane.tolerance();
    lowestFirstTerm = limit;
    waiting.size = 0;
    escapes.begin(limit);
    if (derivatives != null) {
      derivatives.begin(plane, samples.size());
    }
  }

  /** Takes a point whose term of the given number is z. */
  void add(int sample, int term, double zx, double zy, double cx, double cy) {
    firstTerm[sample] = term;
    lowestFirstTerm = Math.min(lowestFirstTerm, term);
    int lane = waiting.size++;
    waiting.sample[lane] = sample;
    waiting.zx[lane] = zx;
    waiting.zy[lane] = zy;
    waiting.cx[lane] = cx;
    waiting.cy[lane] = cy;
  }

  /** Counts the points taken. */
  void run() {
    int most = limit - lowestFirstTerm;
    int start = 0;
    while (start < most && waiting.size > 0) {
      int end = (int) Math.min(Math.max(FIRST_STAGE, 2L * start), most);
      int total = waiting.size;
      waiting.size = 0;
      for (int from = 0; from < total; from += CHUNK) {
        chunk.size = 0;
        chunk.append(waiting, from, Math.min(CHUNK, total - from));
        runStage(start, end);
        waiting.append(chunk, 0, chunk.size);
      }
      start = end;
    }
    for (int lane = 0; lane < waiting.size; lane++) {
      samples.count[waiting.sample[lane]] = SampleBuffer.UNDECIDED;
    }
    escapes.flush();
  }

  private void runStage(int start, int end) {
    System.arraycopy(chunk.zx, 0, x, 0, chunk.size);
    System.arraycopy(chunk.zy, 0, y, 0, chunk.size);
    if (derivatives != null) {
      derivatives.loadPlain(chunk, tangents);
      derivatives.loadPlain(chunk, previousTangents);
    }
    int steps = start < LONG_LEAPS_FROM ? SHORT_LEAP : LONG_LEAP;
    for (long term = start; term < end && chunk.size > 0; term += steps) {
      Interruption.check();
      kernel.leap(chunk, x, y, previousX, previousY, steps);
      if (derivatives != null) {
        kernel.leapDerivatives(chunk, x, y, tangents, previousTangents, steps);
      }
      swap();
      retire(kernel.findStopped(chunk, x, y, tolerance, scratch, stopped), (int) term);
    }
    System.arraycopy(x, 0, chunk.zx, 0, chunk.size);
    System.arraycopy(y, 0, chunk.zy, 0, chunk.size);
    for (int lane = 0; derivatives != null && lane < chunk.size; lane++) {
      derivatives.storePlain(chunk.sample[lane], tangents, lane);
    }
  }

  private void swap() {
    double[] oldX = x;
    double[] oldY = y;
    x = previousX;
    y = previousY;
    previousX = oldX;
    previousY = oldY;
    Tangents oldTangents = tangents;
    tangents = previousTangents;
    previousTangents = oldTangents;
  }

  /**
   * Settles the lanes that stopped in the leap after so many iterations, and fills their places.
   */
  private void retire(int count, int done) {
    if (derivatives != null) {
      retireDerivatives(derivatives, count);
    }
    settle(count, done);
    if (count < chunk.size) {
      fillGaps(count);
    }
    chunk.size -= count;
  }

  private void retireDerivatives(Derivatives all, int count) {
    int last = chunk.size - 1;
    for (int i = count - 1; i >= 0; i--, last--) {
      int lane = stopped[i];
      all.storePlain(chunk.sample[lane], previousTangents, lane);
      tangents.x[lane] = tangents.x[last];
      tangents.y[lane] = tangents.y[last];
    }
  }

  private void settle(int count, int done) {
    Lanes from = chunk;
    Lanes to = escapes.withRoomFor(count);
    int[] term = escapes.term;
    int size = to.size;
    for (int i = 0; i < count; i++) {
      int lane = stopped[i];
      int sample = from.sample[lane];
      int first = firstTerm[sample];
      if (x[lane] * x[lane] + y[lane] * y[lane] <= 4 || done >= limit - first) {
        samples.count[sample] =
            done >= limit - first ? SampleBuffer.UNDECIDED : SampleBuffer.INSIDE;
      } else {
        to.sample[size] = sample;
        to.zx[size] = previousX[lane];
        to.zy[size] = previousY[lane];
        to.cx[size] = from.cx[lane];
        to.cy[size] = from.cy[lane];
        term[size++] = first + done;
      }
    }
    to.size = size;
  }

  private void fillGaps(int count) {
    int last = chunk.size - 1;
    for (int i = count - 1; i >= 0; i--, last--) {
      int lane = stopped[i];
      x[lane] = x[last];
      y[lane] = y[last];
      chunk.zx[lane] = chunk.zx[last];
      chunk.zy[lane] = chunk.zy[last];
      chunk.cx[lane] = chunk.cx[last];
      chunk.cy[lane] = chunk.cy[last];
      chunk.sample[lane] = chunk.sample[last];
    }
  }
}
