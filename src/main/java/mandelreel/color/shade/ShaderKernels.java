package mandelreel.color.shade;

import static mandelreel.kernel.Value.ONE;
import static mandelreel.kernel.Value.ZERO;

import java.util.function.Consumer;
import mandelreel.expression.Operator;
import mandelreel.kernel.Kernel;
import mandelreel.kernel.Recipe;
import mandelreel.kernel.Value;
import mandelreel.machine.Vectorization;
import mandelreel.pixel.Rgb;

/**
 * The fixed set of loops from which shaders are run, one for each operator. A preset only chooses
 * among them, so nothing of its text is compiled. They are right to about six digits.
 */
final class ShaderKernels {
  /** Adding this to a double below 2^51 rounds it, and leaves the result in the low bits. */
  private static final Value ROUNDER = Value.of(0x1.8p52);

  private static final Value NOT_A_NUMBER = Value.of(Double.NaN);

  /** An odd polynomial for the arc tangent from 0 to 1, after Abramowitz and Stegun, 4.4.49. */
  private static final double[] ARC_TANGENT = {
    0.0028662257,
    -0.0161657367,
    0.0429096138,
    -0.0752896400,
    0.1065626393,
    -0.1420889944,
    0.1999355085,
    -0.3333314528,
    1
  };

  private static final double[] SINE = {
    -1 / 39916800.0, 1 / 362880.0, -1 / 5040.0, 1 / 120.0, -1 / 6.0, 1
  };
  private static final double[] EXPONENTIAL = {1 / 720.0, 1 / 120.0, 1 / 24.0, 1 / 6.0, 0.5, 1, 1};
  private static final int SQUARINGS = 10;

  /** Lower exponents would give numbers so small that processors are slow on them. */
  private static final Value LOWEST_EXPONENT = Value.of(-200);

  private final int width = Vectorization.widest().width();

  /** Reads a row for each operand, and writes one. */
  Kernel of(Operator operator) {
    return kernel(
        operator.toString(),
        recipe ->
            recipe.store(0, apply(operator, recipe.input(0), recipe.input(1), recipe.input(2))));
  }

  /** The length of the vector in two rows, times a number. */
  Kernel length() {
    return kernel(
        "length",
        recipe -> {
          Value x = recipe.input(0);
          Value y = recipe.input(1);
          recipe.store(0, x.fma(x, y.times(y)).sqrt().times(recipe.number()));
        });
  }

  /** Its angle from one direction towards another, which four numbers give. */
  Kernel angle() {
    return kernel(
        "angle",
        recipe -> {
          Value x = recipe.input(0);
          Value y = recipe.input(1);
          Value along = x.fma(recipe.number(), y.times(recipe.number()));
          recipe.store(0, angle(along, x.fma(recipe.number(), y.times(recipe.number()))));
        });
  }

  /** Leaves a channel of {@link Rgb} in the low bits. What is not finite counts as zero. */
  Kernel channel() {
    return kernel(
        "channel",
        recipe -> {
          Value share = recipe.input(0);
          Value finite = share.atMost(Value.of(Double.MAX_VALUE)).select(unit(share), ZERO);
          recipe.store(0, finite.fma(Value.of(Rgb.FULL), ROUNDER));
        });
  }

  private Kernel kernel(String name, Consumer<Recipe> writer) {
    return Kernel.of("shader " + name, width, writer);
  }

  private static Value apply(Operator operator, Value a, Value b, Value c) {
    return switch (operator) {
      case NEGATE -> a.negated();
      case ADD -> a.plus(b);
      case SUBTRACT -> a.minus(b);
      case MULTIPLY -> a.times(b);
      case DIVIDE -> a.over(b);
      case POWER -> power(a, b);
      case LESS -> b.atMost(a).select(ZERO, ONE);
      case SIN -> cosine(a.fma(Value.of(0.5 / Math.PI), Value.of(-0.25)));
      case COS -> cosine(a.times(0.5 / Math.PI));
      case ABS -> a.abs();
      case SQRT -> a.sqrt();
      case LOG -> ZERO.atMost(a).select(logarithm(a), NOT_A_NUMBER);
      case EXP -> exponential(a);
      case FLOOR -> floor(a);
      case FRACT -> a.minus(floor(a));
      case MIN -> min(a, b);
      case MAX -> max(a, b);
      case CLAMP -> min(max(a, b), c);
      case MIX -> b.minus(a).fma(c, a);
      case STEP -> a.atMost(b).select(ONE, ZERO);
      case SMOOTHSTEP -> smoothstep(unit(c.minus(a).over(b.minus(a))));
      case HSV ->
          c.minus(
              c.times(b)
                  .times(
                      unit(
                          Value.of(2)
                              .minus(a.minus(floor(a)).fma(Value.of(6), Value.of(-3)).abs()))));
      default -> throw new IllegalArgumentException(operator + " has no loop");
    };
  }

  /** Here and in {@link #max}, a first operand that is NaN stays so. */
  private static Value min(Value a, Value b) {
    return b.atMost(a).select(b, a);
  }

  private static Value max(Value a, Value b) {
    return a.atMost(b).select(b, a);
  }

  private static Value unit(Value a) {
    return min(max(a, ZERO), ONE);
  }

  private static Value smoothstep(Value a) {
    return a.times(a).times(a.fma(Value.of(-2), Value.of(3)));
  }

  private static Value nearest(Value a) {
    return a.plus(ROUNDER).minus(ROUNDER);
  }

  private static Value floor(Value a) {
    Value nearest = nearest(a);
    return nearest.atMost(a).select(nearest, nearest.minus(ONE));
  }

  private static Value cosine(Value turns) {
    Value angle =
        turns.minus(nearest(turns)).abs().fma(Value.of(-2 * Math.PI), Value.of(Math.PI / 2));
    return angle.times(polynomial(SINE, angle.times(angle)));
  }

  private static Value exponential(Value a) {
    Value result = polynomial(EXPONENTIAL, max(a, LOWEST_EXPONENT).times(1.0 / (1 << SQUARINGS)));
    for (int i = 0; i < SQUARINGS; i++) {
      result = result.times(result);
    }
    return result;
  }

  /** Of the magnitude. */
  private static Value logarithm(Value a) {
    Value finite = a.log2().times(StrictMath.log(2));
    return a.abs().atMost(ZERO).select(Value.of(Double.NEGATIVE_INFINITY), finite);
  }

  /** A negative base has a power only for a whole exponent. */
  private static Value power(Value base, Value exponent) {
    Value magnitude = exponential(exponent.times(base.log2()).times(StrictMath.log(2)));
    Value half = exponent.times(0.5);
    Value signed = half.atMost(floor(half)).select(magnitude, magnitude.negated());
    Value ifNegative = exponent.atMost(floor(exponent)).select(signed, NOT_A_NUMBER);
    return ZERO.atMost(base).select(magnitude, ifNegative.plus(base.minus(base)));
  }

  private static Value angle(Value x, Value y) {
    Value ratio =
        min(x.abs(), y.abs()).over(max(max(x.abs(), y.abs()), Value.of(Double.MIN_NORMAL)));
    Value octant = ratio.times(polynomial(ARC_TANGENT, ratio.times(ratio)));
    Value quadrant = y.abs().atMost(x.abs()).select(octant, Value.of(Math.PI / 2).minus(octant));
    return ZERO.atMost(x).select(quadrant, Value.of(Math.PI).minus(quadrant)).times(y.sign());
  }

  /** The coefficients run from the highest power down. */
  private static Value polynomial(double[] coefficients, Value x) {
    Value sum = ZERO;
    for (double coefficient : coefficients) {
      sum = sum.fma(x, Value.of(coefficient));
    }
    return sum;
  }
}
