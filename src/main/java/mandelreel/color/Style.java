package mandelreel.color;

import java.util.Collections;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import mandelreel.color.palette.Palette;
import mandelreel.sample.Channel;
import mandelreel.sample.StripeAverage;

/**
 * What a preset says about colors at one keyframe, or between two, whatever the counts there are.
 *
 * @param interior the color inside the set, as 0xRRGGBB
 * @param smooth whether the palette is read by smooth counts, or by whole ones
 */
public record Style(
    Palette palette,
    int interior,
    boolean smooth,
    Coloring coloring,
    Transfer transfer,
    int stripeDensity,
    Map<Dial, Double> dials) {

  /** A palette that is read straight by smooth counts, with these dials. */
  public static Style of(Palette palette, int interior, ToDoubleFunction<Dial> setting) {
    return new Style(
        palette,
        interior,
        true,
        Coloring.COUNT,
        Transfer.LINEAR,
        StripeAverage.USUAL_DENSITY,
        dials(setting));
  }

  /** A value for every dial. */
  public static Map<Dial, Double> dials(ToDoubleFunction<Dial> setting) {
    Map<Dial, Double> dials = new EnumMap<>(Dial.class);
    for (Dial dial : Dial.values()) {
      // Adding zero turns -0 into 0, so that equal styles are equal records.
      dials.put(dial, setting.applyAsDouble(dial) + 0.0);
    }
    return Collections.unmodifiableMap(dials);
  }

  public double get(Dial dial) {
    return Objects.requireNonNull(dials.get(dial));
  }

  /** This style with its dials turned a share of the way to another's, from 0 to 1. */
  public Style towards(Style next, double share) {
    return share >= 1
        ? next
        : with(palette, dials(dial -> get(dial) + (next.get(dial) - get(dial)) * share));
  }

  public Style with(Palette otherPalette, Map<Dial, Double> otherDials) {
    return new Style(otherPalette, interior, smooth, coloring, transfer, stripeDensity, otherDials);
  }

  /** Whether a baseline that is higher by one sensitivity gives the same colors. */
  public boolean periodic() {
    return palette.cyclic() && transfer == Transfer.LINEAR && coloring == Coloring.COUNT;
  }

  /**
   * From 0 to 1, how far it hides the noise that counts have close to the set, as strong outlines
   * do. What remains is smooth, and wants a sharper filter and more samples than noise does.
   */
  public double crispness() {
    double outlined = Math.max(0, Math.min(1, (get(Dial.EDGES) - 0.55) / 0.35));
    return Math.max(outlined, coloring == Coloring.COUNT ? 0 : 0.5);
  }

  /** What must be known of each sample to color it. */
  public Set<Channel> channels() {
    Set<Channel> channels = EnumSet.copyOf(Channel.PLAIN);
    if (hasRelief() || hasLighting() || coloring != Coloring.COUNT) {
      channels.addAll(Channel.WITH_DISTANCE);
    }
    if (get(Dial.STRIPES) > 0 || coloring == Coloring.STRIPES) {
      channels.add(Channel.STRIPES);
    }
    return channels;
  }

  boolean hasRelief() {
    return get(Dial.SLOPE) > 0 || get(Dial.EDGES) > 0;
  }

  boolean hasLighting() {
    return get(Dial.STRIPES) > 0 || get(Dial.TERRACES) > 0 || get(Dial.GLOSS) > 0;
  }
}
