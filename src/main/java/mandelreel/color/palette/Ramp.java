package mandelreel.color.palette;

import mandelreel.pixel.Rgb;

/** The palettes that run once from black to their brightest color. */
public enum Ramp implements Palette {
  /** Black through orange to pale yellow. */
  EMBER {
    @Override
    long atLevel(double level) {
      return Rgb.of(roundingUp(level * 1.9), roundingUp(level * 1.3), roundingUp(level / 1.4));
    }

    /** Red and green are full a little before it. */
    @Override
    public double usefulEnd() {
      return 0.8;
    }
  },

  /** Black to white. */
  GRAY {
    @Override
    long atLevel(double level) {
      return Rgb.EACH * (int) (level * Rgb.LEVEL);
    }
  };

  /** The color at a level from 0 to 255. */
  abstract long atLevel(double level);

  @Override
  public long color(double place) {
    return atLevel(place > 0 ? 255 * Math.min(place, 1) : 0);
  }

  @Override
  public boolean cyclic() {
    return false;
  }

  @Override
  public boolean continuous() {
    return true;
  }

  @Override
  public int stops() {
    return 2;
  }

  /**
   * Ember's eight-bit levels are defined as rounded up, so it lies just under half a level high.
   */
  private static int roundingUp(double level) {
    int channel = (int) Math.ceil(level * Rgb.LEVEL);
    return channel == 0 ? 0 : Math.min(Rgb.FULL, channel + Rgb.LEVEL / 2 - 1);
  }
}
