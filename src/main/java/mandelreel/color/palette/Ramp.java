package mandelreel.color.palette;

/** The palettes that run once from black to their brightest color. */
public enum Ramp implements Palette {
  /** Black through orange to pale yellow. */
  EMBER {
    @Override
    int atLevel(double level) {
      return channel(level * 1.9) << 16 | channel(level * 1.3) << 8 | channel(level / 1.4);
    }
  },

  /** Black to white. */
  GRAY {
    @Override
    int atLevel(double level) {
      return (int) Math.round(level) * 0x010101;
    }
  };

  /** The color at a level from 0 to 255. */
  abstract int atLevel(double level);

  @Override
  public int rgb(double v) {
    return atLevel(v > 0 ? 255 * Math.min(v, 1) : 0);
  }

  @Override
  public boolean cyclic() {
    return false;
  }

  @Override
  public boolean continuous() {
    return true;
  }

  private static int channel(double level) {
    return Math.min(255, (int) Math.ceil(level));
  }
}
