package mandelreel.escape.series;

import mandelreel.escape.step.Complex;
import mandelreel.kernel.Kernel;
import mandelreel.kernel.Recipe;
import mandelreel.machine.Vectorization;
import org.jspecify.annotations.Nullable;

/** Evaluates polynomials by Horner's rule. For one thread. */
public final class SeriesKernel {
  /** The centre, the scale, and the coefficients from the highest down. */
  private final double[] numbers = new double[3 + 2 * Polynomial.TERMS];

  private final double[][] input = new double[2][];
  private final double[][] output = new double[2][];
  private final Vectorization vectors;

  /** By degree. The rule is written out, since JDK 17 would box the vectors of a loop here. */
  private final @Nullable Kernel[] kernels = new Kernel[Polynomial.TERMS];

  public SeriesKernel(Vectorization vectors) {
    this.vectors = vectors;
  }

  private static void write(Recipe recipe, int degree) {
    Complex position = Complex.input(recipe, 0).plus(Complex.number(recipe)).times(recipe.number());
    Complex sum = Complex.number(recipe);
    for (int k = 0; k < degree; k++) {
      sum = position.fma(sum, Complex.number(recipe));
    }
    recipe.store(0, sum.x());
    recipe.store(1, sum.y());
  }

  /** At the positions (x, y), in units. Arrays have room for the kernel's padding. */
  void evaluate(Polynomial p, double[] x, double[] y, int size, double[] outX, double[] outY) {
    double[] a = p.coefficients();
    int degree = p.isLinear() ? 1 : Polynomial.TERMS - 1;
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
    kernel(degree).pass(input, output, size, numbers);
  }

  private Kernel kernel(int degree) {
    Kernel kernel = kernels[degree];
    if (kernel == null) {
      kernel = Kernel.of("series " + degree, vectors, recipe -> write(recipe, degree));
      kernels[degree] = kernel;
    }
    return kernel;
  }
}
