package mandelreel.formula;

import java.math.BigInteger;
import mandelreel.number.FixedComplex;
import mandelreel.number.FloatExpComplex;
import mandelreel.number.FloatExpMatrix;

/** The orbit of c in many digits, term by term, with its Jacobians. For one thread at a time. */
public final class LinearizedOrbit {
  private final Formula formula;
  private final FixedComplex c;
  private final BigSteps steps = new BigSteps();
  private FixedComplex z;
  private FloatExpMatrix byC = FloatExpMatrix.IDENTITY;
  private FloatExpMatrix byStart = FloatExpMatrix.IDENTITY;
  private int length = 1;

  /** Starts at the term c, to which the first step has led from zero. */
  public LinearizedOrbit(Formula formula, FixedComplex c) {
    this.formula = formula;
    this.c = c;
    z = c;
  }

  public void advance() {
    FloatExpMatrix slope = FloatExpMatrix.IDENTITY;
    for (Operation operation : formula.steps().get(length % formula.steps().size()).operations()) {
      slope = Jacobians.of(operation, real(z.re()), real(z.im())).times(slope);
      z = steps.apply(operation, z);
    }
    z = z.plus(c);
    byC = slope.times(byC).plus(FloatExpMatrix.IDENTITY);
    byStart = slope.times(byStart);
    length++;
  }

  private FloatExpComplex real(BigInteger part) {
    return new FixedComplex(part, BigInteger.ZERO, c.bits()).toFloatExp();
  }

  /** The number of steps from zero. */
  public int length() {
    return length;
  }

  public FixedComplex z() {
    return z;
  }

  /** The derivative of z by c. */
  public FloatExpMatrix byC() {
    return byC;
  }

  /** The derivative of z by the first term alone. It keeps angles, as every step does. */
  public FloatExpMatrix byStart() {
    return byStart;
  }

  /** Whether the terms are certain to grow without end. */
  public boolean hasEscaped() {
    return z.toFloatExp().log2() > 2;
  }
}
