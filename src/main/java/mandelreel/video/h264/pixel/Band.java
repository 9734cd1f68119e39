package mandelreel.video.h264.pixel;

import java.util.Arrays;
import mandelreel.pixel.BytePlane;
import mandelreel.pixel.Frame;
import mandelreel.pixel.Raster;
import mandelreel.pixel.YuvFrame;

/**
 * Turns pictures into {@link SourcePicture}s, a row of macroblocks at a time, which stays in the
 * nearest caches. The last column and row of pixels are repeated to fill whole macroblocks. For one
 * thread at a time.
 */
public final class Band {
  final int stride;
  final byte[] luma;
  final byte[] cb;
  final byte[] cr;

  private final int width;
  private final int height;
  private final Kernels kernels;

  /** Of each square of four pixels in two rows. */
  private final long[] sums;

  /** Of each column of blocks. */
  private final int[] activities;

  public Band(int width, int height, Kernels kernels) {
    this.width = width;
    this.height = height;
    this.kernels = kernels;
    stride = (width + 2 * Kernels.OVERRUN + Kernels.RUN - 1) & -Kernels.RUN;
    luma = new byte[16 * stride];
    cb = new byte[4 * stride];
    cr = new byte[4 * stride];
    sums = new long[width / 2];
    activities = new int[stride / 4];
  }

  /** A picture with room for all rows. */
  public static SourcePicture newPicture(int width, int height) {
    return new SourcePicture((width + 15) / 16, (height + 15) / 16);
  }

  /** Fills in one row of macroblocks. */
  public void convert(Raster from, int row, SourcePicture to) {
    int rows = Math.min(16, height - 16 * row);
    if (from instanceof YuvFrame frame) {
      copy(frame.luma(), 16 * row, rows, luma, stride);
      copy(frame.cb(), 8 * row, rows / 2, cb, stride / 2);
      copy(frame.cr(), 8 * row, rows / 2, cr, stride / 2);
    } else if (from instanceof Frame frame) {
      kernels.expectRgb();
      for (int y = 0; y < rows; y += 2) {
        convertTwoRows(frame.pixels(), (16 * row + y) * width, y);
      }
    }
    pad(luma, width, rows, stride);
    pad(cb, width / 2, rows / 2, stride / 2);
    pad(cr, width / 2, rows / 2, stride / 2);
    kernels.activity(luma, stride, activities);
    to.put(this, row);
  }

  int activity(int column) {
    int at = 4 * column;
    return activities[at] + activities[at + 1] + activities[at + 2] + activities[at + 3];
  }

  private static void copy(BytePlane plane, int top, int rows, byte[] to, int stride) {
    for (int y = 0; y < rows; y++) {
      System.arraycopy(plane.samples(), (top + y) * plane.width(), to, y * stride, plane.width());
    }
  }

  private void convertTwoRows(long[] colors, int from, int y) {
    int bulk = width & -Kernels.RUN;
    for (int i = 0; i < 2; i++) {
      int at = from + i * width;
      kernels.luma(colors, at, bulk, luma, (y + i) * stride);
      Kernels.PLAIN.luma(colors, at + bulk, width - bulk, luma, (y + i) * stride + bulk);
    }
    for (int x = 0, at = from; x < width / 2; x++, at += 2) {
      sums[x] = colors[at] + colors[at + 1] + colors[at + width] + colors[at + width + 1];
    }
    kernels.chroma(sums, 0, bulk / 2, cb, cr, y * stride / 4);
    Kernels.PLAIN.chroma(sums, bulk / 2, width / 2, cb, cr, y * stride / 4);
  }

  private static void pad(byte[] plane, int width, int height, int stride) {
    for (int row = 0; width < stride && row < height * stride; row += stride) {
      Arrays.fill(plane, row + width, row + stride, plane[row + width - 1]);
    }
    for (int row = height * stride; row < plane.length; row += stride) {
      System.arraycopy(plane, row - stride, plane, row, stride);
    }
  }
}
