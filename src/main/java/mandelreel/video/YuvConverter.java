package mandelreel.video;

import java.util.Arrays;
import org.jcodec.common.model.ColorSpace;
import org.jcodec.common.model.Picture;

/** RGB to limited-range BT.709 at 4:2:0, in JCodec's signed samples. */
class YuvConverter {
  // Weights in 65536ths. Each chroma row sums to zero, so that grey has no tint.
  static final int Y_RED = 11966;
  static final int Y_GREEN = 40254;
  static final int Y_BLUE = 4064;
  static final int CB_RED = -6596;
  static final int CR_BLUE = -2639;
  static final int CHROMA_PEAK = 28784;

  /** Rounds, lifts black to 16, and makes the sample signed. */
  static final int Y_OFFSET = 32768 + ((16 - 128) << 16);

  static final int RED_AND_BLUE = 0xff00ff;

  final int width;
  private final int height;

  YuvConverter(int width, int height) {
    this.width = width;
    this.height = height;
  }

  /** A picture of whole macroblocks. */
  final Picture newPicture() {
    return Picture.create((width + 15) & -16, (height + 15) & -16, ColorSpace.YUV420);
  }

  /** Fills such a picture, repeating the last column and row into its padding. */
  final void convert(int[] rgb, Picture picture) {
    int stride = picture.getWidth();
    byte[][] planes = picture.getData();
    for (int y = 0; y < height; y += 2) {
      convertRows(rgb, y, 0, planes, stride);
    }
    pad(planes[0], width, height, stride);
    pad(planes[1], width / 2, height / 2, stride / 2);
    pad(planes[2], width / 2, height / 2, stride / 2);
  }

  /** Converts row y and the next, from a column on. */
  void convertRows(int[] rgb, int y, int firstColumn, byte[][] planes, int stride) {
    byte[] luma = planes[0];
    byte[] cb = planes[1];
    byte[] cr = planes[2];
    int from = y * width;
    int to = y * stride;
    for (int i = firstColumn / 2; i < width / 2; i++) {
      int a = rgb[from + 2 * i];
      int b = rgb[from + 2 * i + 1];
      int c = rgb[from + width + 2 * i];
      int d = rgb[from + width + 2 * i + 1];
      luma[to + 2 * i] = luma(a);
      luma[to + 2 * i + 1] = luma(b);
      luma[to + stride + 2 * i] = luma(c);
      luma[to + stride + 2 * i + 1] = luma(d);
      int outer = (a & RED_AND_BLUE) + (b & RED_AND_BLUE) + (c & RED_AND_BLUE) + (d & RED_AND_BLUE);
      int green = ((a & 0xff00) + (b & 0xff00) + (c & 0xff00) + (d & 0xff00)) >> 8;
      int red = (outer >> 16) - green;
      int blue = (outer & 0xffff) - green;
      cb[to / 4 + i] = (byte) ((CB_RED * red + CHROMA_PEAK * blue + (1 << 17)) >> 18);
      cr[to / 4 + i] = (byte) ((CHROMA_PEAK * red + CR_BLUE * blue + (1 << 17)) >> 18);
    }
  }

  private static byte luma(int rgb) {
    int sum = Y_RED * (rgb >> 16 & 255) + Y_GREEN * (rgb >> 8 & 255) + Y_BLUE * (rgb & 255);
    return (byte) ((sum + Y_OFFSET) >> 16);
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
