package mandelreel.escape.perturbation;

import java.util.List;
import mandelreel.escape.direct.Lanes;
import mandelreel.escape.direct.Plane;
import mandelreel.escape.direct.Scratch;
import mandelreel.escape.orbit.Block;
import mandelreel.escape.orbit.ReferenceOrbit;
import mandelreel.escape.step.StepKernel;
import mandelreel.escape.step.Stepper;
import mandelreel.formula.Operation;
import mandelreel.formula.Step;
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
   * @param tangents how many derivatives are carried along
   */
  record Setting(
      DeltaKernel kernel,
      StepKernel stepKernel,
      Scratch scratch,
      Plane plane,
      Reference reference,
      double distance,
      int tangents,
      boolean stripes) {
    DeltaBatch newBatch() {
      return plane.formula().isMandelbrot() ? new QuadraticBatch(this) : new FormulaBatch(this);
    }

    /** Plain Java is as fast for a few lanes, and needs no warming up. */
    Setting forFewLanes() {
      return new Setting(
          DeltaKernel.of(false),
          StepKernel.of(false),
          scratch,
          plane,
          reference,
          distance,
          0,
          stripes);
    }
  }

  public Lanes now;

  /** The offsets before the latest {@link #iterate}. */
  Lanes before;

  /** Each point's position, in units. */
  public final double[] cx;

  public final double[] cy;

  final int[] sample = new int[Lanes.CAPACITY];
  int size;

  final Setting setting;
  final Plane plane;
  final Stepper stepper;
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
    now = new Lanes(setting.scratch);
    before = new Lanes(setting.scratch);
    cx = setting.scratch.take();
    cy = setting.scratch.take();

    plane = setting.plane;
    stepper =
        new Stepper(setting.stepKernel, setting.tangents, plane.stripeDensity(), setting.scratch);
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
      stepper.transform(now, size, Stepper.scaling(FloatExpComplex.powerOfTwo(exponent)), 0, 0);
      exponent = 0;
    }
    Lanes spare = before;
    before = now;
    now = spare;
    Block next = orbit.block(block.number() + 1, plane.limit());
    if (setting.stripes && log2Largest > SAME_STRIPES) {
      iterateByOperations(true);
      moveTo(next);
    } else {
      iterateBlock();
      if (setting.stripes) {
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

  /** Takes the offsets from {@code before} through an ordinary block to {@code now}. */
  abstract void iterateBlock();

  /** Takes the offsets through a block of one term, and measures them. */
  abstract void stepOffsets();

  /** Takes {@code from + z} through one iteration, less the reference's c, and measures it. */
  abstract void stepWhole(FloatExpComplex from);

  /**
   * Does {@link #iterateBlock} for any formula, and can take each term into the stripe averages.
   */
  final void iterateByOperations(boolean stripes) {
    now.copy(before, Lanes.padded(size));
    List<Step> steps = plane.formula().steps();
    FloatExpMatrix unit = Stepper.scaling(plane.drift());
    double[] terms = block.terms();
    int at = 0;
    for (int i = 0; i < block.length(); i++) {
      if (stripes) {
        stepper.stripe(now, size, terms[at], terms[at + 1], 1);
      }
      for (Operation operation : steps.get((phase + i) % steps.size()).operations()) {
        stepper.apply(operation, now, size, terms[at], terms[at + 1], 1);
        at += 2;
      }
      stepper.add(now, size, unit, cx, cy, unit);
    }
  }

  private void stripe(FloatExpComplex from) {
    if (setting.stripes) {
      int whole = exponentFor(Math.max(from.roughLog2(), log2Largest));
      FloatExpComplex scaled = from.scaled(-whole);
      stepper.stripe(
          now, size, scaled.x(), scaled.y(), FloatExpComplex.powerOfTwo(exponent - whole));
    }
  }

  /** Moves on past terms on which the points lie in the same direction as the reference. */
  final void skipTo(Block to) {
    if (setting.stripes) {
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

  /** The {@link DeltaKernel#key key} of an offset of the given size. */
  int key(double log2Size) {
    return (int) ((log2Size - exponent + 1023 / 2.0) * KEYS_PER_DOUBLING);
  }

  /** Moves a point to another lane. */
  void copy(int from, int to) {
    now.copy(from, to, setting.tangents, setting.stripes);
    cx[to] = cx[from];
    cy[to] = cy[from];
    sample[to] = sample[from];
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

  static int exponentFor(double log2Size) {
    return OrbitPosition.exponentFor(Math.max(log2Size, LOWEST_EXPONENT));
  }

  /** The length of one unit of the parameter, in offsets with the given exponent. */
  final double drift(int inExponent) {
    return plane.julia() ? 0 : FloatExpComplex.powerOfTwo(plane.exponent() - inExponent);
  }

  final void measure() {
    long keys = setting.kernel.extent(now, size);
    log2Largest = (int) (keys >> 32) / KEYS_PER_DOUBLING - 1023 / 2.0 + exponent;
    log2Smallest = (int) keys / KEYS_PER_DOUBLING - 1023 / 2.0 + exponent;
  }
}
