package mandelreel.color;

import java.util.ArrayList;
import java.util.List;
import mandelreel.color.histogram.Histogram;
import mandelreel.color.histogram.RankScale;
import mandelreel.color.palette.Palette;
import org.jspecify.annotations.Nullable;

/**
 * All that decides how one frame turns samples into colors: a style, exposed for the frame's
 * counts.
 *
 * @param sensitivity counts from the palette's start to its end, or in one cycle
 * @param baseline the count at the palette's start
 * @param shoulder {@link Shoulder#NONE} with a cyclic palette or a transfer
 * @param histogram takes the place of those three, if the style is {@link Style#ranked}
 * @param fade null unless the palette is giving way to another
 */
public record Look(
    Style style,
    double sensitivity,
    double baseline,
    Shoulder shoulder,
    @Nullable Histogram histogram,
    @Nullable Fade fade) {
  /**
   * How far, from 0 to 1, another palette has taken over. It comes with a look of its own, since a
   * cyclic palette is exposed differently from one that ends.
   */
  public record Fade(Look to, double share) {}

  public Look(Style style, double sensitivity, double baseline, Shoulder shoulder) {
    this(style, sensitivity, baseline, shoulder, null, null);
  }

  public Look fadingTo(Look other, double share) {
    return new Look(style, sensitivity, baseline, shoulder, histogram, new Fade(other, share));
  }

  /** The scale on which samples are ranked for all these looks; null if none has a histogram. */
  public static @Nullable RankScale rankScale(List<Look> looks) {
    List<Histogram> histograms = new ArrayList<>();
    for (Look look : looks) {
      for (Look part : look.fade == null ? List.of(look) : List.of(look, look.fade.to)) {
        if (part.histogram != null) {
          histograms.add(part.histogram.times(part.density()));
        }
      }
    }
    return histograms.isEmpty() ? null : new RankScale(histograms);
  }

  /** The place of a count on the palette, where that is read by the count. */
  public double place(double count) {
    float[] place = {(float) shoulder.apply((count - baseline) / sensitivity)};
    style.transfer().bend(place, 1);
    return shifted(histogram == null ? place[0] : equalized(histogram.places(count)[0]));
  }

  /**
   * A histogram's value as a place. A palette that ends would have half of the picture in its
   * bright half, so it is bent to keep the background dark.
   */
  public double equalized(double value) {
    Palette palette = style.palette();
    return palette.cyclic() ? value : palette.usefulEnd() * value * (0.3 + 0.7 * value);
  }

  /** A place after the density and the phase. */
  public double shifted(double place) {
    return place * density() + phase();
  }

  /**
   * The least change that may move red, green or blue by one level: of the rank under a histogram,
   * and else of the count.
   */
  public double stepPerLevel() {
    double steepness = style.palette().steepness(density()) * style.transfer().steepness();
    double perUnit = histogram == null ? sensitivity / density() : 1;
    double own =
        style.coloring() == Coloring.COUNT && style.readsPlace()
            ? perUnit / steepness
            : Integer.MAX_VALUE;
    return fade == null ? own : Math.min(own, fade.to().stepPerLevel());
  }

  /** Whether colors are known to change without jumps. */
  public boolean continuous() {
    return style.palette().continuous()
        && style.shader() == null
        && (fade == null || fade.to().continuous());
  }

  public double density() {
    return style.get(Dial.DENSITY);
  }

  /** Only a cyclic palette can be shifted. */
  public double phase() {
    return style.palette().cyclic() ? style.get(Dial.PHASE) : 0;
  }
}
