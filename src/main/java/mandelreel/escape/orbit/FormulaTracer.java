package mandelreel.escape.orbit;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import mandelreel.formula.BigSteps;
import mandelreel.formula.Jacobians;
import mandelreel.formula.Operation;
import mandelreel.formula.Step;
import mandelreel.number.FixedComplex;
import mandelreel.number.FloatExpComplex;
import mandelreel.number.FloatExpMatrix;
import mandelreel.sample.StripeAverage;

/** Iterates a reference orbit of any formula and cuts it into blocks. For one thread at a time. */
final class FormulaTracer {
  /** Weighs the nearness of a fold so that no offset can cross it during a skip. */
  private static final int FOLD_WEIGHT = -19;

  /** Below 2^this, a folded part is too small to be compared with offsets in plain doubles. */
  private static final int SMALLEST_FOLD = -250;

  /**
   * A block ends once it has shrunk offsets by 2^this, which keeps them in the range of doubles.
   */
  private static final int MOST_SHRINKING = -100;

  record Traced(Block block, Bla bla) {}

  /** One iteration, with what each of its operations is applied to. */
  private record Iteration(
      List<FloatExpComplex> parts, Bla bla, boolean onFold, FixedComplex next) {}

  private final ReferenceOrbit.Key key;
  private final List<Step> steps;
  private final BigSteps arithmetic = new BigSteps();
  private final CycleDetector cycles = new CycleDetector();
  private final FixedComplex c;
  private final int longestBlock;
  private FixedComplex z;
  private FloatExpComplex term;
  private double stripes;
  private int number;
  private int index;

  FormulaTracer(ReferenceOrbit.Key key) {
    this.key = key;
    steps = key.formula().steps();
    c = FixedComplex.of(key.c(), key.bits());
    z = FixedComplex.of(key.start(), key.bits());
    term = z.toFloatExp();
    boolean everyTerm = c.normBelowFour().re() < 0 || !FormulaOrbit.allowsHandOver(key.formula());
    longestBlock = everyTerm ? 1 : Block.LONGEST;
  }

  Traced next() {
    FloatExpComplex first = term;
    int start = index;
    float before = (float) stripes;
    boolean dip = isDip();
    if (Block.margin(term) < -Block.GRAZING || term.isZero() || cycles.isAttracted(term, phase())) {
      Block.Kind kind = dip ? Block.Kind.LAST_DIP : Block.Kind.LAST;
      Block last =
          new Block(
              number,
              start,
              0,
              kind,
              new double[0],
              List.of(),
              first,
              FloatExpComplex.ZERO,
              0,
              before);
      return new Traced(last, Bla.NEVER);
    }
    FloatExpComplex margin = margin();
    Iteration iteration = iterate(margin);
    boolean alone = dip || iteration.onFold || Block.margin(term) < Block.GRAZING;
    List<FloatExpComplex> parts = new ArrayList<>();
    Bla bla = Bla.IDENTITY;
    do {
      parts.addAll(iteration.parts);
      bla = bla.then(iteration.bla);
      stripes = StripeAverage.next(stripes, term.re(), term.im(), key.stripeDensity());
      z = iteration.next;
      term = z.toFloatExp();
      index++;
      if (alone || index - start == longestBlock || !staysOrdinary(bla)) {
        break;
      }
      iteration = iterate(margin());
    } while (!iteration.onFold);
    cycles.passed(bla.a(), bla.zError());
    Block.Kind kind = dip ? Block.Kind.DIP : alone ? Block.Kind.GRAZING : Block.Kind.ORDINARY;
    double[] terms = parts.stream().mapToDouble(FloatExpComplex::x).toArray();
    return new Traced(
        new Block(
            number++,
            start,
            index - start,
            kind,
            terms,
            alone ? List.copyOf(parts) : List.of(),
            first,
            margin,
            0,
            before),
        bla);
  }

  private boolean staysOrdinary(Bla soFar) {
    FloatExpComplex growth = soFar.a().norm();
    return growth.x() < Block.MOST_GROWTH
        && growth.exponent() > MOST_SHRINKING
        && !isDip()
        && Block.margin(term) >= Block.GRAZING;
  }

  private int phase() {
    return (key.phase() + index) % steps.size();
  }

  private boolean isDip() {
    return term.roughLog2() * (steps.get(phase()).degree() - 1) < Block.DIP_EXPONENT;
  }

  private FloatExpComplex margin() {
    double margin = Block.margin(term);
    return margin < Block.GRAZING ? z.normBelowFour() : FloatExpComplex.of(margin, 0, 0);
  }

  private Iteration iterate(FloatExpComplex margin) {
    List<FloatExpComplex> parts = new ArrayList<>();
    Bla bla = Bla.of(FloatExpMatrix.IDENTITY, Block.marginError(margin));
    boolean onFold = false;
    FixedComplex value = z;
    for (Operation operation : steps.get(phase()).operations()) {
      FloatExpComplex x = new FixedComplex(value.re(), BigInteger.ZERO, value.bits()).toFloatExp();
      FloatExpComplex y = new FixedComplex(value.im(), BigInteger.ZERO, value.bits()).toFloatExp();
      parts.add(x);
      parts.add(y);
      bla = bla.then(linearize(operation, x, y));
      onFold |=
          operation instanceof Operation.Fold fold
              && (fold.imaginary() ? y : x).exponent() < SMALLEST_FOLD;
      value = arithmetic.apply(operation, value);
    }
    return new Iteration(parts, bla.then(Bla.PLUS_C), onFold, value.plus(c));
  }

  private static Bla linearize(Operation operation, FloatExpComplex x, FloatExpComplex y) {
    FloatExpComplex error = FloatExpComplex.ZERO;
    if (operation instanceof Operation.Fold fold) {
      error = (fold.imaginary() ? y : x).abs().reciprocal().scaled(FOLD_WEIGHT);
    } else if (operation instanceof Operation.Power power) {
      FloatExpComplex half = FloatExpComplex.of((power.exponent() - 1) / 2.0, 0, 0);
      error = FloatExpComplex.ofParts(x, y).abs().reciprocal().times(half);
    }
    return Bla.of(Jacobians.of(operation, x, y), error);
  }
}
