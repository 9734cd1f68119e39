package mandelreel.kernel;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Consumer;
import mandelreel.machine.Vectorization;

/** An inner loop over rows of doubles, compiled from a {@link Recipe}. */
public abstract class Kernel {
  /** A kernel may round its range up to a multiple of this, and rows must have room for that. */
  public static final int PADDING = 32;

  static final int MOST_ROWS = 16;

  private static final int REMEMBERED = 512;

  /** Shared by the whole process, since the JIT takes a tenth of a second over each. */
  private static final Map<String, Kernel> COMPILED = new LinkedHashMap<>(16, 1, true);

  /** The lanes of one call of {@link #work}; zero if it takes the whole range. */
  private final int group;

  Kernel(int group) {
    this.group = group;
  }

  /**
   * The kernel of a recipe, for one thread.
   *
   * @param name tells this recipe from all others, and shows in a profiler
   */
  public static Kernel of(String name, Vectorization vectors, Consumer<Recipe> writer) {
    return vectors.defers(name)
        ? new DeferredKernel(name, vectors, writer)
        : of(name, vectors.width(), writer);
  }

  /** One for any number of threads, on vectors of so many doubles, or in plain Java for one. */
  static Kernel of(String name, int width, Consumer<Recipe> writer) {
    String key = name + " " + width;
    synchronized (COMPILED) {
      Kernel kernel = COMPILED.get(key);
      if (kernel == null) {
        Recipe recipe = new Recipe();
        writer.accept(recipe);
        kernel = KernelCompiler.compile(name, recipe, width);
        COMPILED.put(key, kernel);
        if (COMPILED.size() > REMEMBERED) {
          COMPILED.remove(COMPILED.keySet().iterator().next());
        }
      }
      return kernel;
    }
  }

  /** Whether a recipe with a condition keeps this width. JDK 17 boxes masks of two lanes. */
  public static boolean hasConditions(int width) {
    return width != 2;
  }

  /** Makes a single pass over the first so many lanes. Returns what the recipe counts. */
  public final int pass(double[][] input, double[][] output, int size, double... numbers) {
    return run(input, output, 0, size, numbers, 1);
  }

  /** Takes a range of lanes through at least one round. Returns what the recipe counts. */
  public int run(
      double[][] input, double[][] output, int from, int to, double[] numbers, int rounds) {
    if (group == 0) {
      return from < to ? work(input, output, from, to, numbers) : 0;
    }
    int counted = 0;
    for (int lane = from; lane < to; lane += group) {
      counted += work(input, output, lane, rounds, numbers);
    }
    return counted;
  }

  /**
   * Has just one loop. With another around it for all groups, JDK 17 takes twice as long.
   *
   * @param end the lane at which a pass ends, or else the number of rounds; zero does nothing
   */
  abstract int work(double[][] input, double[][] output, int lane, int end, double[] numbers);

  // Compiled code calls these in place of branches.

  static boolean atMost(double value, double bound) {
    return value <= bound;
  }

  static double select(double ifFalse, double ifTrue, boolean condition) {
    return condition ? ifTrue : ifFalse;
  }
}
