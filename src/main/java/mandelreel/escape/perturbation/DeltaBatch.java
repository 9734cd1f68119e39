package mandelreel.escape.perturbation;

import mandelreel.escape.direct.Lanes;
import mandelreel.escape.direct.Plane;
import mandelreel.escape.orbit.Leg;
import mandelreel.escape.orbit.ReferenceOrbit;
import mandelreel.number.FloatExpComplex;
import mandelreel.number.Log2;

/**
 * Points that follow a reference orbit in step, each as its offset z from the orbit's term Z. They
 * share one exponent, and every choice is made once for all of them, by the largest offset.
 */
public final class DeltaBatch {
  /**
   * Points go on in plain doubles once |z|² exceeds 2^this, times their distance from the origin in
   * units and the orbit's error amplification. Neighbours are then 2^16 roundings apart even after
   * passing zero as closely as most of them can, which squares their offsets.
   */
  private static final int HAND_OVER = -37;

  /** The orbit of a Julia set's point says nothing of what other points meet, so assume much. */
  private static final int JULIA_AMPLIFICATION = 20;

  private static final int HIGHEST_HAND_OVER = -3;

  /** Batches nearer to the origin are treated as if they were 2^this units from it. */
  private static final int LEAST_DISTANCE = 8;

  /** Offsets that shrink for ever, as they do inside some Julia sets, become zero here. */
  private static final int LOWEST_EXPONENT = -(1 << 22);

  private static final double KEYS_PER_DOUBLING = 1 << 21;

  public Lanes now = new Lanes();

  /** The offsets before the latest {@link #iterate}. */
  Lanes before = new Lanes();

  /** Each point's position, in units. */
  public final double[] cx = new double[Lanes.CAPACITY];

  public final double[] cy = new double[Lanes.CAPACITY];

  final int[] sample = new int[Lanes.CAPACITY];
  int size;

  private final DeltaKernel kernel;
  private final Plane plane;
  private final Reference reference;
  private final boolean derivatives;
  private final double distance;
  private final double log2Distance;
  private final double log2C;
  private final double log2Tolerance;

  private ReferenceOrbit orbit;
  private Leg leg;
  private int exponent;
  private long term;
  private double log2Largest;
  private double log2Smallest;

  /** For points that are at most {@code distance} units from the origin. */
  DeltaBatch(
      DeltaKernel kernel, Plane plane, Reference reference, double distance, boolean derivatives) {
    this.kernel = kernel;
    this.plane = plane;
    this.derivatives = derivatives;
    this.reference = reference;
    this.distance = distance;
    exponent = exponentFor(plane.exponent());
    orbit = reference.first();
    leg = orbit.leg(0, plane.limit());
    log2Distance = Math.max(LEAST_DISTANCE, Log2.rough(distance));
    log2C = plane.julia() ? 4.0 * LOWEST_EXPONENT : plane.exponent() + log2Distance;
    log2Tolerance = Log2.rough(plane.tolerance().perSkip()) - log2Distance;
  }

  DeltaBatch sibling() {
    return new DeltaBatch(kernel, plane, reference, distance, false);
  }

  /** Starts with the first lanes, which have been filled, at the term with the given number. */
  public void begin(int count, OrbitPosition position, long number) {
    orbit = position.orbit();
    leg = position.leg();
    exponent = position.exponent();
    term = number;
    resize(count);
  }

  public OrbitPosition position() {
    return new OrbitPosition(orbit, leg, exponent);
  }

  public Leg leg() {
    return leg;
  }

  public long term() {
    return term;
  }

  int exponent() {
    return exponent;
  }

  public double log2Largest() {
    return log2Largest;
  }

  double log2Smallest() {
    return log2Smallest;
  }

  double log2Distance() {
    return log2Distance;
  }

  /** The logarithm of the offset from which a point needs the reference no longer. */
  public double log2HandOver() {
    double amplification = plane.julia() ? JULIA_AMPLIFICATION : leg.log2Amplification();
    return Math.min(HIGHEST_HAND_OVER, (HAND_OVER + log2Distance + amplification) / 2);
  }

  /** Whether, at a dip, an offset is so large that it could cancel the term. */
  public boolean mustRebase() {
    return log2Largest > leg.first().roughLog2() - 2;
  }

  /** Skips all the legs on which z = 2 Z z + c is exact enough, or some way past the term end. */
  public void skip(long end) {
    Leg to =
        orbit.skipTarget(
            leg,
            log2Largest - log2Tolerance,
            log2C - log2Tolerance,
            leg.start() + end - term,
            plane.limit());
    if (to.number() > leg.number()) {
      FloatExpComplex a = to.a().times(leg.a().reciprocal());
      FloatExpComplex b = to.b().minus(a.times(leg.b()));
      int next = exponentFor(Math.max(a.roughLog2() + log2Largest, b.roughLog2() + log2C));
      FloatExpComplex scaledA = a.scaled(exponent - next);
      FloatExpComplex scaledB =
          plane.julia() ? FloatExpComplex.ZERO : b.scaled(plane.exponent() - next);
      map(new Quadratic(1, 0, 0, scaledA.x(), scaledA.y(), 0, scaledB.x(), scaledB.y()), next);
      moveTo(to);
    }
  }

  /** Iterates an ordinary leg, unchecked. Offsets too small for doubles would have skipped it. */
  public void iterate() {
    if (exponent != 0) {
      map(new Quadratic(FloatExpComplex.powerOfTwo(exponent), 0, 0, 1, 0, 0, 0, 0), 0);
    }
    Lanes spare = before;
    before = now;
    now = spare;
    if (derivatives) {
      kernel.iterateWithDerivatives(this, leg.terms(), plane.drift());
    } else {
      kernel.iterate(this, leg.terms(), plane.drift());
    }
    measure();
    moveTo(orbit.leg(leg.number() + 1, plane.limit()));
  }

  /** Iterates a leg of one term, in any range. */
  public void step() {
    FloatExpComplex slope = leg.first().scaled(1);
    int next = exponentFor(Math.max(Math.max(slope.roughLog2(), log2Largest) + log2Largest, log2C));
    FloatExpComplex a = slope.scaled(exponent - next);
    double square = FloatExpComplex.powerOfTwo(2 * exponent - next);
    map(new Quadratic(1, 0, 0, a.x(), a.y(), square, drift(next), 0), next);
    moveTo(orbit.leg(leg.number() + 1, plane.limit()));
  }

  /**
   * Zhuoran's rebasing, which prevents glitches: takes Z + z as an offset from zero, and iterates
   * that once. It leaves the points at the start of the critical orbit.
   */
  public void rebase() {
    rebase(leg.first());
  }

  void rebase(FloatExpComplex from) {
    double log2Whole = Math.max(from.roughLog2(), log2Largest);
    int whole = exponentFor(log2Whole);
    int next = exponentFor(Math.max(2 * log2Whole, log2C));
    FloatExpComplex shift = from.scaled(-whole);
    double scale = FloatExpComplex.powerOfTwo(exponent - whole);
    double square = FloatExpComplex.powerOfTwo(2 * whole - next);
    map(new Quadratic(scale, shift.x(), shift.y(), 0, 0, square, drift(next), 0), next);
    term++;
    orbit = reference.critical();
    leg = orbit.leg(0, plane.limit());
  }

  /** The {@link DeltaKernel#key key} of an offset of the given size. */
  int key(double log2Size) {
    return (int) ((log2Size - exponent + 1023 / 2.0) * KEYS_PER_DOUBLING);
  }

  /** Moves a point to an earlier lane. */
  void copy(int from, int to) {
    now.x[to] = now.x[from];
    now.y[to] = now.y[from];
    cx[to] = cx[from];
    cy[to] = cy[from];
    sample[to] = sample[from];
    if (derivatives) {
      now.dx[to] = now.dx[from];
      now.dy[to] = now.dy[from];
    }
  }

  /** Keeps the first lanes. The padding repeats one of them, so that it changes no extent. */
  void resize(int count) {
    size = count;
    if (count > 0) {
      for (int lane = count; lane < Lanes.padded(count); lane++) {
        copy(0, lane);
      }
      measure();
    }
  }

  private static int exponentFor(double log2Size) {
    return OrbitPosition.exponentFor(Math.max(log2Size, LOWEST_EXPONENT));
  }

  private double drift(int inExponent) {
    return plane.julia() ? 0 : FloatExpComplex.powerOfTwo(plane.exponent() - inExponent);
  }

  private void map(Quadratic map, int newExponent) {
    if (derivatives) {
      kernel.mapDerivatives(this, map);
    }
    kernel.map(this, map);
    exponent = newExponent;
    measure();
  }

  private void measure() {
    long keys = kernel.extent(now, size);
    log2Largest = (int) (keys >> 32) / KEYS_PER_DOUBLING - 1023 / 2.0 + exponent;
    log2Smallest = (int) keys / KEYS_PER_DOUBLING - 1023 / 2.0 + exponent;
  }

  private void moveTo(Leg to) {
    term += to.start() - leg.start();
    leg = to;
  }
}
