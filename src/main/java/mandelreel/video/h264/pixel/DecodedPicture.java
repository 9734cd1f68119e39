package mandelreel.video.h264.pixel;

import static mandelreel.pixel.Bytes.load;
import static mandelreel.pixel.Bytes.store;
import static mandelreel.pixel.Bytes.storeFour;
import static mandelreel.video.h264.pixel.Tile.CB;
import static mandelreel.video.h264.pixel.Tile.CR;
import static mandelreel.video.h264.pixel.Tile.EVEN_BYTES;
import static mandelreel.video.h264.pixel.Tile.mean;

import java.util.Arrays;
import org.jcodec.common.model.ColorSpace;
import org.jcodec.common.model.Picture;

/**
 * A picture as a decoder has it. Its edges are repeated into a margin, and its luma is followed by
 * three planes of half-pixel samples, so that any prediction is the mean of two blocks.
 */
public final class DecodedPicture {
  private static final int MARGIN = 32;

  final byte[] luma;
  final int stride;

  /** The Cb plane and then the Cr plane. */
  final byte[] chroma;

  final int chromaStride;
  final int chromaSize;

  // For the one thread that encodes this picture.
  final IntraSquare lumaSquare;
  final IntraSquare chromaSquare;

  private final Kernels kernels;
  private final int width;
  private final int height;
  private final int lumaSize;
  private final short[] sums;

  /** By row and column, whether a macroblock has no detail. */
  private final boolean[][] smooth;

  /** Those of such macroblocks. */
  private final Sketches sketches;

  /** For each quarter-pixel position, where the two samples are whose mean it is. */
  private final int[] firstOffsets = new int[16];

  private final int[] secondOffsets = new int[16];

  public DecodedPicture(int columns, int rows, Kernels kernels) {
    this.kernels = kernels;
    width = 16 * columns;
    height = 16 * rows;
    stride = (width + 2 * MARGIN + 31) & -32; // whole vectors
    lumaSize = stride * (height + 2 * MARGIN);
    luma = new byte[4 * lumaSize];
    chromaStride = stride / 2;
    chromaSize = lumaSize / 4;
    chroma = new byte[2 * chromaSize];
    lumaSquare = new IntraSquare(luma, stride, 16);
    chromaSquare = new IntraSquare(chroma, chromaStride, 8);
    smooth = new boolean[rows][columns];
    sketches = new Sketches(columns, rows);
    sums = new short[stride + 8];
    for (int i = 0; i < 16; i++) {
      int x = i & 3;
      int y = i >> 2;
      // Between four half-pixel samples, the standard takes the diagonal without a whole pixel.
      int flip = (x & y & 1) & ~((x >> 1) + (y >> 1));
      firstOffsets[i] = halfSampleOffset((x >> 1) + flip, y >> 1);
      secondOffsets[i] = halfSampleOffset(((x + 1) >> 1) - flip, (y + 1) >> 1);
    }
  }

  private int halfSampleOffset(int x, int y) {
    return ((x & 1) + 2 * (y & 1)) * lumaSize + (y >> 1) * stride + (x >> 1);
  }

  int lumaIndex(int x, int y) {
    return (y + MARGIN) * stride + x + MARGIN;
  }

  int chromaIndex(int x, int y) {
    return (y + MARGIN / 2) * chromaStride + x + MARGIN / 2;
  }

  /** Takes a finished macroblock. */
  public void put(byte[] tile, int column, int row, boolean isSmooth) {
    smooth[row][column] = isSmooth;
    if (isSmooth) {
      sketches.put(column, row, tile, 0, Tile.ROW);
    }
    for (int y = 0, at = lumaIndex(16 * column, 16 * row); y < 16; y++, at += stride) {
      store(luma, at, load(tile, Tile.row(y, 16)));
      store(luma, at + 8, load(tile, Tile.row(y, 16) + 8));
    }
    for (int y = 0, at = chromaIndex(8 * column, 8 * row); y < 8; y++, at += chromaStride) {
      store(chroma, at, load(tile, CB + Tile.row(y, 8)));
      store(chroma, at + chromaSize, load(tile, CR + Tile.row(y, 8)));
    }
  }

  /** Makes the finished picture ready to predict from. */
  public void prepareAsReference() {
    repeatEdges(luma, 0, stride, width, height, MARGIN);
    repeatEdges(chroma, 0, chromaStride, width / 2, height / 2, MARGIN / 2);
    repeatEdges(chroma, chromaSize, chromaStride, width / 2, height / 2, MARGIN / 2);
    for (int y = 4; y < height + 2 * MARGIN - 4; y++) {
      // The first two and last three samples of a row are meaningless, and never read.
      int row = y * stride;
      kernels.sixTaps(luma, row, 1, stride, row + lumaSize, sums);
      kernels.sixTaps(luma, row, stride, stride, row + 2 * lumaSize, sums);
      kernels.sixTapsOfSums(sums, stride, luma, row + 3 * lumaSize);
    }
  }

  private static void repeatEdges(
      byte[] plane, int start, int stride, int width, int height, int margin) {
    int first = start + margin * stride;
    int last = first + (height - 1) * stride;
    for (int row = first; row <= last; row += stride) {
      Arrays.fill(plane, row, row + margin, plane[row + margin]);
      Arrays.fill(plane, row + margin + width, row + stride, plane[row + margin + width - 1]);
    }
    for (int y = 1; y <= margin; y++) {
      System.arraycopy(plane, first, plane, first - y * stride, stride);
      System.arraycopy(plane, last, plane, last + y * stride, stride);
    }
  }

  /** Predicts the luma of the macroblock at pixel (x, y), from a vector for each quarter. */
  public void predictLuma(int x, int y, int[] mvs, byte[] tile) {
    if (uniform(mvs)) {
      predictWhole(wholePixel(x, y, mvs[0]), phase(mvs[0]), tile);
      return;
    }
    for (int quarter = 0; quarter < 4; quarter++) {
      int left = 8 * (quarter & 1);
      int top = 4 * (quarter & 2);
      int from = wholePixel(x + left, y + top, mvs[quarter]);
      predictQuarter(from, phase(mvs[quarter]), tile, Tile.row(top, 16) + left);
    }
  }

  private void predictWhole(int from, int phase, byte[] tile) {
    int first = from + firstOffsets[phase];
    int second = from + secondOffsets[phase];
    for (int y = 0; y < 16; y++, first += stride, second += stride) {
      store(tile, Tile.row(y, 16), mean(load(luma, first), load(luma, second)));
      store(tile, Tile.row(y, 16) + 8, mean(load(luma, first + 8), load(luma, second + 8)));
    }
  }

  private void predictQuarter(int from, int phase, byte[] tile, int to) {
    int first = from + firstOffsets[phase];
    int second = from + secondOffsets[phase];
    for (int y = 0; y < 8; y++, first += stride, second += stride) {
      store(tile, to + Tile.row(y, 16), mean(load(luma, first), load(luma, second)));
    }
  }

  /** Predicts the chroma of that macroblock. */
  public void predictChroma(int x, int y, int[] mvs, byte[] tile) {
    if (uniform(mvs)) {
      int from = wholeChromaPixel(x / 2, y / 2, mvs[0]);
      predictChromaPlane(from, mvs[0], tile, CB);
      predictChromaPlane(from + chromaSize, mvs[0], tile, CR);
      return;
    }
    for (int quarter = 0; quarter < 4; quarter++) {
      int from =
          wholeChromaPixel(x / 2 + 4 * (quarter & 1), y / 2 + 2 * (quarter & 2), mvs[quarter]);
      predictChromaQuarter(from, mvs[quarter], tile, 4 * quarter);
    }
  }

  private void predictChromaPlane(int from, int mv, byte[] tile, int to) {
    int x = MotionVector.x(mv) & 7;
    int y = MotionVector.y(mv) & 7;
    long evenAbove = across(load(chroma, from), load(chroma, from + 1), x);
    long oddAbove = across(load(chroma, from + 1), load(chroma, from + 2), x);
    for (int row = 0, at = from + chromaStride; row < 8; row++, at += chromaStride) {
      long next = load(chroma, at + 1);
      long even = across(load(chroma, at), next, x);
      long odd = across(next, next >>> 8, x);
      store(
          tile,
          to + Tile.row(row, 8),
          Tile.pack(between(evenAbove, even, y), between(oddAbove, odd, y)));
      evenAbove = even;
      oddAbove = odd;
    }
  }

  /** Interpolates a block of Cb in the low half of a long, and that of Cr in the high half. */
  private void predictChromaQuarter(int from, int mv, byte[] tile, int to) {
    int x = MotionVector.x(mv) & 7;
    int y = MotionVector.y(mv) & 7;
    long evenAbove = 0;
    long oddAbove = 0;
    for (int row = -1, at = from; row < 4; row++, at += chromaStride) {
      long cb = load(chroma, at);
      long cr = load(chroma, at + chromaSize);
      long next = (cb >>> 8 & 0xffffffffL) | cr >>> 8 << 32;
      long even = across((cb & 0xffffffffL) | cr << 32, next, x);
      long odd = across(next, next >>> 8, x);
      if (row >= 0) {
        long both = Tile.pack(between(evenAbove, even, y), between(oddAbove, odd, y));
        storeFour(tile, CB + to + row * Tile.ROW, (int) both);
        storeFour(tile, CR + to + row * Tile.ROW, (int) (both >>> 32));
      }
      evenAbove = even;
      oddAbove = odd;
    }
  }

  /** Interpolates between the even bytes of two longs, at so many eighths. */
  private static long across(long left, long right, int eighths) {
    return between(left & EVEN_BYTES, right & EVEN_BYTES, eighths);
  }

  private static long between(long first, long second, int eighths) {
    return 8 * first + (second - first) * eighths;
  }

  /**
   * Sketches what a vector predicts for the macroblock at pixel (x, y), to the nearest pixel. False
   * means that there is detail, of which a sketch tells nothing.
   */
  public boolean sketch(int x, int y, int mv, Sketch sketch) {
    int left = x + ((MotionVector.x(mv) + 2) >> 2);
    int top = y + ((MotionVector.y(mv) + 2) >> 2);
    int first = near(left, 0, width - 1) >> 4;
    int last = near(left + 15, 0, width - 1) >> 4;
    boolean[] upper = smooth[near(top, 0, height - 1) >> 4];
    boolean[] lower = smooth[near(top + 15, 0, height - 1) >> 4];
    if (!(upper[first] && upper[last] && lower[first] && lower[last])) {
      return false;
    }
    sketches.interpolate(left, top, sketch);
    return true;
  }

  private int wholeChromaPixel(int x, int y, int mv) {
    return chromaIndex(
        near(x + (MotionVector.x(mv) >> 3), -12, width / 2 + 4),
        near(y + (MotionVector.y(mv) >> 3), -12, height / 2 + 4));
  }

  public static boolean uniform(int[] mvs) {
    return ((mvs[0] ^ mvs[1]) | (mvs[0] ^ mvs[2]) | (mvs[0] ^ mvs[3])) == 0;
  }

  private static int phase(int mv) {
    return (MotionVector.x(mv) & 3) + 4 * (MotionVector.y(mv) & 3);
  }

  private int wholePixel(int x, int y, int mv) {
    return lumaIndex(
        near(x + (MotionVector.x(mv) >> 2), -24, width + 8),
        near(y + (MotionVector.y(mv) >> 2), -24, height + 8));
  }

  /** A block further outside the picture has the same samples as one at these bounds. */
  private static int near(int position, int low, int high) {
    return Math.max(low, Math.min(high, position));
  }

  /** A copy in JCodec's form, in which samples are signed. */
  public Picture toPicture() {
    Picture picture = Picture.create(width, height, ColorSpace.YUV420);
    copySigned(luma, lumaIndex(0, 0), stride, picture.getPlaneData(0), width);
    for (int plane = 0; plane < 2; plane++) {
      int from = chromaIndex(0, 0) + plane * chromaSize;
      copySigned(chroma, from, chromaStride, picture.getPlaneData(1 + plane), width / 2);
    }
    return picture;
  }

  private static void copySigned(byte[] from, int start, int stride, byte[] to, int width) {
    for (int i = 0; i < to.length; i += 8) {
      store(to, i, load(from, start + i / width * stride + i % width) ^ Tile.HIGH_BITS);
    }
  }
}
