package mandelreel.escape.direct;

import java.util.Arrays;
import mandelreel.escape.step.Extras;
import mandelreel.escape.step.Lanes;
import mandelreel.kernel.Kernel;
import mandelreel.machine.Interruption;
import mandelreel.sample.SampleBuffer;

/**
 * Finishes points in plain doubles. They may join at any term, once they are far enough from their
 * neighbours for doubles to tell them apart.
 *
 * <p>Points wait in a queue. A chunk of them, all due for the same step of the formula, is iterated
 * in unchecked blocks. A lane that escapes in a block stays at the block's start. Once stopped
 * lanes have wasted more than it costs to sort them out, the others go to the back of the queue. At
 * the end, one pass over the whole batch repeats each point's last block with checks, for its exact
 * count.
 */
public final class DirectLoop {
  /** Short blocks waste less on points that escape soon, long ones less on checks. */
  private static final int SHORT_BLOCK = 8;

  private static final int LONG_BLOCK = 16;
  private static final int LONG_BLOCKS_FROM = 32;

  /** Periodicity checking (Brent's method) starts at this age, when few points are left. */
  private static final int FIRST_SAVE = 64;

  /**
   * What it costs to put a lane through the queue, in plain iterations; in others, about half as
   * many.
   */
  private static final int QUEUE_COST = 24;

  /** That also forgets the saved terms, which counts as this share of the chunk's age. */
  private static final int FORGETTING_SHARE = 6;

  private static final int FEWEST_AT_ONCE = Lanes.CAPACITY / 2;

  /** A term past the bailout, for lanes that are to do nothing. */
  private static final double GONE = 1e9;

  private final DirectKernels kernels;
  private final Points points;
  private final Plane plane;
  private final int cycle;

  /** The last terms that were checked and had not escaped. */
  private final Lanes now;

  /** Where an unchecked block of iterations from there ends. */
  private final Lanes next;

  /** Earlier terms, for periodicity checking. */
  private final Lanes saved;

  private final int[] queue;
  private final int[] chunk;
  private int queued;
  private int size;

  public DirectLoop(DirectKernels kernels, Points points, Plane plane) {
    this.kernels = kernels;
    this.points = points;
    this.plane = plane;
    cycle = plane.formula().steps().size();
    queue = points.queue;
    chunk = points.chunk;
    now = points.scratch.take();
    next = points.scratch.take().beside(now);
    saved = points.scratch.take();
  }

  /** Takes a point whose present term is in {@link Points}. */
  public void add(int sample) {
    queue[queued++] = sample;
  }

  /**
   * Takes some points of a list, whose terms of the given number are in lanes, with their
   * positions. Enough of them make a chunk at once, which spares them the queue.
   */
  public void add(int[] samples, int first, int count, Lanes from, int term) {
    if (count < FEWEST_AT_ONCE || plane.orbitsReturn()) {
      enqueue(samples, first, count, from, term);
      return;
    }
    size = count;
    System.arraycopy(samples, first, chunk, 0, count);
    now.copy(from, count, points.extras());
    begin(term);
    store(iterate(plane.phase(term), plane.limit() - term));
  }

  /** Turns the chunk's positions into parameters, and notes its term. */
  private void begin(int term) {
    int[] terms = points.samples().count;
    for (int lane = 0; lane < size; lane++) {
      now.cx[lane] = plane.cx(now.cx[lane]);
      now.cy[lane] = plane.cy(now.cy[lane]);
      terms[chunk[lane]] = term;
    }
  }

  private void enqueue(int[] samples, int first, int count, Lanes from, int term) {
    int[] terms = points.samples().count;
    for (int lane = 0; lane < count; lane++) {
      int sample = samples[first + lane];
      points.x[sample] = from.x[lane];
      points.y[sample] = from.y[lane];
      terms[sample] = term;
    }
    for (int row = Lanes.DX; row <= Lanes.STRIPE; row++) {
      if (points.extras().uses(row)) {
        scatter(from.rows[row], samples, first, count, points.rows[row]);
      }
    }
    System.arraycopy(samples, first, queue, queued, count);
    queued += count;
  }

  /** Counts the points taken, and fills in the channels of the whole batch. */
  public void finish() {
    if (plane.orbitsReturn()) {
      noteEscapesAtStart();
    }
    while (queued > 0) {
      // Survivors, and points of other phases, go to places in the queue that have been read.
      int total = queued;
      int phase = plane.phase(points.samples().count[queue[0]]);
      queued = 0;
      for (int read = 0; read < total; ) {
        read = takeChunk(read, total, phase);
        if (size > 0) {
          store(iterate(phase, plane.limit() - load()));
        }
      }
    }
    for (int first = 0; first < points.samples().size(); first += Lanes.CAPACITY) {
      escape(first, Math.min(first + Lanes.CAPACITY, points.samples().size()));
    }
    points.applyNotedEscapes();
  }

  private void noteEscapesAtStart() {
    for (int i = 0; i < queued; i++) {
      int sample = queue[i];
      if (points.x[sample] * points.x[sample] + points.y[sample] * points.y[sample] > 4) {
        points.noteEscape(sample, points.samples().count[sample]);
      }
    }
  }

  /** Fills the chunk with points of a phase from a range of the queue. Returns how far it read. */
  private int takeChunk(int from, int to, int phase) {
    if (cycle == 1) {
      size = Math.min(Lanes.CAPACITY, to - from);
      System.arraycopy(queue, from, chunk, 0, size);
      return from + size;
    }
    int read = from;
    for (size = 0; size < Lanes.CAPACITY && read < to; read++) {
      if (plane.phase(points.samples().count[queue[read]]) == phase) {
        chunk[size++] = queue[read];
      } else {
        add(queue[read]);
      }
    }
    return read;
  }

  /** Fills the lanes with the chunk, and returns the lowest term among them. */
  private int load() {
    int[] count = points.samples().count;
    int lowestTerm = Integer.MAX_VALUE;
    for (int lane = 0; lane < size; lane++) {
      int sample = chunk[lane];
      now.x[lane] = points.x[sample];
      now.y[lane] = points.y[sample];
      now.cx[lane] = points.cx[sample];
      now.cy[lane] = points.cy[sample];
      lowestTerm = Math.min(lowestTerm, count[sample]);
    }
    for (int row = Lanes.DX; row <= Lanes.STRIPE; row++) {
      if (points.extras().uses(row)) {
        gather(points.rows[row], chunk, size, now.rows[row]);
      }
    }
    return lowestTerm;
  }

  /**
   * Iterates until the chunk is too thin, or for {@code most} iterations. Returns how many it did.
   */
  private int iterate(int firstPhase, int most) {
    // Kernels of different widths may take turns, and only some reach into the padding.
    Arrays.fill(now.x, size, Lanes.padded(size), Double.NaN);
    Arrays.fill(next.x, size, Lanes.padded(size), Double.NaN);
    Arrays.fill(now.age, 0);
    double tolerance = plane.periodicityTolerance();
    Extras extras = points.extras();
    // Of an iteration, as a multiple of the cheapest.
    int cost = plane.formula().highestDegree() / 2 + extras.tangents() + (extras.stripes() ? 2 : 0);
    long savedAt = 0;
    long wasted = 0;
    int age = 0;
    while (true) {
      int steps =
          plane.orbitsReturn() ? 1 : age < LONG_BLOCKS_FROM * cost ? SHORT_BLOCK : LONG_BLOCK;
      int moved =
          kernels.iterate(now, next, size, firstPhase + age % cycle, age, steps, plane.drift());
      age += steps;
      if (savedAt > 0 && (age - savedAt) % cycle == 0) {
        Interruption.check();
        kernels.stopPeriodic(now, saved, size, age, tolerance);
      }
      if (age >= Math.max(FIRST_SAVE, 2 * savedAt)) {
        System.arraycopy(now.x, 0, saved.x, 0, size);
        System.arraycopy(now.y, 0, saved.y, 0, size);
        savedAt = age;
      }
      wasted += size > Kernel.PADDING ? (long) (size - moved) * steps : 0;
      if (age >= most
          || wasted >= (long) moved * (QUEUE_COST / Math.min(2, cost) + age / FORGETTING_SHARE)) {
        return age;
      }
    }
  }

  /** Writes the lanes back, and queues those that were still moving at the given age. */
  private void store(int age) {
    int[] count = points.samples().count;
    int end = queued;
    for (int lane = 0; lane < size; lane++) {
      int sample = chunk[lane];
      int done = (int) now.age[lane];
      points.x[sample] = now.x[lane];
      points.y[sample] = now.y[lane];
      if (Double.isNaN(now.x[lane]) || done >= plane.limit() - count[sample]) {
        count[sample] = Double.isNaN(now.x[lane]) ? SampleBuffer.INSIDE : SampleBuffer.UNDECIDED;
      } else {
        count[sample] += done;
        // Without a branch, which would be mispredicted every other time.
        queue[end] = sample;
        end += (age - 1 - done) >>> 31;
      }
    }
    queued = end;
    for (int row = Lanes.DX; row <= Lanes.STRIPE; row++) {
      if (points.extras().uses(row)) {
        scatter(now.rows[row], chunk, 0, size, points.rows[row]);
      }
    }
    for (int lane = 0; plane.orbitsReturn() && lane < size; lane++) {
      if (now.age[lane] < age && count[chunk[lane]] >= 0) {
        points.noteEscape(chunk[lane], count[chunk[lane]] + 1L);
      }
    }
  }

  private static void gather(double[] row, int[] samples, int count, double[] lanes) {
    for (int lane = 0; lane < count; lane++) {
      lanes[lane] = row[samples[lane]];
    }
  }

  private static void scatter(double[] lanes, int[] samples, int first, int count, double[] row) {
    for (int lane = 0; lane < count; lane++) {
      row[samples[first + lane]] = lanes[lane];
    }
  }

  private void escape(int from, int to) {
    int[] count = points.samples().count;
    Arrays.fill(points.x, to, Lanes.padded(to), GONE);
    Arrays.fill(points.age, from, to, 0);
    Arrays.fill(points.inside, from, to, 0);
    for (int i = from; i < to; i++) {
      if (count[i] < 0) {
        points.x[i] = GONE;
      } else if (cycle > 1) {
        points.age[i] = -plane.phase(count[i]);
      }
    }
    kernels.escape(points, from, to, plane.drift());
    kernels.channels.write(points, plane, from, to);
  }
}
