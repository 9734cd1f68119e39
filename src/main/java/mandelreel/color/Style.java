package mandelreel.color;

import java.util.Collections;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import mandelreel.color.palette.Palette;
import mandelreel.expression.Variable;
import mandelreel.sample.Channel;
import mandelreel.sample.StripeAverage;
import org.jspecify.annotations.Nullable;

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
    Map<Dial, Double> dials,
    @Nullable Shader shader) {

  /** A palette that is read straight by smooth counts, with these dials. */
  public static Style of(Palette palette, int interior, ToDoubleFunction<Dial> setting) {
    return new Style(
        palette,
        interior,
        true,
        Coloring.COUNT,
        Transfer.LINEAR,
        StripeAverage.USUAL_DENSITY,
        dials(setting),
        null);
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
    return new Style(
        otherPalette, interior, smooth, coloring, transfer, stripeDensity, otherDials, shader);
  }

  public Style withInterior(int color) {
    return new Style(palette, color, smooth, coloring, transfer, stripeDensity, dials, shader);
  }

  public Style withShader(Shader other) {
    return new Style(palette, interior, smooth, coloring, transfer, stripeDensity, dials, other);
  }

  /** Whether places on the palette that are whole cycles apart give the same colors. */
  public boolean cyclic() {
    return palette.cyclic() && (shader == null || shader.repeatsWithV());
  }

  /** Whether a baseline that is higher by one sensitivity gives the same colors. */
  public boolean periodic() {
    return cyclic() && transfer == Transfer.LINEAR && coloring == Coloring.COUNT;
  }

  /**
   * Strong outlines hide the noisy samples next to the set. What is left is smooth, and needs more
   * samples. This rises from 0 to 1 as {@code edges} goes from 0.55 to 0.9. Other colorings than
   * the count have little noise, and stripes are fine lines too.
   */
  public double crispness() {
    return crispness(get(Dial.EDGES));
  }

  /** The same with other outlines. */
  public double crispness(double edges) {
    double outlined = Math.max(0, Math.min(1, (edges - 0.55) / 0.35));
    double own =
        switch (coloring) {
          case COUNT -> 0;
          case DISTANCE, ANGLE -> 0.5;
          case STRIPES -> 0.7;
        };
    return Math.max(outlined, own);
  }

  /** Whether the palette is read by the rank of the count. */
  public boolean ranked() {
    return transfer == Transfer.HISTOGRAM && coloring == Coloring.COUNT && readsPlace();
  }

  /** Whether a point's place on the palette matters, which a shader may ignore. */
  public boolean readsPlace() {
    return shader == null || shader.uses(Variable.V) || shader.uses(Variable.COLOR);
  }

  /** Whether the palette's colors and the light on them show, which a shader may replace. */
  public boolean showsColor() {
    return shader == null || shader.uses(Variable.COLOR);
  }

  /** Whether any light or shadow falls on the palette's colors. */
  public boolean isLit() {
    return Stream.of(Dial.SLOPE, Dial.EDGES, Dial.STRIPES, Dial.TERRACES, Dial.GLOSS)
        .anyMatch(dial -> get(dial) > 0);
  }

  /** What must be found of each sample. */
  public Set<Channel> channels() {
    Set<Channel> channels = channelsShown();
    channels.add(Channel.FRACTION);
    return channels;
  }

  /** Those of the channels that decide its color. The fraction stands for the whole count too. */
  public Set<Channel> channelsShown() {
    Set<Channel> channels = EnumSet.noneOf(Channel.class);
    if (readsPlace()) {
      // This channel also tells which samples are inside.
      Channel count = ranked() ? Channel.RANK : Channel.FRACTION;
      channels.add(coloring == Coloring.STRIPES ? Channel.STRIPES : count);
    }
    if (shader != null || get(Dial.TERRACES) > 0) {
      channels.add(Channel.FRACTION);
    }
    if (shaderUses(Variable.STRIPES) || (showsColor() && get(Dial.STRIPES) > 0)) {
      channels.add(Channel.STRIPES);
    }
    if (shaderUses(Variable.DISTANCE)
        || shaderUses(Variable.ANGLE)
        || channels.contains(Channel.STRIPES)
        || (showsColor() && isLit())
        || (readsPlace() && coloring != Coloring.COUNT)) {
      channels.add(Channel.DISTANCE_X);
      channels.add(Channel.DISTANCE_Y);
    }
    return channels;
  }

  public boolean shaderUses(Variable variable) {
    return shader != null && shader.uses(variable);
  }
}
