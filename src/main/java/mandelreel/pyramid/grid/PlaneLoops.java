package mandelreel.pyramid.grid;

import static mandelreel.pixel.Bytes.EACH_SHORT;
import static mandelreel.pixel.Bytes.load;
import static mandelreel.pixel.Bytes.store;

import mandelreel.machine.Vectorization;
import mandelreel.pixel.Bytes;
import mandelreel.pixel.Rgb;

/**
 * The hot loops on a tile's planes, each of which holds one {@link Component}. A sample takes two
 * bytes, so that one load fetches it with its neighbour. Indices and counts are in samples.
 *
 * <p>These are the plain loops, and {@code VectorPlaneLoops} gives the same bits. A loop may run on
 * to a multiple of {@link #PADDING} elements, and arrays must have room for that.
 */
public class PlaneLoops {
  public static final int PADDING = 32;

  /** The weight of one in {@link #mix}. */
  static final int WHOLE = 32;

  /** An interpolated sample is in 4096ths of a plane's unit. This leaves eight bits of it. */
  static final int FINAL_SHIFT = 12 + Component.BITS - 8;

  /** Half a level, and the half of a unit that {@link Component#of} has cut off on average. */
  static final int FINAL_ROUNDER = (1 << (FINAL_SHIFT - 1)) + (1 << 11);

  PlaneLoops() {}

  public static PlaneLoops fastest() {
    return Vectorization.widest().choose(() -> VectorPlaneLoops.create(), PlaneLoops::new);
  }

  /** Writes the means of the squares of four colors in two rows of a tile. */
  public void halve(long[] colors, int from, long[] means) {
    Rgb.average(colors, from, 2, Tile.SIDE / 2, means, 0);
  }

  /** Writes one component of so many colors to a plane. */
  public void extract(
      long[] colors, int from, int count, Component component, byte[] plane, int to) {
    for (int i = 0; i < count; i += 2) {
      int pair = component.of(colors[from + i]) | component.of(colors[from + i + 1]) << 16;
      Bytes.storeFour(plane, 2 * (to + i), pair);
    }
  }

  /**
   * Blurs a range in place, as {@link mandelreel.pixel.Filters#blur} does.
   *
   * @param weight of the first and of the last tap, in 64ths
   */
  public void blur(byte[] plane, int from, int count, int stride, int taps, int weight) {
    int last = 2 * (taps - 1) * stride;
    for (int at = 2 * from; at < 2 * (from + count); at += 8) {
      long outer = load(plane, at) + load(plane, at + last);
      long inner = load(plane, at + 2 * stride) + load(plane, at + last - 2 * stride);
      store(
          plane,
          at,
          (outer * weight + inner * (32 - weight) + 32 * EACH_SHORT) >>> 6 & 1023 * EACH_SHORT);
    }
  }

  /** Mixes a range of two planes, with a weight of up to {@link #WHOLE} for the second. */
  public void mix(byte[] first, byte[] second, int weight, int from, int count, byte[] out) {
    for (int at = 2 * from; at < 2 * (from + count); at += 8) {
      long sum = load(first, at) * (WHOLE - weight) + load(second, at) * weight;
      store(out, at, (sum + WHOLE / 2 * EACH_SHORT) >>> 5 & 1023 * EACH_SHORT);
    }
  }

  /**
   * Finds where some runs of pixels lie on a plane, and writes that end to end.
   *
   * @param corners the byte at which the sample to each pixel's top left starts
   * @param fractions six bits for that downwards, and below them six for that to the right
   */
  void locate(Runs runs, int width, int[] corners, int[] fractions) {
    for (int run = 0, at = 0; run < runs.count; run++) {
      int x = runs.u[run];
      int y = runs.v[run];
      for (int end = at + runs.lengths[run]; at < end; at++, x += runs.stepU, y += runs.stepV) {
        corners[at] = 2 * ((y >> 16) * width + (x >> 16));
        fractions[at] = (y >> 4 & 0xfc0) | (x >> 10 & 63);
      }
    }
  }

  /**
   * Fetches the sample at each corner, so many bytes further on, with its neighbour to the right.
   * Plain loads are faster than gather instructions on most processors.
   */
  static void gather(byte[] plane, int offset, int[] corners, int count, int[] pairs) {
    for (int i = 0; i < count; i++) {
      pairs[i] = Bytes.loadFour(plane, corners[i] + offset);
    }
  }

  /**
   * Interpolates between such pairs, and rounds to eight bits.
   *
   * @param lowered 64ths of a row that are added to every fraction
   */
  void interpolate(int[] upper, int[] lower, int[] fractions, int lowered, int count, byte[] out) {
    for (int i = 0; i < count; i++) {
      int pair = 64 * upper[i] + (lower[i] - upper[i]) * ((fractions[i] >> 6) + lowered);
      int left = pair & 0xffff;
      int sum = 64 * left + ((pair >>> 16) - left) * (fractions[i] & 63);
      out[i] = (byte) ((sum + FINAL_ROUNDER) >> FINAL_SHIFT);
    }
  }
}
