package mandelreel.pyramid.paint;

import java.util.Arrays;
import java.util.List;
import mandelreel.color.PackedSamples;
import mandelreel.pixel.Rgb;
import mandelreel.pyramid.grid.Tile;
import mandelreel.sample.Channel;

/**
 * Finds the frames of a {@link Span} in which a tile must be shaded, so that blending serves the
 * others. It shades a few scattered samples in many frames, and halves the span until those change
 * evenly enough. So it needs to know nothing of why colors change. For one thread at a time.
 */
final class SpanCutter {
  /** Between frames that are closer than this, blending saves nothing. */
  static final int SHORTEST = 3;

  private static final int PROBES = 192;

  /** The root mean square of the errors that a blend may add, in levels. */
  private static final double TOLERANCE = 0.3;

  /** An error does not count up to this share of the step to a neighbour, whose noise hides it. */
  private static final double HIDDEN = 0.35;

  /** While a tile grows by more than this, its filter does not change evenly. */
  private static final double MOST_GROWTH = 1.7;

  /** The indices of the probes, then of their neighbours to the right, and then of those below. */
  private static final int[] PLACES = new int[3 * PROBES];

  /** For each index in a tile, one more than its place in that list, or zero. */
  private static final short[] LISTED = new short[Tile.SIDE * Tile.SIDE];

  static {
    // The R2 sequence covers a square evenly, and keeps its points well apart.
    for (int i = 0; i < PROBES; i++) {
      int x = (int) ((0.5 + i * 0.7548776662466927) % 1 * (Tile.SIDE - 1));
      int y = (int) ((0.5 + i * 0.5698402909980532) % 1 * (Tile.SIDE - 1));
      PLACES[i] = y * Tile.SIDE + x;
    }
    // In order, they are fetched from memory faster.
    Arrays.sort(PLACES, 0, PROBES);
    for (int i = 0; i < PROBES; i++) {
      PLACES[i + PROBES] = PLACES[i] + 1;
      PLACES[i + 2 * PROBES] = PLACES[i] + Tile.SIDE;
    }
    for (int i = 0; i < PLACES.length; i++) {
      LISTED[PLACES[i]] = (short) (i + 1);
    }
  }

  private final PackedSamples samples =
      PackedSamples.blank(List.of(Channel.values()), PLACES.length);

  /** The whole count of each sample that is inside under some limits, and else zero. */
  private final int[] late = new int[PLACES.length];

  /** For each frame of the span, the colors of the probes. */
  private final long[][] colors = new long[Span.LONGEST + 1][PLACES.length];

  /** One channel of a tile's strips. */
  private final float[][] rows = new float[Tile.SIDE * Tile.SIDE / Tile.STRIP][];

  private final int[] hidden = new int[PROBES];

  /** A bit for each of those frames that has been shaded. */
  private int shaded;

  private int base;

  /** A bit for each frame in which to shade the tile, from the span's first. Both ends have one. */
  int cut(Tile tile, Span span) {
    gather(tile);
    shade(span, 0, PLACES.length);
    long[] first = colors[0];
    for (int i = 0; i < PROBES; i++) {
      int across = Rgb.difference(first[i], first[i + PROBES]);
      hidden[i] =
          (int) (HIDDEN * Math.max(across, Rgb.difference(first[i], first[i + 2 * PROBES])));
    }
    shaded = 1;
    return cut(span, 0, span.last() - span.first());
  }

  private int cut(Span span, int from, int to) {
    if (to - from < SHORTEST || changesEvenly(span, from, to)) {
      return 1 << from | 1 << to;
    }
    return cut(span, from, (from + to) / 2) | cut(span, (from + to) / 2, to);
  }

  private boolean changesEvenly(Span span, int from, int to) {
    double growth = span.at(span.first() + from).density() / span.at(span.first() + to).density();
    if (growth > MOST_GROWTH || growth < 1 / MOST_GROWTH) {
      return false;
    }
    // From the middle on, where a blend is most likely to fail.
    int between = to - from - 1;
    for (int i = 0; i < between; i++) {
      int frame = from + 1 + (between / 2 + i) % between;
      int weight = Rgb.WHOLE * (frame - from) / (to - from);
      if (!isNear(probes(span, from), probes(span, to), weight, probes(span, frame))) {
        return false;
      }
    }
    return true;
  }

  private boolean isNear(long[] first, long[] second, int weight, long[] truth) {
    long squares = 0;
    for (int i = 0; i < PROBES; i++) {
      int error = Rgb.difference(Rgb.mix(first[i], second[i], weight), truth[i]);
      long shown = Math.max(0, error - hidden[i]);
      squares += shown * shown;
    }
    return squares <= PROBES * (TOLERANCE * Rgb.LEVEL) * (TOLERANCE * Rgb.LEVEL);
  }

  private long[] probes(Span span, int frame) {
    if ((shaded >> frame & 1) == 0) {
      shaded |= 1 << frame;
      shade(span, frame, PROBES);
    }
    return colors[frame];
  }

  private void shade(Span span, int frame, int count) {
    Moment moment = span.at(span.first() + frame);
    moment.colorizer().color(samples.from(base), count, moment.screen(), colors[frame], 0);
    for (int i = 0; i < count; i++) {
      if (late[i] >= moment.limit()) {
        colors[frame][i] = moment.colorizer().interior();
      }
    }
  }

  private void pick(float[] values) {
    for (int i = 0; i < PROBES; i++) {
      for (int at = i; at < PLACES.length; at += PROBES) {
        values[at] = rows[PLACES[at] / Tile.STRIP][PLACES[at] & (Tile.STRIP - 1)];
      }
    }
  }

  private void gather(Tile tile) {
    List<PackedSamples> strips = tile.strips();
    base = strips.get(0).base();
    for (Channel channel : strips.get(0).channels().keySet()) {
      for (int strip = 0; strip < rows.length; strip++) {
        rows[strip] = strips.get(strip).channel(channel);
      }
      pick(samples.channel(channel));
    }
    Arrays.fill(late, 0);
    for (long sample : tile.late()) {
      int listed = LISTED[(int) (sample >> 32)];
      if (listed > 0) {
        late[listed - 1] = (int) sample;
      }
    }
  }
}
