package mandelreel.escape.perturbation;

import mandelreel.escape.direct.Plane;
import mandelreel.escape.orbit.Block;
import mandelreel.escape.orbit.ReferenceOrbit;
import mandelreel.escape.step.Lanes;
import mandelreel.escape.step.Scratch;
import mandelreel.number.FloatExpComplex;
import mandelreel.number.FloatExpMatrix;
import mandelreel.number.Log2;
import mandelreel.sample.StripeAverage;

/**
 * Points that follow a reference orbit in step, each as its offset z from the orbit's term Z. They
 * share one exponent, and every choice is made once for all of them, by the largest offset.
 */
public abstract sealed class DeltaBatch permits QuadraticBatch, FormulaBatch {
  /** Batches nearer to the origin are treated as if they were 2^this units from it. */
  private static final int LEAST_DISTANCE = 8;

  /** Offsets that shrink for ever, as they do inside some Julia sets, become zero here. */
  static final int LOWEST_EXPONENT = -(1 << 22);

  /** Offsets below 2^this do not change the direction of an ordinary block's terms. */
  private static final int SAME_STRIPES = -28;

  private static final double KEYS_PER_DOUBLING = 1 << 21;

  /**
   * What a batch is made for.
   *
   * @param distance no point is more units than this from the origin
   */
  record Setting(
      DeltaKernels kernels, Scratch scratch, Plane plane, Reference reference, double distance) {
    DeltaBatch newBatch() {
      return plane.formula().isMandelbrot() ? new QuadraticBatch(this) : new FormulaBatch(this);
    }

    Setting with(DeltaKernels others) {
      return new Setting(others, scratch, plane, reference, distance);
    }
  }

  /** The offsets, and each point's position in units. */
  public Lanes now;

  /** The offsets before the latest {@link #iterate}. */
  Lanes before;

  final int[] sample;
  int size;

  /** Some of the lanes, in rising order. */
  final int[] listed;

  final Setting setting;
  final Plane plane;
  final DeltaKernels kernels;
  final double log2Distance;

  /** Of the largest offset of the parameter. */
  final double log2C;

  /** Of the relative error that a skip may have. */
  final double log2Tolerance;

  ReferenceOrbit orbit;
  Block block;
  int exponent;
  double log2Largest;
  double log2Smallest;
  private long term;

  /** The index of the formula's step that leads on from the present term. */
  int phase;

  DeltaBatch(Setting setting) {
    this.setting = setting;
    now = setting.scratch.take();
    before = setting.scratch.take().beside(now);
    sample = setting.scratch.takeList();
    listed = setting.scratch.takeList();
    plane = setting.plane;
    kernels = setting.kernels;
    orbit = setting.reference.first();
    block = orbit.block(0, plane.limit());
    exponent = exponentFor(plane.exponent());
    log2Distance = Math.max(LEAST_DISTANCE, Log2.rough(setting.distance));
    log2C = plane.julia() ? 4.0 * LOWEST_EXPONENT : plane.exponent() + log2Distance;
    log2Tolerance = Log2.rough(plane.tolerance().perSkip()) - log2Distance;
  }

  /** Starts with the first lanes, which have been filled, at the term with the given number. */
  public void begin(int count, OrbitPosition position, long number) {
    orbit = position.orbit();
    block = position.block();
    exponent = position.exponent();
    term = number;
    phase = plane.phase(number);
    resize(count);
  }

  /** Starts with lanes that hold whole terms, times 2^power. They must be rebased next. */
  void beginWhole(int count, int power, int nextPhase) {
    exponent = power;
    term = 0;
    phase = nextPhase;
    resize(count);
  }

  public OrbitPosition position() {
    return new OrbitPosition(orbit, block, exponent);
  }

  public Block block() {
    return block;
  }

  public long term() {
    return term;
  }

  public double log2Largest() {
    return log2Largest;
  }

  /** The logarithm of the offset from which a point gains nothing from the reference. */
  public abstract double log2HandOver();

  /** Whether, at a dip, an offset is so large that it could cancel the term. */
  public boolean mustRebase() {
    return log2Largest > block.first().roughLog2() - 2;
  }

  /** Skips all the blocks on which a linear map is exact enough, or some way past the term end. */
  public abstract void skip(long end);

  /** Iterates an ordinary block, unchecked. Offsets too small for doubles would have skipped it. */
  public void iterate() {
    if (exponent != 0) {
      rescale(0, FloatExpComplex.ZERO);
    }
    Lanes spare = before;
    before = now;
    now = spare;
    Block next = orbit.block(block.number() + 1, plane.limit());
    if (kernels.extras.stripes() && log2Largest > SAME_STRIPES) {
      kernels.iterate(this, true);
      moveTo(next);
    } else {
      kernels.iterate(this, false);
      if (kernels.extras.stripes()) {
        System.arraycopy(before.stripe, 0, now.stripe, 0, Lanes.CAPACITY);
      }
      skipTo(next);
    }
    measure();
  }

  /** Iterates a block of one term, in any range. */
  public void step() {
    stripe(block.first());
    stepOffsets();
    moveTo(orbit.block(block.number() + 1, plane.limit()));
  }

  /**
   * Zhuoran's rebasing, which prevents glitches: takes Z + z as an offset from zero, and iterates
   * that once. It leaves the points at the start of a critical orbit.
   */
  public void rebase() {
    rebase(block.first());
  }

  void rebase(FloatExpComplex from) {
    stripe(from);
    stepWhole(from);
    advance(1);
    orbit = setting.reference.critical().get(phase);
    block = orbit.block(0, plane.limit());
  }

  /** Gives the offsets another exponent, and adds a shift that has it already. */
  final void rescale(int newExponent, FloatExpComplex shift) {
    kernels.affine(
        this, FloatExpMatrix.IDENTITY.plain(exponent - newExponent), FloatExpMatrix.ZERO, shift);
    exponent = newExponent;
  }

  /** Takes the offsets through a block of one term, and measures them. */
  abstract void stepOffsets();

  /** Takes {@code from + z} through one iteration, less the reference's c, and measures it. */
  abstract void stepWhole(FloatExpComplex from);

  private void stripe(FloatExpComplex from) {
    if (kernels.extras.stripes()) {
      int whole = exponentFor(Math.max(from.roughLog2(), log2Largest));
      kernels.stripe(this, FloatExpComplex.powerOfTwo(exponent - whole), from.scaled(-whole));
    }
  }

  /** Moves on past terms on which the points lie in the same direction as the reference. */
  final void skipTo(Block to) {
    if (kernels.extras.stripes()) {
      double left = StripeAverage.left(to.start() - block.start());
      double added = to.stripes() - left * block.stripes();
      for (int lane = 0; lane < size; lane++) {
        now.stripe[lane] = now.stripe[lane] * left + added;
      }
    }
    moveTo(to);
  }

  private void moveTo(Block to) {
    advance(to.start() - block.start());
    block = to;
  }

  private void advance(int terms) {
    term += terms;
    phase = (phase + terms) % setting.reference.critical().size();
  }

  /**
   * Lists the lanes whose offsets are above a size, and returns their number. It writes each and
   * keeps it or not, since a branch would often be mispredicted.
   */
  int listAbove(double log2Size) {
    long key = Math.max(-1, (int) ((log2Size - exponent + 1023 / 2.0) * KEYS_PER_DOUBLING));
    return list(0, 0, key << 32 | 0xffffffffL);
  }

  /** Likewise those that have escaped, beside a term of the reference. */
  int listEscaped(double termX, double termY) {
    return list(termX, termY, Double.doubleToRawLongBits(4 + Block.GRAZING));
  }

  private int list(double shiftX, double shiftY, long leastBits) {
    double[] x = now.x;
    double[] y = now.y;
    int count = 0;
    for (int lane = 0; lane < size; lane++) {
      listed[count] = lane;
      count += (int) ((leastBits - Extent.bits(x[lane] + shiftX, y[lane] + shiftY)) >>> 63);
    }
    return count;
  }

  /** Takes out so many listed lanes, and fills their places from the end. */
  void dropListed(int count) {
    for (int i = count - 1, last = size - 1; i >= 0 && count < size; i--) {
      copy(last--, listed[i]);
    }
    if (count > 0) {
      resize(size - count);
    }
  }

  /** Moves a point to another lane. */
  private void copy(int from, int to) {
    now.copy(from, to, kernels.extras);
    sample[to] = sample[from];
  }

  /** Keeps the first lanes. The padding repeats one of them, since stray values could be slow. */
  private void resize(int count) {
    size = count;
    if (count > 0) {
      for (int lane = count; lane < Lanes.padded(count); lane++) {
        copy(0, lane);
      }
      measure();
    }
  }

  static int exponentFor(double log2Size) {
    return OrbitPosition.exponentFor(Math.max(log2Size, LOWEST_EXPONENT));
  }

  /** Takes note that a move has left the offsets with this exponent. */
  final void settle(int newExponent) {
    exponent = newExponent;
    measure();
  }

  final void measure() {
    long keys = kernels.extent.of(now, size);
    log2Largest = (int) (keys >> 32) / KEYS_PER_DOUBLING - 1023 / 2.0 + exponent;
    log2Smallest = (int) keys / KEYS_PER_DOUBLING - 1023 / 2.0 + exponent;
  }
}
