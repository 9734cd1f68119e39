package mandelreel.escape.series;

import mandelreel.escape.step.Complex;
import mandelreel.kernel.Kernel;
import mandelreel.kernel.Recipe;

/** Evaluates polynomials by Horner's rule. For one thread. */
public final class SeriesKernel {
  /** The centre, the scale, and the coefficients from the highest down. */
  private final double[] numbers = new double[3 + 2 * Polynomial.TERMS];

  private final double[][] input = new double[2][];
  private final double[][] output = new double[2][];
  private final Kernel kernel;

  /** A kernel on vectors of so many doubles. */
  public SeriesKernel(int width) {
    kernel = Kernel.of("series", width, SeriesKernel::write);
  }

  private static void write(Recipe recipe) {
    Complex position = Complex.input(recipe, 0).plus(Complex.number(recipe)).times(recipe.number());
    Complex sum = new Complex(recipe.carried(recipe.number()), recipe.carried(recipe.number()));
    Complex next = position.fma(sum, Complex.roundNumber(recipe));
    recipe.carry(sum.x(), next.x());
    recipe.carry(sum.y(), next.y());
    recipe.store(0, sum.x());
    recipe.store(1, sum.y());
  }

  /** At the positions (x, y), in units. Arrays have room for the kernel's padding. */
  void evaluate(Polynomial p, double[] x, double[] y, int size, double[] outX, double[] outY) {
    double[] a = p.coefficients();
    int degree = Polynomial.TERMS - 1;
    while (degree > 1 && a[2 * degree] == 0 && a[2 * degree + 1] == 0) {
      degree--;
    }
    numbers[0] = -p.centreX();
    numbers[1] = -p.centreY();
    numbers[2] = 1 / p.radius();
    for (int k = 0; k <= degree; k++) {
      numbers[3 + 2 * k] = a[2 * (degree - k)];
      numbers[4 + 2 * k] = a[2 * (degree - k) + 1];
    }
    input[0] = x;
    input[1] = y;
    output[0] = outX;
    output[1] = outY;
    kernel.run(input, output, 0, size, numbers, degree);
  }
}
