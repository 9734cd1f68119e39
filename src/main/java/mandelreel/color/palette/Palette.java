package mandelreel.color.palette;

/** Maps v = (count - baseline) / sensitivity to a color. Equal palettes are equal objects. */
public interface Palette {
  /** The color at v, as 0xRRGGBB. */
  int rgb(double v);

  /** Whether the colors repeat with period 1. Otherwise they are constant outside 0 to 1. */
  boolean cyclic();

  /** Whether the color changes without jumps. */
  boolean continuous();
}
