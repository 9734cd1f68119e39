package mandelreel.color.palette;

import mandelreel.pixel.Rgb;

/** Maps a place, such as (count - baseline) / sensitivity, to a color. */
public interface Palette {
  /** The {@link Rgb} color at a place. */
  long color(double place);

  /** Whether the colors repeat with period 1. Otherwise they are constant outside 0 to 1. */
  boolean cyclic();

  /** Whether the color changes without jumps. */
  boolean continuous();

  /** How many colors define it, which says how finely it must be sampled. */
  int stops();

  /** The place past which a palette that ends shows next to no more contrast. */
  default double usefulEnd() {
    return 1;
  }

  /**
   * The most levels by which a channel changes per unit, where a view shows this share of the
   * palette or more. Wide steps overlook jitter.
   */
  default double steepness(double shown) {
    double step = Math.min(1, shown) / 64;
    int largest = Rgb.LEVEL;
    for (int i = 0; i <= 252; i++) {
      largest = Math.max(largest, Rgb.difference(color(i / 256.0), color(i / 256.0 + step)));
    }
    return largest / step / Rgb.LEVEL;
  }
}
