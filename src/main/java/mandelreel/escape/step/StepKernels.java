package mandelreel.escape.step;

import java.util.List;
import java.util.function.BiConsumer;
import mandelreel.formula.Formula;
import mandelreel.formula.Step;
import mandelreel.kernel.Kernel;
import mandelreel.kernel.Recipe;
import mandelreel.machine.Vectorization;
import org.jspecify.annotations.Nullable;

/**
 * One kind of kernel for each of a formula's steps, each compiled when it is first needed. For one
 * thread.
 *
 * <p>A formula of one step keeps its terms in registers through many iterations. A hybrid makes one
 * pass for each iteration, which is nearly as fast and needs no more code for 64 steps than for
 * two.
 */
public final class StepKernels {
  private final String name;
  private final List<Step> steps;
  private final Vectorization vectors;
  private final BiConsumer<Recipe, Step> writer;
  private final @Nullable Kernel[] kernels;

  /** The name tells this kind of kernel from all others. */
  public StepKernels(
      String name, Formula formula, Vectorization vectors, BiConsumer<Recipe, Step> writer) {
    this.name = name;
    this.vectors = vectors;
    this.writer = writer;
    steps = formula.steps();
    kernels = new Kernel[steps.size()];
  }

  /** The kernel for a phase, which may count on past the formula's last step. */
  public Kernel at(int phase) {
    int index = kernels.length == 1 ? 0 : phase % kernels.length;
    Kernel kernel = kernels[index];
    if (kernel == null) {
      kernel = compile(steps.get(index));
      kernels[index] = kernel;
    }
    return kernel;
  }

  /** How many of the wanted iterations a kernel does in one run. */
  public int rounds(int wanted) {
    return kernels.length == 1 ? wanted : 1;
  }

  private Kernel compile(Step step) {
    boolean hybrid = kernels.length > 1;
    return Kernel.of(
        name + (hybrid ? " once " : " ") + step,
        vectors,
        recipe -> {
          if (hybrid) {
            recipe.oneRoundOnly();
          }
          writer.accept(recipe, step);
        });
  }
}
