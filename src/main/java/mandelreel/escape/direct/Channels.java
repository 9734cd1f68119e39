package mandelreel.escape.direct;

import mandelreel.escape.step.Complex;
import mandelreel.escape.step.Extras;
import mandelreel.escape.step.Lanes;
import mandelreel.escape.step.Term;
import mandelreel.formula.Formula;
import mandelreel.kernel.Kernel;
import mandelreel.kernel.Recipe;
import mandelreel.kernel.Value;
import mandelreel.machine.Vectorization;
import mandelreel.number.Log2;
import mandelreel.number.Stretch;
import mandelreel.sample.Channel;
import mandelreel.sample.SampleBuffer;

/**
 * Works out the count and the channels of points that have reached their first term z beyond the
 * bailout.
 *
 * <ul>
 *   <li>The smooth count comes from the potential of Douady and Hubbard. That is log|z| over the
 *       product of all degrees so far, so it has no seams.
 *   <li>Milnor's estimate of the way from the set to a point is the potential over its gradient.
 *       With the Jacobian J, its length is |z|² ln|z| / |J^T z|.
 *   <li>The stripe average takes in z by as much as makes it continuous.
 * </ul>
 */
final class Channels {
  /** Makes the continuous counts equal to the whole ones on average. */
  private static final double ALIGNMENT = 1.375;

  private static final double LOG2_LOG2_BAILOUT = Log2.of(Log2.of(DirectKernels.BAILOUT));
  private static final double FARTHEST = 1e30;

  private final Extras extras;
  private final Kernel kernel;

  /** For each phase, one over the logarithm of the degree of the step before it. */
  private final double[] perLastDegree;

  private final double perMeanDegree;

  /** For each phase, by how many mean steps the earlier ones of the cycle are ahead of the mean. */
  private final double[] lead;

  Channels(Formula formula, Extras extras, Vectorization vectors) {
    this.extras = extras;
    kernel = Kernel.of("channels " + extras, vectors, this::write);
    int cycle = formula.steps().size();
    double[] log2Degrees = new double[cycle + 1];
    perLastDegree = new double[cycle];
    for (int phase = 0; phase < cycle; phase++) {
      double log2Degree = Log2.of(formula.steps().get(phase).degree());
      log2Degrees[phase + 1] = log2Degrees[phase] + log2Degree;
      perLastDegree[(phase + 1) % cycle] = 1 / log2Degree;
    }
    perMeanDegree = cycle / log2Degrees[cycle];
    lead = new double[cycle];
    for (int phase = 0; phase < cycle; phase++) {
      lead[phase] = log2Degrees[phase] * perMeanDegree - phase;
    }
  }

  /**
   * Overwrites the term. Its x becomes log2 log2 |z|², and y what z would add to the stripe
   * average. The first tangent becomes the distance, and ex how much steeper than z its gradient
   * is.
   */
  private void write(Recipe recipe) {
    Term term = Term.input(recipe, extras);
    Complex z = term.z();
    Value norm = z.norm();
    Value log2 = norm.log2();
    recipe.store(Lanes.X, log2.log2());
    if (extras.stripes()) {
      recipe.store(Lanes.X + 1, term.striped(z).stripe().minus(term.stripe()));
    }
    if (extras.tangents() > 0) {
      Complex d = term.tangents().get(0);
      Complex e =
          extras.tangents() > 1 ? term.tangents().get(1) : new Complex(d.y().negated(), d.x());
      Value alongRe = z.x().fma(d.x(), z.y().times(d.y()));
      Value alongIm = z.x().fma(e.x(), z.y().times(e.y()));
      // The distance is measured on the screen. Floats would be too coarse to stretch it later.
      Complex gradient = Complex.number(recipe).fma(alongRe, Complex.number(recipe).times(alongIm));
      Value steepness = gradient.norm();
      Complex distance = gradient.times(norm.times(log2).times(Log2.LN_2 / 2).over(steepness));
      recipe.store(Lanes.DX, distance.x());
      recipe.store(Lanes.DX + 1, distance.y());
      recipe.store(Lanes.EX, steepness.minus(norm));
    }
  }

  /** For a range of points that {@link DirectKernels#escape} has been through. */
  void write(Points points, Plane plane, int from, int to) {
    Stretch stretch = plane.stretch();
    double[] numbers = {stretch.x(1, 0), stretch.y(1, 0), stretch.x(0, 1), stretch.y(0, 1)};
    kernel.run(points.rows, points.rows, from, to, numbers, 1);
    if (extras.stripes()) {
      writeStripes(points, plane, from, to);
    }
    if (extras.tangents() > 0) {
      writeDistances(points, from, to);
    }
    writeCounts(points, plane, from, to);
  }

  private int lastPhase(Points points, Plane plane, int i) {
    return lead.length == 1
        ? 0
        : plane.phase(
            (long) Math.max(0, points.samples().count[i]) + Math.max(0, (int) points.age[i]));
  }

  private void writeCounts(Points points, Plane plane, int from, int to) {
    int[] count = points.samples().count;
    float[] fraction = points.fraction();
    double offset = ALIGNMENT + perMeanDegree - 1;
    for (int i = from; i < to; i++) {
      int term = count[i];
      if (term >= 0) {
        double later = points.age[i] - points.inside[i];
        if (lead.length > 1) {
          // One that was beyond the bailout from the start has not waited for its turn.
          later = Math.max(0, later) + lead[lastPhase(points, plane, i)];
        }
        fraction[i] = (float) (later + offset - points.x[i] * perMeanDegree);
        int inside = (int) points.inside[i];
        count[i] = inside < plane.limit() - term ? term + inside : SampleBuffer.UNDECIDED;
      }
    }
  }

  private void writeStripes(Points points, Plane plane, int from, int to) {
    float[] stripes = points.samples().channel(Channel.STRIPES);
    for (int i = from; i < to; i++) {
      double share =
          1 - (points.x[i] - LOG2_LOG2_BAILOUT) * perLastDegree[lastPhase(points, plane, i)];
      stripes[i] = (float) (points.stripe[i] + (share + Math.abs(share)) / 2 * points.y[i]);
    }
  }

  private static void writeDistances(Points points, int from, int to) {
    float[] distanceX = points.samples().channel(Channel.DISTANCE_X);
    float[] distanceY = points.samples().channel(Channel.DISTANCE_Y);
    for (int i = from; i < to; i++) {
      double x = points.dx[i];
      double y = points.dy[i];
      double size = Math.abs(x) + Math.abs(y);
      if (!Double.isFinite(size)) {
        // Either the derivative overflowed, next to the set, or it vanished, at a saddle.
        x = points.ex[i] < 0 ? FARTHEST : 0;
        y = 0;
      } else if (size > FARTHEST) {
        x *= FARTHEST / size;
        y *= FARTHEST / size;
      }
      distanceX[i] = (float) x;
      distanceY[i] = (float) y;
    }
  }
}
