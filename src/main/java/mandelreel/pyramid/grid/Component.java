package mandelreel.pyramid.grid;

import static mandelreel.pixel.Bt709.CB_RED;
import static mandelreel.pixel.Bt709.CHROMA_PEAK;
import static mandelreel.pixel.Bt709.CR_BLUE;

import mandelreel.pixel.Bt709;
import mandelreel.pixel.BytePlane;
import mandelreel.pixel.Rgb;
import mandelreel.pixel.YuvFrame;

/** Y', Cb or Cr, as a weighted sum of the channels of an {@link Rgb} color. */
public enum Component {
  LUMA(Bt709.Y_RED, Bt709.Y_GREEN, Bt709.Y_BLUE, 16),
  CB(CB_RED, -CB_RED - CHROMA_PEAK, CHROMA_PEAK, 128),
  CR(CHROMA_PEAK, -CHROMA_PEAK - CR_BLUE, CR_BLUE, 128);

  /** A tile's planes have two bits more than the picture, so that filters leave no steps. */
  public static final int BITS = 10;

  static final int SHIFT = Bt709.SUM_BITS - BITS;

  final int red;
  final int green;
  final int blue;

  /** Lifts black to its level. */
  final int offset;

  Component(int red, int green, int blue, int black) {
    this.red = red;
    this.green = green;
    this.blue = blue;
    offset = black << (Bt709.SUM_BITS - 8);
  }

  /**
   * In {@link #BITS} bits, rounded down, so that rounding it again is as right as rounding once.
   */
  public int of(long color) {
    return (red * Rgb.red(color) + green * Rgb.green(color) + blue * Rgb.blue(color) + offset)
        >> SHIFT;
  }

  public BytePlane in(YuvFrame frame) {
    return this == LUMA ? frame.luma() : this == CB ? frame.cb() : frame.cr();
  }
}
