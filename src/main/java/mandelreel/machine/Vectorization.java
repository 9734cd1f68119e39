package mandelreel.machine;

import java.util.function.IntConsumer;
import java.util.function.LongSupplier;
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

  /** A picture beyond both of these is long at almost any place, so it need not be timed. */
  private static final long MANY_SAMPLES = 5_000_000;

  private static final int HIGH_LIMIT = 2000;

  /** Work that comes before a picture tells no progress. Past this time, it is taken to be long. */
  private static final double LONG_PREPARATION_SECONDS = 2;

  /** A picture's pace says little before the plain loops are compiled. */
  private static final double SETTLING_SECONDS = 0.6;

  /** From then on it is timed for at least so long. */
  private static final double TIMED_SECONDS = 0.3;

  /** With this much still to do on the plain loops, the change pays. */
  private static final double WORTHWHILE_SECONDS = 2.5;

  /** The most vectors that {@link #warmUp} asks for. */
  public static final int WARMING_VECTORS = 8;

  private static final int WARMING_CALLS = 20_000;
  private static final int REAL_CALL_EVERY = 400;

  private enum Work {
    PREPARING,
    SETTLING,
    TIMED,
    LONG
  }

  /** Loaded by the first who asks, so that a short picture never pays for it. */
  private static final class ThisJvm {
    static final int WIDTH = Boolean.getBoolean("mandelreel.scalar") ? 1 : findWidth();
  }

  /** Zero for the widest that this JVM has. */
  private final int forcedWidth;

  private final LongSupplier nanoTime;
  private volatile Work work = Work.LONG;
  private volatile long workSince;
  private double shareBeforeTiming;

  Vectorization(int forcedWidth, LongSupplier nanoTime) {
    this.forcedWidth = forcedWidth;
    this.nanoTime = nanoTime;
  }

  public static Vectorization widest() {
    return forced(0);
  }

  /**
   * For tests: compiled kernels get vectors of 2, 4 or 8 doubles, which are emulated if need be,
   * and other loops the widest. A width of 1 makes all loops plain.
   */
  public static Vectorization forced(int width) {
    return new Vectorization(width, System::nanoTime);
  }

  /** The doubles in a vector for the next piece of work; 1 stands for plain loops. */
  public int width() {
    if (work == Work.PREPARING && secondsOfWork() > LONG_PREPARATION_SECONDS) {
      work = Work.LONG;
    }
    return work != Work.LONG ? 1 : forcedWidth > 0 ? forcedWidth : ThisJvm.WIDTH;
  }

  /** The vector loops if they are to be used, and else the plain ones. */
  public <T> T choose(Supplier<T> vector, Supplier<T> plain) {
    return width() > 1 ? vector.get() : plain.get();
  }

  /**
   * For a process that draws one picture: chooses plain loops until the work proves to be long.
   * Compiling the vector loops takes a second, which a short picture never wins back.
   */
  public synchronized void startPlain() {
    enter(Work.PREPARING);
  }

  /** Hears that drawing begins, with so many samples and this iteration limit. */
  public synchronized void begin(long samples, int iterations) {
    if (work == Work.PREPARING) {
      enter(samples > MANY_SAMPLES && iterations > HIGH_LIMIT ? Work.LONG : Work.SETTLING);
    }
  }

  /** Hears what share of the picture is done, and judges the rest by its pace. */
  public synchronized void progress(double share) {
    double spent = secondsOfWork();
    if (work == Work.SETTLING && spent > SETTLING_SECONDS) {
      shareBeforeTiming = share;
      enter(Work.TIMED);
    } else if (work == Work.TIMED
        && spent > TIMED_SECONDS
        && spent * (1 - share) > WORTHWHILE_SECONDS * (share - shareBeforeTiming)) {
      enter(Work.LONG);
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

  private void enter(Work next) {
    workSince = nanoTime.getAsLong();
    work = next;
  }

  private double secondsOfWork() {
    return (nanoTime.getAsLong() - workSince) / 1e9;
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
