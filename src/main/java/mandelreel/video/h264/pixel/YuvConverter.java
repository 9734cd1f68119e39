package mandelreel.video.h264.pixel;

import java.util.Arrays;
import org.jcodec.common.model.ColorSpace;
import org.jcodec.common.model.Picture;

/** RGB to limited-range BT.709 at 4:2:0, in JCodec's signed samples. */
public final class YuvConverter {
  private final int width;
  private final int height;
  private final Kernels kernels;

  /** Of each square of four pixels in two rows. */
  private final long[] sums;

  public YuvConverter(int width, int height, Kernels kernels) {
    this.width = width;
    this.height = height;
    this.kernels = kernels;
    sums = new long[width / 2];
  }

  /** A picture of whole macroblocks. */
  public Picture newPicture() {
    return Picture.create((width + 15) & -16, (height + 15) & -16, ColorSpace.YUV420);
  }

  /** Fills such a picture, repeating the last column and row into its padding. */
  public void convert(long[] colors, Picture picture) {
    int stride = picture.getWidth();
    byte[][] planes = picture.getData();
    int bulk = width & -Kernels.RUN;
    for (int y = 0; y < height; y++) {
      int from = y * width;
      kernels.luma(colors, from, bulk, planes[0], y * stride);
      Kernels.PLAIN.luma(colors, from + bulk, width - bulk, planes[0], y * stride + bulk);
      if (y % 2 == 1) {
        int to = y / 2 * stride / 2;
        for (int x = 0; x < width; x += 2) {
          int at = from + x;
          sums[x / 2] = colors[at] + colors[at + 1] + colors[at - width] + colors[at - width + 1];
        }
        kernels.chroma(sums, 0, bulk / 2, planes[1], planes[2], to);
        Kernels.PLAIN.chroma(sums, bulk / 2, width / 2, planes[1], planes[2], to);
      }
    }
    pad(planes[0], width, height, stride);
    pad(planes[1], width / 2, height / 2, stride / 2);
    pad(planes[2], width / 2, height / 2, stride / 2);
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
