package mandelreel.video.h264.pixel;

import static mandelreel.video.h264.pixel.Blocks.CHROMA;
import static mandelreel.video.h264.pixel.Blocks.HIGH_BITS;

import java.util.Arrays;
import org.jcodec.common.model.ColorSpace;
import org.jcodec.common.model.Picture;

/**
 * A picture as a decoder has it. Its edges are repeated into a margin, and its luma is followed by
 * three planes of half-pixel samples, so that any prediction is the mean of two blocks.
 */
public final class DecodedPicture {
  private static final int MARGIN = 32;

  public final byte[] luma;
  public final int stride;

  /** The Cb plane and then the Cr plane. */
  public final byte[] chroma;

  public final int chromaStride;
  public final int chromaSize;

  private final Kernels kernels;
  private final int width;
  private final int height;
  private final int lumaSize;
  private final short[] sums;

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

  public int lumaIndex(int x, int y) {
    return (y + MARGIN) * stride + x + MARGIN;
  }

  public int chromaIndex(int x, int y) {
    return (y + MARGIN / 2) * chromaStride + x + MARGIN / 2;
  }

  public void put(byte[] tile, int column, int row) {
    for (int half = 0; half < 2; half++) {
      int at = lumaIndex(16 * column + 8 * half, 16 * row);
      Blocks.copy8(tile, 8 * half, 16, luma, at, stride, 16, 0);
      at = chromaIndex(8 * column, 8 * row) + half * chromaSize;
      Blocks.copy8(tile, CHROMA + 8 * half, 16, chroma, at, chromaStride, 8, 0);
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
      int at = wholePixel(x, y, mvs[0]);
      int phase = phase(mvs[0]);
      kernels.average16(luma, at + firstOffsets[phase], at + secondOffsets[phase], stride, tile);
      return;
    }
    for (int block = 0; block < 4; block++) {
      predictBlock(x, y, block, mvs[block], tile);
    }
  }

  /** Predicts one quarter of that luma. */
  void predictBlock(int x, int y, int block, int mv, byte[] tile) {
    int at = wholePixel(x + 8 * (block & 1), y + 8 * (block >> 1), mv);
    int first = at + firstOffsets[phase(mv)];
    int second = at + secondOffsets[phase(mv)];
    Blocks.average8(luma, first, second, stride, tile, Blocks.blockStart(block));
  }

  public void predictChroma(int x, int y, int[] mvs, byte[] tile) {
    if (uniform(mvs)) {
      int from = wholeChromaPixel(x / 2, y / 2, mvs[0]);
      kernels.bilinear8(chroma, from, chromaSize, chromaStride, mvs[0], tile);
      return;
    }
    for (int i = 0; i < 8; i++) {
      int mv = mvs[i & 3];
      int left = 4 * (i & 1);
      int top = 2 * (i & 2);
      int plane = i >> 2;
      int from = wholeChromaPixel(x / 2 + left, y / 2 + top, mv) + plane * chromaSize;
      int at = CHROMA + 16 * top + left + 8 * plane;
      Blocks.bilinear(chroma, from, chromaStride, mv, tile, at, 4);
    }
  }

  private int wholeChromaPixel(int x, int y, int mv) {
    return chromaIndex(
        near(x + (MotionVector.x(mv) >> 3), -12, width / 2 + 4),
        near(y + (MotionVector.y(mv) >> 3), -12, height / 2 + 4));
  }

  private static boolean uniform(int[] mvs) {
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
    byte[][] planes = picture.getData();
    for (int x = 0; x < width; x += 8) {
      Blocks.copy8(luma, lumaIndex(x, 0), stride, planes[0], x, width, height, HIGH_BITS);
    }
    for (int plane = 0; plane < 2; plane++) {
      for (int x = 0; x < width / 2; x += 8) {
        int from = chromaIndex(x, 0) + plane * chromaSize;
        Blocks.copy8(
            chroma, from, chromaStride, planes[1 + plane], x, width / 2, height / 2, HIGH_BITS);
      }
    }
    return picture;
  }
}
