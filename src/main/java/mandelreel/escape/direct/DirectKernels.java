package mandelreel.escape.direct;

import mandelreel.escape.step.Complex;
import mandelreel.escape.step.Extras;
import mandelreel.escape.step.Lanes;
import mandelreel.escape.step.StepKernels;
import mandelreel.escape.step.Term;
import mandelreel.formula.Formula;
import mandelreel.formula.Step;
import mandelreel.kernel.Kernel;
import mandelreel.kernel.Recipe;
import mandelreel.kernel.Value;
import mandelreel.kernel.Value.Condition;
import mandelreel.machine.Vectorization;
import org.jspecify.annotations.Nullable;

/**
 * The inner loops of the {@link DirectLoop}, for one formula and one set of extras. For one thread.
 */
public final class DirectKernels {
  /** Bounds {@link #escape} for orbits that barely move, as they do next to c = -2. */
  private static final int MOST_ESCAPE_STEPS = 96;

  /** The squared magnitude at which the stripe average ends. */
  static final double BAILOUT = 1e8;

  /** This one is as good for the smooth count and the distance of z² + c, and is reached sooner. */
  private static final double NEAR_BAILOUT = 0x1p12;

  private final Extras extras;
  private final double bailout;
  private final boolean hybrid;
  private final StepKernels iterating;
  private final StepKernels escaping;
  private final double[] numbers = new double[3];

  /** Null where the iterating kernel does that too. */
  private final @Nullable Kernel accepting;

  private final Kernel stopping;
  final Channels channels;

  public DirectKernels(Formula formula, Extras extras, Vectorization vectors) {
    this.extras = extras;
    bailout = formula.isMandelbrot() && !extras.stripes() ? NEAR_BAILOUT : BAILOUT;
    hybrid = formula.steps().size() > 1;
    if (hybrid || !Kernel.hasConditions(vectors.width())) {
      iterating = new StepKernels("iterate " + extras, formula, vectors, this::writeIterate);
      accepting =
          Kernel.of(
              "accept " + extras,
              vectors,
              recipe -> writeAccept(recipe, Term.input(recipe, extras)));
    } else {
      iterating = new StepKernels("block " + extras, formula, vectors, this::writeBlock);
      accepting = null;
    }
    escaping = new StepKernels("escape " + extras, formula, vectors, this::writeEscape);

    stopping = Kernel.of("stop periodic", vectors, DirectKernels::writeStopPeriodic);
    channels = new Channels(formula, extras, vectors);
  }

  /**
   * Takes the lanes of the given age through a block of so many iterations, unchecked. Those that
   * have escaped by its end stay where they were, for good. Returns how many moved on.
   *
   * @param next room for the same lanes
   */
  int iterate(Lanes now, Lanes next, int size, int phase, int age, int steps, double drift) {
    numbers[0] = drift;
    numbers[1] = age;
    numbers[2] = steps;
    if (accepting == null) {
      return iterating.at(0).run(now.rows, now.rows, 0, size, numbers, steps);
    }
    int rounds = iterating.rounds(steps);
    for (int done = 0; done < steps; done += rounds) {
      iterating
          .at(phase + done)
          .run((done == 0 ? now : next).rows, next.rows, 0, size, numbers, rounds);
    }
    return accepting.pass(next.rows, now.rows, size, age, steps);
  }

  private void writeBlock(Recipe recipe, Step step) {
    writeAccept(recipe, writeIterate(recipe, step));
  }

  /** Returns the term as the last round leaves it. */
  private Term writeIterate(Recipe recipe, Step step) {
    Term term = Term.carried(recipe, extras);
    term.iterate(recipe, next(recipe, term, step));
    return term;
  }

  private static Term next(Recipe recipe, Term term, Step step) {
    return term.step(step, () -> Complex.ZERO, Complex.input(recipe, Lanes.CX), recipe.number());
  }

  private static void writeAccept(Recipe recipe, Term next) {
    Value age = recipe.output(Lanes.AGE);
    // A lane that has stopped lags by at least one iteration, which adds more than 4.
    Value lag = recipe.number().minus(age);
    Condition inside = lag.fma(Value.of(8), next.z().norm()).atMost(Value.of(4));
    next.parts().forEach((row, part) -> recipe.store(row, inside.select(part, recipe.output(row))));
    recipe.store(Lanes.AGE, inside.select(age.plus(recipe.number()), age));
    recipe.count(inside);
  }

  /**
   * Stops the lanes of the given age whose squared distance from their saved term is within the
   * tolerance, by making their x NaN.
   */
  void stopPeriodic(Lanes now, Lanes saved, int size, int age, double tolerance) {
    numbers[0] = age;
    numbers[1] = tolerance;
    stopping.pass(saved.rows, now.rows, size, numbers);
  }

  private static void writeStopPeriodic(Recipe recipe) {
    Value now = recipe.output(Lanes.X);
    Value x = now.minus(recipe.input(Lanes.X));
    Value y = recipe.output(Lanes.X + 1).minus(recipe.input(Lanes.X + 1));
    // A lane that has stopped lags by at least one iteration, far more than any tolerance.
    Value lag = recipe.number().minus(recipe.output(Lanes.AGE));
    Condition back = x.fma(x, y.fma(y, lag)).atMost(recipe.number());
    recipe.store(Lanes.X, back.select(Value.of(Double.NaN), now));
  }

  /**
   * Takes a range of points to their first term beyond the bailout, and adds the iterations to
   * their tallies. All take the formula's steps together, from the first. So a point's age must
   * begin as the negative of its phase, and it waits until that is zero.
   */
  void escape(Lanes points, int from, int to, double drift) {
    numbers[0] = drift;
    int most = MOST_ESCAPE_STEPS + (hybrid ? Formula.MOST_STEPS : 0);
    int rounds = escaping.rounds(most);
    for (int done = 0, left = 1; done < most && left > 0; done += rounds) {
      left = escaping.at(done).run(points.rows, points.rows, from, to, numbers, rounds);
    }
  }

  private void writeEscape(Recipe recipe, Step step) {
    Term term = Term.carried(recipe, extras);
    Value age = recipe.carried(recipe.input(Lanes.AGE));
    Value inside = recipe.carried(recipe.input(Lanes.INSIDE));
    Value norm = term.z().norm();
    Condition near = norm.atMost(Value.of(bailout));
    Condition within = norm.atMost(Value.of(4));
    Condition moves = near;
    if (hybrid) {
      Condition due = Value.ZERO.atMost(age);
      moves = near.and(due);
      within = within.and(due);
      recipe.count(near);
    }
    term.iterate(recipe, next(recipe, term, step).where(moves, term));
    recipe.carry(age, near.select(age.plus(Value.ONE), age));
    recipe.carry(inside, within.select(inside.plus(Value.ONE), inside));
    recipe.whileAny(near);
    recipe.store(Lanes.AGE, age);
    recipe.store(Lanes.INSIDE, inside);
  }
}
