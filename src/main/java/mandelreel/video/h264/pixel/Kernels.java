package mandelreel.video.h264.pixel;

import static mandelreel.pixel.Bytes.EACH_SHORT;
import static mandelreel.pixel.Bytes.load;
import static mandelreel.pixel.Bytes.store;
import static mandelreel.video.h264.pixel.Levels.STRIDE;
import static mandelreel.video.h264.pixel.Tile.EVEN_BYTES;
import static mandelreel.video.h264.pixel.Tile.ROW;

import mandelreel.machine.Vectorization;
import mandelreel.pixel.Bt709;
import mandelreel.pixel.Rgb;

/**
 * The encoder's hottest loops, in plain Java. {@link VectorKernels} gives the same results. A
 * <i>part</i> of a tile is {@link Tile#LUMA} or {@link Tile#CHROMA}.
 */
public class Kernels {
  /** A count of pixels is a multiple of this, and a count of samples a multiple of half of it. */
  static final int RUN = 64;

  /** A conversion may write so many bytes past its end. */
  static final int OVERRUN = 4;

  public static final Kernels PLAIN = new Kernels();

  static final int CHROMA_SHIFT = Bt709.SUM_BITS - 8;

  /** Lifts grey to the middle, and rounds. */
  static final int CHROMA_OFFSET = (128 << CHROMA_SHIFT) + (1 << (CHROMA_SHIFT - 1));

  /** Keeps a lane of six taps above zero, and rounds it. */
  private static final int LIFT = 0x8000 + 16;

  private static final long LIFTS = EACH_SHORT << 15 | EACH_SHORT << 4;

  /** For each coefficient in reading order, its position in the zigzag scan. */
  static final int[] POSITIONS = {0, 1, 5, 6, 2, 4, 7, 12, 3, 8, 11, 13, 9, 10, 14, 15};

  Kernels() {}

  public static Kernels of(Vectorization vectorization) {
    return vectorization.choose(() -> VectorKernels.create(), () -> PLAIN);
  }

  /** Hears that {@link #luma} and {@link #chroma} are about to be used. */
  void expectRgb() {}

  /** Converts pixels to luma. */
  void luma(long[] colors, int from, int count, byte[] plane, int to) {
    for (int i = 0; i < count; i++) {
      plane[to + i] = (byte) Bt709.luma(colors[from + i], 8);
    }
  }

  /** Converts a range of sums of four pixels to chroma, which goes {@code at} further on. */
  void chroma(long[] sums, int from, int to, byte[] cb, byte[] cr, int at) {
    for (int i = from; i < to; i++) {
      int green = Rgb.green(sums[i]);
      int red = (Rgb.red(sums[i]) - green) >> 2;
      int blue = (Rgb.blue(sums[i]) - green) >> 2;
      cb[at + i] =
          (byte) ((red * Bt709.CB_RED + blue * Bt709.CHROMA_PEAK + CHROMA_OFFSET) >> CHROMA_SHIFT);
      cr[at + i] =
          (byte) ((red * Bt709.CHROMA_PEAK + blue * Bt709.CR_BLUE + CHROMA_OFFSET) >> CHROMA_SHIFT);
    }
  }

  /** Interpolates samples half a step further on, and keeps the unrounded sums from index 2. */
  void sixTaps(byte[] planes, int from, int step, int count, int to, short[] sums) {
    for (int i = 0; i < count; i += 8) {
      int at = from + i;
      long a = load(planes, at - 2 * step);
      long b = load(planes, at - step);
      long c = load(planes, at);
      long d = load(planes, at + step);
      long e = load(planes, at + 2 * step);
      long f = load(planes, at + 3 * step);
      long even = liftedTaps(a, b, c, d, e, f);
      long odd = liftedTaps(a >>> 8, b >>> 8, c >>> 8, d >>> 8, e >>> 8, f >>> 8);
      for (int lane = 0; lane < 4; lane++) {
        sums[i + 2 + 2 * lane] = (short) ((even >>> (16 * lane)) - LIFT);
        sums[i + 3 + 2 * lane] = (short) ((odd >>> (16 * lane)) - LIFT);
      }
      store(planes, to + i, clipLanes(even) | clipLanes(odd) << 8);
    }
  }

  private static long liftedTaps(long a, long b, long c, long d, long e, long f) {
    long inner = 4 * ((c & EVEN_BYTES) + (d & EVEN_BYTES)) - (b & EVEN_BYTES) - (e & EVEN_BYTES);
    return 5 * inner + (a & EVEN_BYTES) + (f & EVEN_BYTES) + LIFTS;
  }

  /**
   * Lifted sums to samples. Bit 15 tells that a sum is positive, and bit 13 that it is too large.
   */
  private static long clipLanes(long lifted) {
    long positive = (lifted >>> 15 & EACH_SHORT) * 255;
    long large = (lifted >>> 13 & EACH_SHORT) * 255;
    return (lifted >>> 5 | large) & positive;
  }

  /** Interpolates such sums along their row. */
  void sixTapsOfSums(short[] sums, int count, byte[] planes, int to) {
    for (int i = 0; i < count; i++) {
      int sum =
          sums[i]
              + sums[i + 5]
              - 5 * (sums[i + 1] + sums[i + 4])
              + 20 * (sums[i + 2] + sums[i + 3]);
      planes[to + i] = Tile.clip((sum + 512) >> 10);
    }
  }

  /** Mixes a part of two tiles, with a weight in 64ths for the second. */
  public void blend(byte[] first, byte[] second, int weight, byte[] tile, int part) {
    for (int row = 0; row < Tile.BYTES; row += ROW) {
      for (int i = row + 4 * part; i < row + 4 * Tile.end(part); i += 8) {
        long a = load(first, i);
        long b = load(second, i);
        long even = (a & EVEN_BYTES) * (64 - weight) + (b & EVEN_BYTES) * weight;
        long odd = (a >>> 8 & EVEN_BYTES) * (64 - weight) + (b >>> 8 & EVEN_BYTES) * weight;
        store(tile, i, Tile.pack(even, odd));
      }
    }
  }

  /** For each four columns of 16 rows: the squared deviation from the mean of each block. */
  void activity(byte[] luma, int stride, int[] activities) {
    for (int x = 0; x < stride; x += 4) {
      int total = 0;
      for (int top = 0; top < 16; top += 4) {
        int sum = 0;
        int squares = 0;
        for (int y = top; y < top + 4; y++) {
          int at = y * stride + x;
          int a = luma[at] & 255;
          int b = luma[at + 1] & 255;
          int c = luma[at + 2] & 255;
          int d = luma[at + 3] & 255;
          sum += a + b + c + d;
          squares += a * a + b * b + c * c + d * d;
        }
        total += squares - ((sum * sum) >> 4);
      }
      activities[x / 4] = total;
    }
  }

  /**
   * Finds the squared error of each block of a part, and returns an estimate of what coding the
   * part will cost. That is the sum of the errors, each bent down above the knee, from where a
   * residual removes most of an error for less.
   */
  public int compare(byte[] source, byte[] tile, int part, int knee, int[] errors) {
    int cost = 0;
    for (int block = part; block < Tile.end(part); block++) {
      int error = 0;
      for (int at = 4 * block; at < Tile.BYTES; at += ROW) {
        int a = difference(source, tile, at);
        int b = difference(source, tile, at + 1);
        int c = difference(source, tile, at + 2);
        int d = difference(source, tile, at + 3);
        error += a * a + b * b + c * c + d * d;
      }
      errors[block] = error;
      cost += Math.min(error, Math.min((error >> 1) + knee, (error >> 3) + 7 * knee));
    }
    return cost;
  }

  private static int difference(byte[] source, byte[] tile, int at) {
    return (source[at] & 255) - (tile[at] & 255);
  }

  /** Transforms the difference of two tiles into coefficients, laid out as {@link Levels} are. */
  public void forward(byte[] source, byte[] tile, int part, int[] coefficients) {
    for (int block = part; block < Tile.end(part); block++) {
      for (int i = 0; i < 16; i++) {
        coefficients[POSITIONS[i] * STRIDE + block] =
            difference(source, tile, (i >> 2) * ROW + 4 * block + (i & 3));
      }
      for (int i = 0; i < 4; i++) {
        forwardLine(coefficients, block, 4 * i, 1);
      }
      for (int i = 0; i < 4; i++) {
        forwardLine(coefficients, block, i, 4);
      }
    }
  }

  /** Transforms a row or a column of a block in place. */
  private static void forwardLine(int[] values, int block, int first, int step) {
    int a = POSITIONS[first] * STRIDE + block;
    int b = POSITIONS[first + step] * STRIDE + block;
    int c = POSITIONS[first + 2 * step] * STRIDE + block;
    int d = POSITIONS[first + 3 * step] * STRIDE + block;
    int outerSum = values[a] + values[d];
    int innerSum = values[b] + values[c];
    int outerGap = values[a] - values[d];
    int innerGap = values[b] - values[c];
    values[a] = outerSum + innerSum;
    values[b] = 2 * outerGap + innerGap;
    values[c] = outerSum - innerSum;
    values[d] = outerGap - 2 * innerGap;
  }

  /** Applies {@link Quantizer#quantize} to each block of a part. */
  public void quantize(int[] coefficients, int part, Quantizer quantizer, Levels levels) {
    for (int block = part; block < Tile.end(part); block++) {
      quantizer.quantize(coefficients, block, levels);
    }
  }

  /**
   * Turns levels into 64ths of a sample as a decoder does (8.5.12), each block's in reading order.
   */
  public void inverse(Levels levels, int part, Quantizer quantizer, int[] residual) {
    for (int block = part; block < Tile.end(part); block++) {
      int kept = levels.positions(block);
      for (int i = 0; i < 16; i++) {
        int position = POSITIONS[i];
        int level = levels.values[position * STRIDE + block] * (kept >> position & 1);
        residual[i * STRIDE + block] = level * quantizer.steps[position];
      }
      for (int i = 0; i < 4 && kept != 0; i++) {
        inverseLine(residual, 4 * i * STRIDE + block, STRIDE);
      }
      for (int i = 0; i < 4 && kept != 0; i++) {
        inverseLine(residual, i * STRIDE + block, 4 * STRIDE);
      }
    }
  }

  private static void inverseLine(int[] values, int at, int step) {
    int evenSum = values[at] + values[at + 2 * step];
    int evenGap = values[at] - values[at + 2 * step];
    int oddSum = values[at + step] + (values[at + 3 * step] >> 1);
    int oddGap = (values[at + step] >> 1) - values[at + 3 * step];
    values[at] = evenSum + oddSum;
    values[at + step] = evenGap + oddGap;
    values[at + 2 * step] = evenGap - oddGap;
    values[at + 3 * step] = evenSum - oddSum;
  }

  /**
   * Adds such a residual to a tile, and with it each block's DC coefficient, if that is sent apart.
   */
  public void add(int[] residual, int[] dc, int part, byte[] tile) {
    for (int block = part; block < Tile.end(part); block++) {
      for (int i = 0; i < 16; i++) {
        int at = (i >> 2) * ROW + 4 * block + (i & 3);
        int change = (residual[i * STRIDE + block] + dc[block] + 32) >> 6;
        tile[at] = Tile.clip((tile[at] & 255) + change);
      }
    }
  }
}
