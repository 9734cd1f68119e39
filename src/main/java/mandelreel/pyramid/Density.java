package mandelreel.pyramid;

import java.util.Set;
import java.util.function.ToDoubleFunction;
import mandelreel.camera.View;
import mandelreel.color.Dial;
import mandelreel.color.Style;
import mandelreel.number.Log2;
import mandelreel.preset.Keyframe;
import mandelreel.preset.Preset;
import mandelreel.preset.Settings;
import mandelreel.preset.Size;
import mandelreel.preset.syntax.Key;
import mandelreel.pyramid.grid.Tile;
import mandelreel.pyramid.paint.Patch;
import mandelreel.sample.Channel;

/**
 * How finely each part of a picture is sampled: the pyramid's level of detail. A density is in
 * samples along a pixel's side.
 *
 * <p>In a dive, a tile grows and moves outwards until it leaves the picture. Its four children are
 * worth counting only if it would get too coarse before then, and if so, they cost no more for
 * being shown early. So the density that is wanted is {@code atEdge} at the picture's edge, and
 * rises as 1 / r towards the middle, up to a ceiling that bounds the cost of drawing. A tile's own
 * density falls as 1 / r too, so outside the ceiling's reach no tile ever changes level.
 *
 * <p>Each tile wants a little more or less than its neighbours, so levels meet along no straight
 * line and nothing marks a doubling.
 *
 * @param subdivision above {@code antialias = 2}, a picture this many times finer is drawn and then
 *     averaged down, since the pyramid's own filter is only roughly a pixel's square
 * @param size of that finer picture
 * @param spared the doublings by which a dense tile wants less than it would under a crisp style
 */
public record Density(int subdivision, Size size, double atEdge, double spared) {

  /**
   * Per unit of {@code antialias}. It keeps frames closer to the truth than those computed alone.
   */
  private static final double AT_EDGE = 0.46;

  /**
   * In doublings: how much more than {@code atEdge} a tile with only a few filaments wants. Its
   * children are cheap, and lone filaments show a lack of samples more than dense detail does.
   */
  private static final double FOR_SPARSE = 0.45;

  /** Frames computed alone get a crisp style almost exactly, so it needs this much more. */
  private static final double FOR_CRISP = 0.5;

  /**
   * In doublings: how much less a dense tile needs if its counts show, whose noise hides errors.
   */
  private static final double SPARED_IF_NOISY = 0.17;

  /** From this share of counted samples on, a tile is not sparse at all. */
  private static final double DENSE = 0.7;

  /** In doublings above the density at the edge: the most that is wanted, in the very middle. */
  private static final double CEILING = 1.2;

  /** By how much that falls towards the edge. The middle is small, and a dive's busiest part. */
  private static final double CEILING_FALL = 0.8;

  /** In doublings: how much more or less than the rule a single tile may want. */
  private static final double SCATTER = 0.2;

  /** The doublings of zoom over which children fade in at the ceiling. */
  private static final double FADE = 0.15;

  /**
   * The same elsewhere, for a pan or a turn. It is short, since a dive leaves such a fade undone.
   */
  private static final double OUTER_FADE = 0.06;

  /** Samples that lie square on the screen at this density need no interpolation. */
  static final double ALIGNED = 2;

  /** That before any cue. */
  public static Density of(Preset preset) {
    return of(preset, 0);
  }

  /** That once cues have made outlines this strong. */
  static Density of(Preset preset, double cuedEdges) {
    Settings settings = preset.settings();
    double crispness = settings.style().crispness(cuedEdges);
    for (Keyframe keyframe : preset.keyframes()) {
      crispness = Math.max(crispness, keyframe.style().crispness());
    }
    double atEdge =
        AT_EDGE * Math.max(1.2, settings.antialias()) * (1 + FOR_CRISP * crispness * crispness);
    // Odd, since the mean of an even number of colors often ties, and rounding that adds error.
    int subdivision = (settings.antialias() - 1) | 1;
    Size size = settings.size();
    return new Density(
        subdivision,
        new Size(size.width() * subdivision, size.height() * subdivision),
        atEdge / subdivision,
        settings.antialias() == 1 ? 0 : SPARED_IF_NOISY * Math.max(0, 1 - 2 * crispness));
  }

  /** The channels that any frame may show. */
  public static Set<Channel> channels(Preset preset) {
    Style style = preset.settings().style();
    ToDoubleFunction<Dial> highest =
        dial -> {
          boolean used =
              preset.settings().expressions().containsKey(Key.of(dial).add())
                  || preset.keyframes().stream()
                      .anyMatch(keyframe -> keyframe.style().get(dial) > 0)
                  || preset.cues().stream()
                      .anyMatch(cue -> cue.dials().getOrDefault(dial, 0.0) > 0);
          return used ? 1 : 0;
        };
    return style.with(style.palette(), Style.dials(highest)).channelsShown();
  }

  /** The density of a frame that shares no tiles: about that of its preview. */
  double alone(int antialias) {
    return antialias == ALIGNED ? ALIGNED : atEdge / AT_EDGE;
  }

  /** The exponent of the coarsest level that a view may show. */
  public int coarsestExponent(View view) {
    return exponentAt(view, -spared - SCATTER - OUTER_FADE / 2);
  }

  /** The exponent of the finest. */
  int finestExponent(View view) {
    return exponentAt(view, CEILING + SCATTER + FADE / 2);
  }

  private int exponentAt(View view, double doublingsAboveEdge) {
    return (int)
        Math.floor(-view.log2Zoom() - Log2.of(size.shorterSide() * atEdge) - doublingsAboveEdge);
  }

  /**
   * The opacity of a tile's children, from 0 to {@link Patch#OPAQUE}.
   *
   * @param detail the share of its samples that were counted
   */
  int childOpacity(TilePlace place, double detail) {
    // Neighbours get far-apart values from the R2 sequence, here as fractions of 2^63.
    double own =
        (double) (place.column() * 0xC13FA9A902A6328FL + place.row() * 0x91E10DA5C79E7B1DL)
            * 0x1p-63;
    double sparseness = Math.max(0, 1 - detail / DENSE);
    double lack =
        SCATTER * own
            - spared * (1 - sparseness) * (1 - sparseness)
            - Log2.of(place.footprint().density() / atEdge);
    double radius = Math.max(place.footprint().radius(), 0);
    double inner = CEILING - CEILING_FALL * radius;
    double outer = FOR_SPARSE * sparseness - Log2.of(Math.max(radius, 0.1));
    double opacity = 0.5 + Math.min((lack + inner) / FADE, (lack + outer) / OUTER_FADE);
    return (int) Math.rint(Patch.OPAQUE * Math.max(0, Math.min(1, opacity)));
  }

  /** About how many tiles a dive needs for each doubling. */
  double tilesPerLevel() {
    return tilesAt(2.5 * atEdge, 1);
  }

  /** About how many tiles one frame shows, at most. */
  public double tilesPerFrame() {
    return tilesAt(3 * atEdge, 2);
  }

  private double tilesAt(double density, int margin) {
    return (size.width() * density / Tile.CELLS + margin)
        * (size.height() * density / Tile.CELLS + margin);
  }
}
