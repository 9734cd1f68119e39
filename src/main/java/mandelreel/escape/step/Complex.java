package mandelreel.escape.step;

import mandelreel.kernel.Recipe;
import mandelreel.kernel.Value;

/** A complex number in each lane of a kernel. */
public record Complex(Value x, Value y) {
  public static final Complex ZERO = new Complex(Value.ZERO, Value.ZERO);

  /** From a row of the input and the next. */
  public static Complex input(Recipe recipe, int row) {
    return new Complex(recipe.input(row), recipe.input(row + 1));
  }

  /** From the kernel's next two numbers. */
  public static Complex number(Recipe recipe) {
    return new Complex(recipe.number(), recipe.number());
  }

  public static Complex roundNumber(Recipe recipe) {
    return new Complex(recipe.roundNumber(), recipe.roundNumber());
  }

  public Complex plus(Complex other) {
    return new Complex(x.plus(other.x), y.plus(other.y));
  }

  public Complex twice() {
    return plus(this);
  }

  public Complex times(Value factor) {
    return new Complex(x.times(factor), y.times(factor));
  }

  public Complex times(Complex factor) {
    return fma(factor, ZERO);
  }

  public Complex fma(Value factor, Complex addend) {
    return new Complex(x.fma(factor, addend.x), y.fma(factor, addend.y));
  }

  public Complex fma(Complex factor, Complex addend) {
    return new Complex(
        x.fma(factor.x, addend.x).minus(y.times(factor.y)),
        x.fma(factor.y, y.fma(factor.x, addend.y)));
  }

  public Complex squarePlus(Complex addend) {
    return new Complex(x.times(x).minus(y.fma(y, addend.x.negated())), y.fma(x.twice(), addend.y));
  }

  /** By repeated squaring, for an exponent of at least one. */
  Complex power(int exponent) {
    if (exponent == 1) {
      return this;
    }
    return exponent % 2 == 0
        ? power(exponent / 2).squarePlus(ZERO)
        : power(exponent - 1).times(this);
  }

  /** The squared magnitude. */
  public Value norm() {
    return x.fma(x, y.times(y));
  }

  Value part(boolean imaginary) {
    return imaginary ? y : x;
  }

  Complex with(boolean imaginary, Value part) {
    return imaginary ? new Complex(x, part) : new Complex(part, y);
  }
}
