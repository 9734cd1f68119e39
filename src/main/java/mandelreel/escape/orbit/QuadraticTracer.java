package mandelreel.escape.orbit;

import java.util.Arrays;
import java.util.List;
import mandelreel.number.BigOrbit;
import mandelreel.number.FixedComplex;
import mandelreel.number.FloatExpComplex;
import mandelreel.number.FloatExpMatrix;
import mandelreel.number.Log2;
import mandelreel.sample.StripeAverage;

/** Iterates a reference orbit of z² + c and cuts it into blocks. For one thread at a time. */
final class QuadraticTracer {
  /**
   * A block, and what becomes of a point whose first offsets were z and c. It reaches the block at
   * {@code a z + b c}, and treating the block as linear has a relative error of {@code zError |z| +
   * cError |c|}.
   */
  record Traced(
      Block block, FloatExpComplex a, FloatExpComplex b, float log2ZError, float log2CError) {}

  private final BigOrbit orbit;
  private final int longestBlock;
  private final int stripeDensity;
  private final CycleDetector cycles = new CycleDetector();
  private FloatExpComplex term;
  private FloatExpComplex a = FloatExpComplex.ONE;
  private FloatExpComplex b = FloatExpComplex.ZERO;
  private double amplification = 1;
  private double stripes;
  private int number;
  private int index;

  QuadraticTracer(ReferenceOrbit.Key key) {
    FixedComplex c = FixedComplex.of(key.c(), key.bits());
    orbit = BigOrbit.of(FixedComplex.of(key.start(), key.bits()), c);
    term = orbit.term();
    stripeDensity = key.stripeDensity();
    // Beyond 2, an orbit may escape and come back, so points must look at every term.
    longestBlock = c.normBelowFour().re() < 0 ? 1 : Block.LONGEST;
  }

  Traced next() {
    double margin = Block.margin(term);
    boolean dip = term.exponent() < Block.DIP_EXPONENT;
    if (margin < -Block.GRAZING || term.isZero() || cycles.isAttracted(term, 0)) {
      Block last =
          block(
              dip ? Block.Kind.LAST_DIP : Block.Kind.LAST,
              new double[0],
              term,
              FloatExpComplex.ZERO,
              stripes);
      return new Traced(last, a, b, Float.POSITIVE_INFINITY, Float.POSITIVE_INFINITY);
    }
    if (dip) {
      return single(Block.Kind.DIP, FloatExpComplex.of(margin, 0, 0));
    }
    return margin < Block.GRAZING
        ? single(Block.Kind.GRAZING, orbit.exact().normBelowFour())
        : ordinary();
  }

  private Traced single(Block.Kind kind, FloatExpComplex margin) {
    Block block = block(kind, new double[] {term.x(), term.y()}, term, margin, stripes);
    FloatExpComplex slope = term.scaled(1);
    step();
    return append(
        block,
        slope,
        FloatExpComplex.ONE,
        slope.abs().reciprocal().plus(Block.marginError(margin)),
        0,
        1);
  }

  /** Within an ordinary block, everything fits in plain doubles. */
  private Traced ordinary() {
    double[] terms = new double[2 * longestBlock];
    FloatExpComplex first = term;
    double stripesBefore = stripes;
    double ax = 1;
    double ay = 0;
    double bx = 0;
    double by = 0;
    double growth = 1;
    double bBound = 0;
    double zError = 0;
    double cError = 0;
    double shrinking = 0;
    int length = 0;
    do {
      terms[2 * length] = term.x();
      terms[2 * length + 1] = term.y();
      double sx = 2 * term.x();
      double sy = 2 * term.y();
      double slope = Math.sqrt(sx * sx + sy * sy);
      double error =
          1 / slope + FloatExpComplex.powerOfTwo(Block.MARGIN_WEIGHT) / Block.margin(term);
      zError += growth * error;
      cError += bBound * error;
      shrinking += 1 / growth;
      growth *= slope;
      bBound = bBound * slope + 1;
      double nextAx = sx * ax - sy * ay;
      ay = sx * ay + sy * ax;
      ax = nextAx;
      double nextBx = sx * bx - sy * by + 1;
      by = sx * by + sy * bx;
      bx = nextBx;
      step();
      length++;
    } while (length < longestBlock
        && growth < Block.MOST_GROWTH
        && term.exponent() >= Block.DIP_EXPONENT
        && Block.margin(term) >= Block.GRAZING);
    return append(
        block(
            Block.Kind.ORDINARY,
            Arrays.copyOf(terms, 2 * length),
            first,
            FloatExpComplex.ZERO,
            stripesBefore),
        FloatExpComplex.of(ax, ay, 0),
        FloatExpComplex.of(bx, by, 0),
        FloatExpComplex.of(zError, 0, 0),
        cError,
        shrinking);
  }

  private void step() {
    stripes = StripeAverage.next(stripes, term.re(), term.im(), stripeDensity);
    orbit.step();
    term = orbit.term();
  }

  private Block block(
      Block.Kind kind,
      double[] terms,
      FloatExpComplex first,
      FloatExpComplex margin,
      double average) {
    return new Block(
        number,
        index,
        terms.length / 2,
        kind,
        terms,
        List.of(),
        first,
        margin,
        (float) Log2.rough(amplification),
        (float) average);
  }

  /** Takes a block's own map and errors, and refers them to the start of the orbit. */
  private Traced append(
      Block block,
      FloatExpComplex blockA,
      FloatExpComplex blockB,
      FloatExpComplex blockZError,
      double blockCError,
      double shrinking) {
    FloatExpComplex zError = a.abs().times(blockZError);
    FloatExpComplex cError = b.abs().timesPlus(blockZError, FloatExpComplex.of(blockCError, 0, 0));
    Traced traced = new Traced(block, a, b, (float) zError.roughLog2(), (float) cError.roughLog2());
    amplification += shrinking * FloatExpComplex.powerOfTwo(Math.min(-a.exponent(), 200));
    cycles.passed(FloatExpMatrix.of(blockA), blockZError);
    a = a.times(blockA);
    b = b.timesPlus(blockA, blockB);
    index += block.length();
    number++;
    return traced;
  }
}
