package mandelreel.color;

/** Maps v = (count - baseline) / sensitivity to a colour. Equal palettes are equal objects. */
public interface Palette {
  /** The colour at v, as 0xRRGGBB. */
  int rgb(double v);

  /** Whether the colours repeat with period 1. Otherwise they are constant outside 0 to 1. */
  boolean cyclic();

  /** Whether the colour changes without jumps. */
  boolean continuous();
}
