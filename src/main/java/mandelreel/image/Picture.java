package mandelreel.image;

import java.awt.image.BufferedImage;

/** Pixels as 0xRRGGBB, row by row. */
public record Picture(int width, int height, int[] pixels) {
  /** A black picture. */
  public static Picture blank(int width, int height) {
    return new Picture(width, height, new int[width * height]);
  }

  /** Copies another picture onto this one, which it must fit. */
  public void paste(Picture other, int left, int top) {
    for (int y = 0; y < other.height; y++) {
      System.arraycopy(
          other.pixels, y * other.width, pixels, (top + y) * width + left, other.width);
    }
  }

  public BufferedImage toImage() {
    BufferedImage image = new BufferedImage(width, height, BufferedImage.TYPE_INT_RGB);
    image.getRaster().setDataElements(0, 0, width, height, pixels);
    return image;
  }
}
