package mandelreel.pixel;

/**
 * An sRGB color in a long: red, green and blue with 15 bits each, in fields of 21.
 *
 * <p>The six spare bits let plain arithmetic work on all three channels at once. Up to 64 colors
 * may be added, or colors multiplied by weights that add up to {@link #WHOLE}. One load then
 * fetches a color, which makes filtering and resampling four times as fast as on planes of floats.
 */
public final class Rgb {
  /** What one level of an eight-bit channel is worth. */
  public static final int LEVEL = 128;

  /** The value of a channel in white. */
  public static final int FULL = 255 * LEVEL;

  public static final int WEIGHT_BITS = 6;

  /** A weight of one. */
  public static final int WHOLE = 1 << WEIGHT_BITS;

  /** The bits from one channel to the next. Blue is the lowest. */
  public static final int FIELD = 21;

  /** A one in each channel. */
  public static final long EACH = 1L << (2 * FIELD) | 1L << FIELD | 1;

  /** The bits that a color uses. */
  public static final long MASK = 0x7fff * EACH;

  private static final int FIELD_MASK = (1 << FIELD) - 1;

  private Rgb() {}

  /** From channels of 0 to {@link #FULL}. */
  public static long of(int red, int green, int blue) {
    return (long) red << (2 * FIELD) | (long) green << FIELD | blue;
  }

  /** From channels of 0 to 1. Others are clipped. */
  public static long ofShares(double red, double green, double blue) {
    return of(channel(red), channel(green), channel(blue));
  }

  private static int channel(double share) {
    return (int) Math.round(FULL * Math.max(0, Math.min(1, share)));
  }

  /** From 0xRRGGBB. */
  public static long widen(int rgb) {
    return of(rgb >> 16 & 0xff, rgb >> 8 & 0xff, rgb & 0xff) * LEVEL;
  }

  /** The nearest 0xRRGGBB. */
  public static int narrow(long color) {
    long rounded = color + LEVEL / 2 * EACH;
    return (red(rounded) / LEVEL) << 16 | (green(rounded) / LEVEL) << 8 | (blue(rounded) / LEVEL);
  }

  /** A channel of a color, or of a sum of colors. */
  public static int red(long color) {
    return (int) (color >>> (2 * FIELD));
  }

  public static int green(long color) {
    return (int) (color >>> FIELD) & FIELD_MASK;
  }

  public static int blue(long color) {
    return (int) color & FIELD_MASK;
  }

  /** The most by which two colors differ in a channel. */
  public static int difference(long a, long b) {
    int redOrGreen = Math.max(Math.abs(red(a) - red(b)), Math.abs(green(a) - green(b)));
    return Math.max(redOrGreen, Math.abs(blue(a) - blue(b)));
  }

  /** The color for a sum whose weights add up to {@link #WHOLE}. */
  public static long weighed(long sum) {
    return (sum + WHOLE / 2 * EACH) >>> WEIGHT_BITS & MASK;
  }

  /** The color for a sum of so many colors. */
  private static long mean(long sum, int count) {
    if (Integer.bitCount(count) == 1) {
      return weighed(sum << (WEIGHT_BITS - Integer.numberOfTrailingZeros(count)));
    }
    float each = 1f / count;
    return of(
        (int) (red(sum) * each + 0.5f),
        (int) (green(sum) * each + 0.5f),
        (int) (blue(sum) * each + 0.5f));
  }

  /**
   * Averages a row of squares of {@code side} by {@code side} colors, at most 8 by 8, whose top
   * left is at index {@code from}. The means go to {@code out} from index {@code at} on.
   */
  public static void average(long[] colors, int from, int side, int squares, long[] out, int at) {
    int stride = side * squares;
    if (side == 2) {
      for (int i = 0, corner = from; i < squares; i++, corner += 2) {
        long upper = colors[corner] + colors[corner + 1];
        out[at + i] = mean(upper + colors[corner + stride] + colors[corner + stride + 1], 4);
      }
      return;
    }
    for (int i = 0; i < squares; i++) {
      long sum = 0;
      for (int row = from + i * side; row < from + side * stride; row += stride) {
        for (int x = 0; x < side; x++) {
          sum += colors[row + x];
        }
      }
      out[at + i] = mean(sum, side * side);
    }
  }

  /** A mixture, with a weight of up to {@link #WHOLE} for the second color. */
  public static long mix(long first, long second, int weight) {
    return weighed(first * WHOLE + (second - first) * weight);
  }

  /** A mixture in finer steps, with a share of 0 to 1 for the second color. */
  public static long blend(long first, long second, double share) {
    int weight = (int) (share * (WHOLE * WHOLE) + 0.5);
    long coarse = first * WHOLE + (second - first) * (weight >> WEIGHT_BITS);
    // The low bits of the weight add one more step of the coarse mixture, in part.
    return weighed(coarse + mix(first, second, weight & (WHOLE - 1)) - first);
  }
}
