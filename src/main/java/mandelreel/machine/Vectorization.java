package mandelreel.machine;

import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.IntConsumer;
import java.util.function.Supplier;

/**
 * Chooses between the vector loops and their plain twins, which give the same bits. Only classes
 * named {@code Vector*} touch the Vector API, and they are loaded only if they are chosen here.
 * Safe for any number of threads.
 *
 * <p>What this JVM can do is found out once. If that is less than it should be, standard error is
 * told why. {@code -Dmandelreel.scalar=true} asks for the plain loops.
 */
public final class Vectorization {
  private static final String MODULE = "jdk.incubator.vector";

  /** About what a core does in a second, in a plain kernel. */
  private static final double OPERATIONS_PER_SECOND = 1.5e10;

  /** What a kernel must still have to do on plain loops, for vectors to repay their compiling. */
  private static final double WORTHWHILE_SECONDS = 0.15;

  /** The same for the first kernel, which also pays for loading the Vector API. */
  private static final double FIRST_WORTHWHILE_SECONDS = 0.55;

  /** A picture's first blocks say little of the rest, so they count as at least this share. */
  private static final double LEAST_SHARE = 0.12;

  /** The most vectors that {@link #warmUp} asks for. */
  public static final int WARMING_VECTORS = 8;

  private static final int WARMING_CALLS = 20_000;
  private static final int REAL_CALL_EVERY = 400;

  /** Loaded by the first who asks, so that a short picture never pays for it. */
  private static final class ThisJvm {
    static final int WIDTH = Boolean.getBoolean("mandelreel.scalar") ? 1 : findWidth();
  }

  /** Zero for the widest that this JVM has. */
  private final int forcedWidth;

  /** While kernels start plain: the operations that each has done, by its name. */
  private final Map<String, Long> plainWork = new HashMap<>();

  /** Those that have changed to vectors. */
  private final Set<String> repaid = ConcurrentHashMap.newKeySet();

  private volatile boolean startsPlain;

  /** Of all the work. While that is unknown, half is the best guess. */
  private double shareDone = 0.5;

  private Vectorization(int forcedWidth) {
    this.forcedWidth = forcedWidth;
  }

  public static Vectorization widest() {
    return forced(0);
  }

  /**
   * Mostly for tests: compiled kernels get vectors of 2, 4 or 8 doubles, which are emulated if need
   * be, and other loops the widest. A width of 1 makes all loops plain.
   */
  public static Vectorization forced(int width) {
    return new Vectorization(width);
  }

  /** The doubles in a vector for the next piece of work; 1 stands for plain loops. */
  public int width() {
    return startsPlain && repaid.isEmpty() ? 1 : forcedWidth > 0 ? forcedWidth : ThisJvm.WIDTH;
  }

  /** The vector loops if they are to be used, and else the plain ones. */
  public <T> T choose(Supplier<T> vector, Supplier<T> plain) {
    return width() > 1 ? vector.get() : plain.get();
  }

  /**
   * For a process that draws one picture: each kernel stays plain until it proves to have much to
   * do. A short picture would never win back the time that vector loops take to compile.
   */
  public void startPlain() {
    startsPlain = true;
  }

  /** Whether a kernel is to be plain for now, and to tell what it does. */
  public boolean defers(String kernel) {
    return startsPlain && !repaid.contains(kernel);
  }

  /** Hears of a plain kernel's operations, and judges by them how many are to come. */
  public synchronized void ranPlain(String kernel, long operations) {
    long done = plainWork.getOrDefault(kernel, 0L) + operations;
    plainWork.put(kernel, done);
    double secondsLeft = done / OPERATIONS_PER_SECOND * (1 - shareDone) / shareDone;
    if (secondsLeft > (repaid.isEmpty() ? FIRST_WORTHWHILE_SECONDS : WORTHWHILE_SECONDS)) {
      repaid.add(kernel);
    }
  }

  /** Hears what share of the picture is done. At zero, it forgets the work that came before. */
  public synchronized void progress(double share) {
    shareDone = Math.max(LEAST_SHARE, share);
    if (share == 0) {
      plainWork.clear();
    }
  }

  /**
   * Has a vector loop compiled before it gets real work, at which it is a hundred times slower
   * until then. HotSpot optimizes a method after some thousand calls, however little they do. So
   * most calls here are empty, and a few show the compiler the loop's body.
   *
   * @param loop runs it for so many vectors. For none it must return before the loop, whose checks
   *     would otherwise fail and be compiled again.
   */
  public static void warmUp(IntConsumer loop) {
    for (int call = 0; call < WARMING_CALLS; call++) {
      loop.accept(call % REAL_CALL_EVERY == 0 ? WARMING_VECTORS : 0);
    }
  }

  private static int findWidth() {
    if (!HotSpot.optimizes()) {
      return refuse(
          "this JVM has no optimizing compiler for vectors, and would only emulate them. Use a recent OpenJDK, without -Xint, -XX:TieredStopAtLevel and -XX:-EnableVectorSupport");
    }
    if (!loadModule()) {
      return refuse(
          "it cannot use the Vector API here. Start a full JDK with --add-modules " + MODULE);
    }
    return VectorWidth.doubles();
  }

  private static int refuse(String reason) {
    System.err.println(
        "Mandelreel uses plain loops, which are several times slower and give the same results: "
            + reason);
    return 1;
  }

  /**
   * A manifest cannot say {@code --add-modules}, but it can export the JDK's own late module
   * loader. That spares a second JVM and the incubator warning.
   */
  private static boolean loadModule() {
    try {
      if (ModuleLayer.boot().findModule(MODULE).isEmpty()) {
        Class.forName("jdk.internal.module.Modules")
            .getMethod("loadModule", String.class)
            .invoke(null, MODULE);
      }
      return true;
    } catch (ReflectiveOperationException | RuntimeException notOffered) {
      return false;
    }
  }
}
