package mandelreel.color.palette;

import java.util.Arrays;
import mandelreel.pixel.Rgb;

/**
 * A palette of colors that lie so close together that straight lines may join them.
 *
 * @param colors evenly spaced from 0 to 1, both included
 */
record Knots(long[] colors, boolean cyclic, boolean continuous, int stops) implements Palette {
  @Override
  public long color(double place) {
    double within = cyclic ? place - Math.floor(place) : Math.max(0, Math.min(1, place));
    double at = within * (colors.length - 1);
    int before = Math.min(colors.length - 2, (int) at);
    int weight = continuous ? (int) ((at - before) * Rgb.WHOLE + 0.5) : 0;
    return Rgb.mix(colors[before], colors[before + 1], weight);
  }

  @Override
  public boolean equals(Object other) {
    return other instanceof Knots that
        && cyclic == that.cyclic
        && continuous == that.continuous
        && stops == that.stops
        && Arrays.equals(colors, that.colors);
  }

  @Override
  public int hashCode() {
    return Arrays.hashCode(colors);
  }

  /** All that defines it, for fingerprints. */
  @Override
  public String toString() {
    return cyclic + " " + continuous + " " + stops + " " + Arrays.toString(colors);
  }
}
