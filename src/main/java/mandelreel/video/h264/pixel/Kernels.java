package mandelreel.video.h264.pixel;

import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.reflect.Method;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import mandelreel.machine.Simd;

/**
 * The hottest loops, each in its plain or its vector form. Both give the same results.
 *
 * <p>They are called through handles, which the JIT does not see through. Inlined into a large
 * caller they would exceed the inlining budget, which boxes vectors and slows access to longs.
 */
public final class Kernels {
  /** A count of pixels is a multiple of this, and a count of samples a multiple of half of it. */
  static final int RUN = 64;

  static final List<String> NAMES =
      List.of(
          "luma",
          "chroma",
          "sixTaps",
          "sixTapsOfSums",
          "blend",
          "errors",
          "exceeding",
          "read",
          "average16",
          "bilinear8");

  /** The first so many have a vector form. The others gain little from one. */
  static final int VECTOR_FORMS = 7;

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
  void luma(int[] rgb, int from, int count, byte[] plane, int to) {
    try {
      handles[0].invokeExact(rgb, from, count, plane, to);
    } catch (Throwable e) {
      throw unchecked(e);
    }
  }

  /** Converts two rows of pixels to signed Cb and Cr, with a byte of scratch for each column. */
  void chroma(int[] rgb, int upper, int lower, int count, byte[][] planes, int to, byte[] scratch) {
    try {
      handles[1].invokeExact(rgb, upper, lower, count, planes, to, scratch);
    } catch (Throwable e) {
      throw unchecked(e);
    }
  }

  /** Interpolates samples half a step further on, and keeps the unrounded sums from index 2. */
  void sixTaps(byte[] planes, int from, int step, int count, int to, short[] sums) {
    try {
      handles[2].invokeExact(planes, from, step, count, to, sums);
    } catch (Throwable e) {
      throw unchecked(e);
    }
  }

  /** Interpolates such sums along their row. */
  void sixTapsOfSums(short[] sums, int count, byte[] planes, int to) {
    try {
      handles[3].invokeExact(sums, count, planes, to);
    } catch (Throwable e) {
      throw unchecked(e);
    }
  }

  /** Mixes the luma or the chroma of two tiles, with a weight in 64ths for the second. */
  public void blend(byte[] first, byte[] second, int weight, byte[] tile, int start, int end) {
    try {
      handles[4].invokeExact(first, second, weight, tile, start, end);
    } catch (Throwable e) {
      throw unchecked(e);
    }
  }

  /** The squared errors of the blocks of a tile, between two even block numbers. */
  public void errors(byte[] tile, byte[] other, int start, int end, int[] errors) {
    try {
      handles[5].invokeExact(tile, other, start, end, errors);
    } catch (Throwable e) {
      throw unchecked(e);
    }
  }

  /** The union of the bits of those of 64 coefficients whose size exceeds their limit. */
  public long exceeding(int[] coefficients, int[] limits, int[] bits) {
    try {
      return (long) handles[6].invokeExact(coefficients, limits, bits);
    } catch (Throwable e) {
      throw unchecked(e);
    }
  }

  /** Fills a tile from a picture's planes, in which samples are signed. */
  public void read(byte[][] planes, int width, int column, int row, byte[] tile) {
    try {
      handles[7].invokeExact(planes, width, column, row, tile);
    } catch (Throwable e) {
      throw unchecked(e);
    }
  }

  /** The mean of two luma blocks of 16x16, rounded up. */
  void average16(byte[] plane, int first, int second, int stride, byte[] tile) {
    try {
      handles[8].invokeExact(plane, first, second, stride, tile);
    } catch (Throwable e) {
      throw unchecked(e);
    }
  }

  /** Interpolates a macroblock's chroma, from a Cb plane and the Cr plane after it. */
  void bilinear8(byte[] planes, int from, int planeSize, int stride, int mv, byte[] tile) {
    try {
      handles[9].invokeExact(planes, from, planeSize, stride, mv, tile);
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
