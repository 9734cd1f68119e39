package mandelreel.video.h264.pixel;

import java.util.Arrays;
import mandelreel.pixel.Bt709;
import org.jcodec.common.model.ColorSpace;
import org.jcodec.common.model.Picture;

/** RGB to limited-range BT.709 at 4:2:0, in JCodec's signed samples. */
public final class YuvConverter {
  private final int width;
  private final int height;
  private final Kernels kernels;

  public YuvConverter(int width, int height, Kernels kernels) {
    this.width = width;
    this.height = height;
    this.kernels = kernels;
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
      ScalarKernels.luma(colors, from + bulk, width - bulk, planes[0], y * stride + bulk);
      if (y % 2 == 1) {
        chroma(colors, from - width, planes[1], planes[2], y / 2 * stride / 2);
      }
    }
    pad(planes[0], width, height, stride);
    pad(planes[1], width / 2, height / 2, stride / 2);
    pad(planes[2], width / 2, height / 2, stride / 2);
  }

  /** Converts the two rows from an index on. */
  private void chroma(long[] colors, int from, byte[] cb, byte[] cr, int to) {
    for (int i = 0; i < width / 2; i++) {
      int at = from + 2 * i;
      long sum = 2 * (colors[at] + colors[at + 1] + colors[at + width] + colors[at + width + 1]);
      cb[to + i] = (byte) Bt709.cb(sum, 8);
      cr[to + i] = (byte) Bt709.cr(sum, 8);
    }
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
