package mandelreel.video.h264.pixel;

import java.util.Arrays;
import org.jcodec.common.model.ColorSpace;
import org.jcodec.common.model.Picture;

/** RGB to limited-range BT.709 at 4:2:0, in JCodec's signed samples. */
public final class YuvConverter {
  private final int width;
  private final int height;
  private final Kernels kernels;
  private final byte[] scratch;

  public YuvConverter(int width, int height, Kernels kernels) {
    this.width = width;
    this.height = height;
    this.kernels = kernels;
    scratch = new byte[width];
  }

  /** A picture of whole macroblocks. */
  public Picture newPicture() {
    return Picture.create((width + 15) & -16, (height + 15) & -16, ColorSpace.YUV420);
  }

  /** Fills such a picture, repeating the last column and row into its padding. */
  public void convert(int[] rgb, Picture picture) {
    int stride = picture.getWidth();
    byte[][] planes = picture.getData();
    int bulk = width & -Kernels.RUN;
    int rest = width - bulk;
    for (int y = 0; y < height; y++) {
      int from = y * width;
      kernels.luma(rgb, from, bulk, planes[0], y * stride);
      ScalarKernels.luma(rgb, from + bulk, rest, planes[0], y * stride + bulk);
      if (y % 2 == 1) {
        int to = y / 2 * stride / 2;
        kernels.chroma(rgb, from - width, from, bulk, planes, to, scratch);
        ScalarKernels.chroma(rgb, from - rest, from + bulk, rest, planes, to + bulk / 2, scratch);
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
