package mandelreel.pyramid;

import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import mandelreel.color.Coloring;
import mandelreel.color.Look;
import mandelreel.color.Style;
import mandelreel.color.histogram.RankScale;
import mandelreel.film.Shot;
import mandelreel.sample.Channel;
import org.jspecify.annotations.Nullable;

/**
 * What all the frames that use a tile need of it.
 *
 * @param lowestLimit below this, a count is outside in every frame
 * @param curvature the largest second difference that may be interpolated away: of smooth ranks if
 *     there are such, and else of counts
 * @param rise the largest difference between neighbours that needs no filtering, likewise
 * @param clearance how far from the set a cell of side one must be to be interpolated
 * @param shaded whether a shader may turn the least change of a sample into any color
 * @param smooth whether smooth counts are wanted, or whole ones
 * @param channels those that the frames show
 * @param scale on which samples are ranked; null if no frame has a histogram
 */
public record Demands(
    int lowestLimit,
    float curvature,
    float rise,
    float clearance,
    boolean shaded,
    boolean smooth,
    Set<Channel> channels,
    @Nullable RankScale scale) {
  /** The error that interpolation may add, in levels of color. */
  private static final double TOLERANCE = 0.6;

  /**
   * Where colors change by up to this many levels a sample, a pixel's centre stands for all of it.
   */
  private static final double GENTLE_STEP = 5;

  /** With whole counts, the second difference below which no filament can hide. */
  private static final double WHOLE_CURVATURE = 0.3;

  /** In cells: a cell this near the set is never interpolated, where distances are known. */
  private static final double CLEARANCE = 2;

  /** The same for each unit of stripe density. The finest stripe is then five cells wide. */
  private static final double STRIPE_CLEARANCE = 12;

  /** Where stripes pick the color, their errors show more. */
  private static final double COLORING_CLEARANCE = 20;

  /**
   * The needs of some shots.
   *
   * @param subdivision see {@link Density}
   * @param spacing of the tile's samples, in the units of their distance estimates
   */
  static Demands of(List<Shot> shots, int subdivision, double spacing) {
    int lowestLimit = Integer.MAX_VALUE;
    double perLevel = Double.POSITIVE_INFINITY;
    boolean continuous = true;
    Set<Channel> channels = EnumSet.noneOf(Channel.class);
    for (Shot shot : shots) {
      lowestLimit = Math.min(lowestLimit, shot.iterations());
      perLevel = Math.min(perLevel, shot.look().stepPerLevel());
      continuous &= shot.look().continuous();
      channels.addAll(shot.look().style().channelsShown());
    }
    Style style = shots.get(0).look().style();
    // Halfway between two samples, a straight line is off by an eighth of the second difference.
    double curvature = 8 * TOLERANCE / subdivision / subdivision * perLevel;
    double perDensity =
        style.coloring() == Coloring.STRIPES ? COLORING_CLEARANCE : STRIPE_CLEARANCE;
    double clearance =
        channels.contains(Channel.STRIPES) ? perDensity * style.stripeDensity() : CLEARANCE;
    return new Demands(
        lowestLimit,
        (float) (style.smooth() ? curvature : WHOLE_CURVATURE),
        (float) (continuous ? GENTLE_STEP * perLevel : 0),
        (float) (clearance * spacing),
        style.shader() != null,
        style.smooth(),
        channels,
        Look.rankScale(shots.stream().map(Shot::look).toList()));
  }
}
