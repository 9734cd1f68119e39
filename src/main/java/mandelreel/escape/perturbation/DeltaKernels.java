package mandelreel.escape.perturbation;

import java.util.IdentityHashMap;
import java.util.List;
import mandelreel.escape.step.Complex;
import mandelreel.escape.step.Extras;
import mandelreel.escape.step.Lanes;
import mandelreel.escape.step.StepKernels;
import mandelreel.escape.step.Term;
import mandelreel.formula.Formula;
import mandelreel.formula.Operation;
import mandelreel.kernel.Kernel;
import mandelreel.kernel.Recipe;
import mandelreel.kernel.Value;
import mandelreel.machine.Vectorization;
import mandelreel.number.FloatExpComplex;
import mandelreel.number.FloatExpMatrix;
import org.jspecify.annotations.Nullable;

/**
 * The inner loops of perturbation, for one formula and one set of extras. All lanes are at the same
 * term of the reference orbit, so nothing needs gathering. For one thread.
 */
public final class DeltaKernels {
  final Extras extras;
  final Extent extent;

  private final Formula formula;
  private final Vectorization vectors;

  /** The extras that change in every move. The stripe average has moves of its own. */
  private final Extras tangents;

  private final StepKernels iterating;
  private final StepKernels striping;
  private final IdentityHashMap<Operation, Kernel> operations = new IdentityHashMap<>();
  private @Nullable Kernel quadratic;
  private @Nullable Kernel affine;
  private @Nullable Kernel stripe;
  private double[] numbers = new double[16];
  private int given;

  public DeltaKernels(Formula formula, Extras extras, Vectorization vectors) {
    this.formula = formula;
    this.extras = extras;
    this.vectors = vectors;
    extent = vectors.width() > 1 ? VectorExtent.create() : new Extent();
    tangents = extras.withoutStripes();
    iterating = blocks(tangents);
    striping = blocks(extras);
  }

  private StepKernels blocks(Extras kept) {
    return new StepKernels(
        "perturb " + kept,
        formula,
        vectors,
        (recipe, step) -> {
          Term term = Term.carried(recipe, kept);
          Value unit = recipe.number();
          Complex c = Complex.input(recipe, Lanes.CX).times(unit);
          term.iterate(recipe, term.step(step, () -> Complex.roundNumber(recipe), c, unit));
        });
  }

  /**
   * Takes the offsets from {@code before} through the batch's ordinary block to {@code now}.
   *
   * @param stripes whether each term goes into the stripe averages, which are else left out
   */
  void iterate(DeltaBatch batch, boolean stripes) {
    StepKernels kernels = stripes ? striping : iterating;
    double[] terms = batch.block.terms();
    if (numbers.length <= terms.length) {
      numbers = new double[terms.length + 1];
    }
    numbers[0] = batch.plane.drift();
    int rounds = kernels.rounds(batch.block.length());
    for (int done = 0, read = 0; done < batch.block.length(); done += rounds) {
      int phase = (batch.phase + done) % formula.steps().size();
      int count = 2 * rounds * formula.steps().get(phase).operations().size();
      System.arraycopy(terms, read, numbers, 1, count);
      Lanes from = done == 0 ? batch.before : batch.now;
      kernels.at(phase).run(from.rows, batch.now.rows, 0, batch.size, numbers, rounds);
      read += count;
    }
  }

  /**
   * Maps z to {@code (a + square w) w + b c}, where {@code w = scale z + shift}. With suitable
   * powers of two in its coefficients, that is a skip, one iteration or a rebase of z² + c at any
   * depth.
   */
  void quadratic(
      DeltaBatch batch,
      double scale,
      FloatExpComplex shift,
      FloatExpComplex a,
      double square,
      FloatExpComplex b) {
    if (quadratic == null) {
      quadratic = Kernel.of("quadratic " + tangents, vectors, this::writeQuadratic);
    }
    with(scale).with(shift).with(a).with(square).with(b).pass(quadratic, batch);
  }

  private void writeQuadratic(Recipe recipe) {
    Term term = Term.input(recipe, tangents);
    Value scale = recipe.number();
    Complex w = term.z().fma(scale, Complex.number(recipe));
    Complex a = Complex.number(recipe);
    Value square = recipe.number();
    Complex b = Complex.number(recipe);
    Complex z = w.fma(square, a).fma(w, b.times(Complex.input(recipe, Lanes.CX)));
    Complex slope = w.fma(square.twice(), a);
    term.with(z, i -> slope.fma(term.tangents().get(i).times(scale), b)).store(recipe);
  }

  /** Maps z to {@code a z + b c + shift}, where the matrices have an exponent of zero. */
  void affine(DeltaBatch batch, FloatExpMatrix a, FloatExpMatrix b, FloatExpComplex shift) {
    if (affine == null) {
      affine = Kernel.of("affine " + tangents, vectors, this::writeAffine);
    }
    with(a).with(b).with(shift).pass(affine, batch);
  }

  private void writeAffine(Recipe recipe) {
    Term term = Term.input(recipe, tangents);
    List<Complex> a = List.of(Complex.number(recipe), Complex.number(recipe));
    List<Complex> b = List.of(Complex.number(recipe), Complex.number(recipe));
    Complex moved = product(b, Complex.input(recipe, Lanes.CX), Complex.number(recipe));
    term.with(product(a, term.z(), moved), i -> product(a, term.tangents().get(i), b.get(i)))
        .store(recipe);
  }

  private static Complex product(List<Complex> columns, Complex vector, Complex addend) {
    return columns.get(0).fma(vector.x(), columns.get(1).fma(vector.y(), addend));
  }

  /** As {@link Term#apply}, beside the reference value x + iy. */
  void apply(DeltaBatch batch, Operation operation, double x, double y, double scale) {
    Kernel kernel = operations.get(operation);
    if (kernel == null) {
      kernel =
          Kernel.of(
              "apply " + tangents + " " + operation,
              vectors,
              recipe ->
                  Term.input(recipe, tangents)
                      .apply(operation, Complex.number(recipe), recipe.number())
                      .store(recipe));
      operations.put(operation, kernel);
    }
    with(x).with(y).with(scale).pass(kernel, batch);
  }

  /** Takes the terms {@code scale z + shift} into the stripe averages. */
  void stripe(DeltaBatch batch, double scale, FloatExpComplex shift) {
    if (stripe == null) {
      stripe = Kernel.of("stripe " + extras, vectors, this::writeStripe);
    }
    with(scale).with(shift).pass(stripe, batch);
  }

  private void writeStripe(Recipe recipe) {
    Term term = Term.input(recipe, extras);
    recipe.store(
        Lanes.STRIPE, term.striped(term.z().fma(recipe.number(), Complex.number(recipe))).stripe());
  }

  /** Gives the next pass a number. They share one array, since a frame makes thousands. */
  private DeltaKernels with(double number) {
    numbers[given++] = number;
    return this;
  }

  private DeltaKernels with(FloatExpComplex number) {
    return with(number.x()).with(number.y());
  }

  private DeltaKernels with(FloatExpMatrix columns) {
    return with(columns.xx()).with(columns.yx()).with(columns.xy()).with(columns.yy());
  }

  private void pass(Kernel kernel, DeltaBatch batch) {
    given = 0;
    kernel.pass(batch.now.rows, batch.now.rows, batch.size, numbers);
  }
}
