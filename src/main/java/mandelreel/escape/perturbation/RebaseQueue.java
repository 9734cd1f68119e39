package mandelreel.escape.perturbation;

import java.util.Arrays;
import mandelreel.escape.direct.Plane;
import mandelreel.escape.direct.Points;
import mandelreel.escape.step.Lanes;
import mandelreel.formula.Formula;
import mandelreel.number.FloatExpComplex;
import mandelreel.sample.SampleBuffer;

/**
 * Points that have passed near zero, and wait to start again from the critical orbit's start. They
 * come out sorted by magnitude, since points of like magnitude can take the same skips.
 *
 * <p>A waiting point's whole term is in {@link Points}, times a power of two that is kept here. A
 * point that comes back with the same term is periodic (Brent's method).
 */
public final class RebaseQueue {
  /** Points within so many doublings of the largest are sorted in one round. */
  private static final int BUCKETS = 512;

  /** A batch with a fair share of its lanes filled takes no points that are so much smaller. */
  private static final int USUAL_SPREAD = 6;

  private static final int FAIR_SIZE = 64;

  /** No batch takes points that are so much smaller, because their exponent is shared. */
  private static final int WIDEST_SPREAD = 64;

  /**
   * Two terms are compared only when they are 2^-this of the point's age apart. Nearer ones can be
   * almost equal in a slow passage.
   */
  private static final int LEAST_WINDOW = 5;

  /** Most points escape before they have been sorted so often, and are spared the comparing. */
  private static final int UNCHECKED_ROUNDS = 2;

  private final Points points;
  private final int[] exponent;
  private final int[] magnitude;
  private final double[] savedX;
  private final double[] savedY;
  private final int[] savedExponent;
  private final int[] savedTerm;
  private final int[] waiting;
  private final int[] sorted;
  private final int[] bucketStarts = new int[BUCKETS + 1];
  private int waitingCount;
  private int sortedCount;
  private int taken;
  private int cycle;
  private int rounds;

  public RebaseQueue(Points points) {
    this.points = points;
    int capacity = points.capacity();
    exponent = new int[capacity];
    magnitude = new int[capacity];
    savedX = new double[capacity];
    savedY = new double[capacity];
    savedExponent = new int[capacity];
    savedTerm = new int[capacity];
    waiting = new int[capacity];
    sorted = new int[capacity];
  }

  void begin(Formula formula) {
    cycle = formula.steps().size();
    rounds = 0;
  }

  /**
   * Takes a point whose term is {@code (x + iy) 2^power}, unless it is found to be inside.
   *
   * @param tolerance the squared relative difference within which two terms count as equal
   */
  void add(int sample, double x, double y, int power, double tolerance) {
    double norm = x * x + y * y;
    if (rounds >= UNCHECKED_ROUNDS && hasComeBack(sample, x, y, power, tolerance * norm)) {
      points.samples().count[sample] = SampleBuffer.INSIDE;
      return;
    }
    points.x[sample] = x;
    points.y[sample] = y;
    exponent[sample] = power;
    magnitude[sample] = power + (Math.getExponent(norm) >> 1);
    waiting[waitingCount++] = sample;
  }

  /** Compares a term with the point's saved one, and at times saves it instead. */
  private boolean hasComeBack(int sample, double x, double y, int power, double tolerance) {
    int term = points.samples().count[sample];
    double scale = FloatExpComplex.powerOfTwo(savedExponent[sample] - power);
    double movedX = x - savedX[sample] * scale;
    double movedY = y - savedY[sample] * scale;
    int window = term - savedTerm[sample];
    if (window >= term >> 1) {
      savedX[sample] = x;
      savedY[sample] = y;
      savedExponent[sample] = power;
      savedTerm[sample] = term;
    }
    return movedX * movedX + movedY * movedY <= tolerance
        && window >= term >> LEAST_WINDOW
        && window % cycle == 0;
  }

  boolean isEmpty() {
    return taken == sortedCount && waitingCount == 0;
  }

  /** Fills a batch with the whole terms of some points of like magnitude. */
  void take(DeltaBatch batch) {
    if (taken == sortedCount) {
      sort(batch.plane);
    }
    int largest = magnitude[sorted[taken]];
    int shared = OrbitPosition.exponentFor(largest);
    SampleBuffer samples = points.samples();
    Lanes now = batch.now;
    int most = Math.min(Lanes.CAPACITY, sortedCount - taken);
    int lane = 0;
    for (; lane < most; lane++) {
      int sample = sorted[taken + lane];
      if (largest - magnitude[sample] > (lane < FAIR_SIZE ? WIDEST_SPREAD : USUAL_SPREAD)) {
        break;
      }
      double scale = FloatExpComplex.powerOfTwo(exponent[sample] - shared);
      now.x[lane] = points.x[sample] * scale;
      now.y[lane] = points.y[sample] * scale;
      now.cx[lane] = samples.x[sample];
      now.cy[lane] = samples.y[sample];
      batch.sample[lane] = sample;
      points.loadExtras(sample, now, lane, scale);
    }
    taken += lane;
    batch.beginWhole(lane, shared, batch.plane.phase(samples.count[batch.sample[0]]));
  }

  /**
   * A counting sort, from the largest magnitude down. Far smaller points wait for a later round.
   */
  private void sort(Plane plane) {
    if (++rounds == UNCHECKED_ROUNDS) {
      Arrays.fill(savedTerm, 0, points.samples().size(), 0);
      Arrays.fill(savedX, 0, points.samples().size(), Double.NaN);
    }
    int others = setOtherPhasesAside(plane);
    int largest = Integer.MIN_VALUE;
    for (int i = others; i < waitingCount; i++) {
      largest = Math.max(largest, magnitude[waiting[i]]);
    }
    Arrays.fill(bucketStarts, 0);
    for (int i = others; i < waitingCount; i++) {
      bucketStarts[Math.min(largest - magnitude[waiting[i]], BUCKETS)]++;
    }
    sortedCount = 0;
    for (int bucket = 0; bucket < BUCKETS; bucket++) {
      int size = bucketStarts[bucket];
      bucketStarts[bucket] = sortedCount;
      sortedCount += size;
    }
    int left = others;
    for (int i = others; i < waitingCount; i++) {
      int bucket = largest - magnitude[waiting[i]];
      if (bucket < BUCKETS) {
        sorted[bucketStarts[bucket]++] = waiting[i];
      } else {
        waiting[left++] = waiting[i];
      }
    }
    waitingCount = left;
    taken = 0;
  }

  /** A batch takes one step of the formula at a time. Moves those due for another to the front. */
  private int setOtherPhasesAside(Plane plane) {
    int[] count = points.samples().count;
    int phase = plane.phase(count[waiting[0]]);
    int others = 0;
    for (int i = 0; plane.formula().steps().size() > 1 && i < waitingCount; i++) {
      int sample = waiting[i];
      if (plane.phase(count[sample]) != phase) {
        waiting[i] = waiting[others];
        waiting[others++] = sample;
      }
    }
    return others;
  }
}
