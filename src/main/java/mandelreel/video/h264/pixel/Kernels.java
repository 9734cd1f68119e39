package mandelreel.video.h264.pixel;

import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.reflect.Method;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import mandelreel.machine.Simd;

/**
 * The hottest loops, each in its plain or its vector form. Both give the same results. A
 * <i>part</i> of a tile is {@link Tile#LUMA} or {@link Tile#CHROMA}.
 *
 * <p>They are called through handles, which the JIT does not see through. Inlined into a large
 * caller they would exceed the inlining budget, and their vectors would be allocated on the heap.
 */
public final class Kernels {
  /** A count of pixels is a multiple of this, and a count of samples a multiple of half of it. */
  static final int RUN = 64;

  static final List<String> NAMES =
      List.of(
          "luma",
          "sixTaps",
          "sixTapsOfSums",
          "blend",
          "activity",
          "compare",
          "forward",
          "quantize",
          "inverse",
          "add");

  private static final Kernels SHARED = plain();

  private final AtomicBoolean accelerating = new AtomicBoolean();

  /** Another thread may replace one at any time; it does not matter when that is seen. */
  private final MethodHandle[] handles = new MethodHandle[NAMES.size()];

  private Kernels() {}

  private Kernels with(Class<?> forms) {
    for (Method method : forms.getDeclaredMethods()) {
      int index = NAMES.indexOf(method.getName());
      try {
        if (index >= 0) {
          handles[index] = MethodHandles.lookup().unreflect(method);
        }
      } catch (IllegalAccessException e) {
        throw new IllegalStateException(e);
      }
    }
    return this;
  }

  public static Kernels plain() {
    return new Kernels().with(ScalarKernels.class);
  }

  /** Only where the Vector API is available. */
  public static Kernels vector() {
    return VectorKernels.usable() ? plain().with(VectorKernels.class) : plain();
  }

  /** The process's shared loops: plain ones, until {@link #accelerate} has taken effect. */
  public static Kernels shared() {
    return SHARED;
  }

  /** Has the vector loops take over as they become the faster. That costs about a CPU second. */
  public static void accelerate() {
    if (Simd.AVAILABLE && !SHARED.accelerating.getAndSet(true)) {
      WarmUp.start(SHARED);
    }
  }

  void adopt(int index, Kernels other) {
    handles[index] = other.handles[index];
  }

  /** Converts pixels to signed luma. */
  void luma(long[] colors, int from, int count, byte[] plane, int to) {
    try {
      handles[0].invokeExact(colors, from, count, plane, to);
    } catch (Throwable e) {
      throw unchecked(e);
    }
  }

  /** Interpolates samples half a step further on, and keeps the unrounded sums from index 2. */
  void sixTaps(byte[] planes, int from, int step, int count, int to, short[] sums) {
    try {
      handles[1].invokeExact(planes, from, step, count, to, sums);
    } catch (Throwable e) {
      throw unchecked(e);
    }
  }

  /** Interpolates such sums along their row. */
  void sixTapsOfSums(short[] sums, int count, byte[] planes, int to) {
    try {
      handles[2].invokeExact(sums, count, planes, to);
    } catch (Throwable e) {
      throw unchecked(e);
    }
  }

  /** Mixes a part of two tiles, with a weight in 64ths for the second. */
  public void blend(byte[] first, byte[] second, int weight, byte[] tile, int part) {
    try {
      handles[3].invokeExact(first, second, weight, tile, part);
    } catch (Throwable e) {
      throw unchecked(e);
    }
  }

  /**
   * For each four columns in a range of 16 rows: the squared deviation from the mean of each block.
   */
  void activity(byte[] luma, int from, int stride, int start, int end, int[] activities) {
    try {
      handles[4].invokeExact(luma, from, stride, start, end, activities);
    } catch (Throwable e) {
      throw unchecked(e);
    }
  }

  /**
   * Finds the squared error of each block of a part, and returns an estimate of what coding the
   * part will cost. That is the sum of the errors, each bent down above the knee, from where a
   * residual removes most of an error for less.
   */
  public int compare(byte[] source, byte[] tile, int part, int knee, int[] errors) {
    try {
      return (int) handles[5].invokeExact(source, tile, part, knee, errors);
    } catch (Throwable e) {
      throw unchecked(e);
    }
  }

  /** Transforms the difference of two tiles into coefficients, laid out as {@link Levels} are. */
  public void forward(byte[] source, byte[] tile, int part, int[] coefficients) {
    try {
      handles[6].invokeExact(source, tile, part, coefficients);
    } catch (Throwable e) {
      throw unchecked(e);
    }
  }

  /** Applies {@link Quantizer#quantize} to each block of a part. */
  public void quantize(int[] coefficients, int part, Quantizer quantizer, Levels levels) {
    try {
      handles[7].invokeExact(coefficients, part, quantizer, levels);
    } catch (Throwable e) {
      throw unchecked(e);
    }
  }

  /**
   * Turns levels into 64ths of a sample as a decoder does (8.5.12), each block's in reading order.
   */
  public void inverse(Levels levels, int part, Quantizer quantizer, int[] residual) {
    try {
      handles[8].invokeExact(levels, part, quantizer, residual);
    } catch (Throwable e) {
      throw unchecked(e);
    }
  }

  /**
   * Adds such a residual to a tile, and with it each block's DC coefficient, if that is sent apart.
   */
  public void add(int[] residual, int[] dc, int part, byte[] tile) {
    try {
      handles[9].invokeExact(residual, dc, part, tile);
    } catch (Throwable e) {
      throw unchecked(e);
    }
  }

  private static RuntimeException unchecked(Throwable thrown) {
    if (thrown instanceof Error error) {
      throw error;
    }
    return thrown instanceof RuntimeException e ? e : new IllegalStateException(thrown);
  }
}
