package mandelreel.kernel;

import java.util.function.Consumer;
import mandelreel.machine.Vectorization;

/** Runs a plain kernel until its work would repay compiling one of vectors. For one thread. */
final class DeferredKernel extends Kernel {
  /** Operations between two reports, which is about a millisecond. */
  private static final long REPORT_EVERY = 10_000_000;

  /** A loop that may end early is taken to have at most so many rounds. */
  private static final int USUAL_ROUNDS = 16;

  private final String name;
  private final Vectorization vectors;
  private final Consumer<Recipe> writer;
  private final int operationsPerRound;
  private Kernel chosen;
  private boolean plain = true;
  private long operations;

  DeferredKernel(String name, Vectorization vectors, Consumer<Recipe> writer) {
    super(0);
    this.name = name;
    this.vectors = vectors;
    this.writer = writer;
    Recipe recipe = new Recipe();
    writer.accept(recipe);
    operationsPerRound =
        (recipe.carried.isEmpty() ? recipe.laneValues() : recipe.roundValues()).size();
    chosen = Kernel.of(name, 1, writer);
  }

  @Override
  public int run(
      double[][] input, double[][] output, int from, int to, double[] numbers, int rounds) {
    operations += (long) (to - from) * Math.min(rounds, USUAL_ROUNDS) * operationsPerRound;
    if (plain && operations > REPORT_EVERY) {
      report();
    }
    return chosen.run(input, output, from, to, numbers, rounds);
  }

  private void report() {
    vectors.ranPlain(name, operations);
    operations = 0;
    if (!vectors.defers(name)) {
      plain = false;
      chosen = Kernel.of(name, vectors.width(), writer);
    }
  }

  @Override
  int work(double[][] input, double[][] output, int lane, int end, double[] numbers) {
    return chosen.work(input, output, lane, end, numbers);
  }
}
