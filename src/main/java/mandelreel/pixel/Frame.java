package mandelreel.pixel;

import java.awt.image.BufferedImage;
import java.awt.image.DataBufferInt;
import java.util.Arrays;

/**
 * A picture before it is rounded for an output.
 *
 * @param pixels {@link Rgb} colors, row by row
 */
public record Frame(int width, int height, long[] pixels) implements Raster {
  public static final int BYTES_PER_PIXEL = Long.BYTES;

  /** A black picture. */
  public static Frame blank(int width, int height) {
    return new Frame(width, height, new long[width * height]);
  }

  /** A picture of one color, given as 0xRRGGBB. */
  public static Frame filled(int width, int height, int rgb) {
    Frame frame = blank(width, height);
    Arrays.fill(frame.pixels, Rgb.widen(rgb));
    return frame;
  }

  /** Copies another picture onto this one, which it must fit. */
  public void paste(Frame other, int left, int top) {
    for (int y = 0; y < other.height; y++) {
      System.arraycopy(
          other.pixels, y * other.width, pixels, (top + y) * width + left, other.width);
    }
  }

  /** Rounds a row to a byte each of red, green and blue, from an index on. */
  public void narrowRow(int y, byte[] out, int at) {
    for (int x = 0; x < width; x++) {
      int rgb = Rgb.narrow(pixels[y * width + x]);
      out[at + 3 * x] = (byte) (rgb >> 16);
      out[at + 3 * x + 1] = (byte) (rgb >> 8);
      out[at + 3 * x + 2] = (byte) rgb;
    }
  }

  /** Rounded to eight bits. */
  public BufferedImage toImage() {
    BufferedImage image = new BufferedImage(width, height, BufferedImage.TYPE_INT_RGB);
    int[] rgb = ((DataBufferInt) image.getRaster().getDataBuffer()).getData();
    Arrays.setAll(rgb, i -> Rgb.narrow(pixels[i]));
    return image;
  }
}
