package mandelreel.color.palette;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import java.util.StringJoiner;
import java.util.stream.IntStream;
import mandelreel.pixel.Rgb;

/**
 * A cycle through colors, blended in Oklab. The blend is a monotone cubic (Fritsch and Butland), so
 * it neither overshoots a color nor has a corner there, which would show as a ring in the picture.
 */
public final class Gradient implements Palette {
  public static final int MAX_COLORS = 4096;

  /** Positions are whole numbers, of which so many make a cycle. So they read back exactly. */
  public static final int CYCLE = 1_000_000;

  private static final int FEWEST_KNOTS = 2048;
  private static final int MIN_STEPS = 4;
  private static final int MIN_UNEVEN_STEPS = 16;

  /** A blend that is steeper than so many levels a cycle counts as an edge. */
  private static final double EDGE = 20_000;

  /** A color as 0xRRGGBB, at a position from 0 to {@link #CYCLE}. */
  public record Stop(int color, int position) {}

  private final int[] colors;

  /**
   * Of each color, and last that of the first in the next cycle; empty if they are evenly spaced.
   */
  private final int[] positions;

  /** As many for each blend from one color to the next, however wide it is. */
  private final Knots knots;

  private final boolean continuous;

  /** Takes 1 to {@link #MAX_COLORS} evenly spaced colors as 0xRRGGBB. The first lies at place 0. */
  public Gradient(int... colors) {
    this(colors.clone(), new int[0]);
  }

  /** Takes as many stops, in order. Two at one position make an edge. */
  public Gradient(List<Stop> stops) {
    this(
        stops.stream().mapToInt(Stop::color).toArray(),
        IntStream.concat(
                stops.stream().mapToInt(Stop::position),
                IntStream.of(stops.get(0).position() + CYCLE))
            .toArray());
  }

  private Gradient(int[] colors, int[] positions) {
    int count = colors.length;
    if (count < 1 || count > MAX_COLORS) {
      throw new IllegalArgumentException("A gradient of " + count + " colours");
    }
    this.colors = colors;
    this.positions = positions;
    double[] lightness = new double[count];
    double[] a = new double[count];
    double[] b = new double[count];
    for (int i = 0; i < count; i++) {
      Oklab color = Oklab.of(Rgb.widen(colors[i]));
      lightness[i] = color.lightness();
      a[i] = color.a();
      b[i] = color.b();
    }
    int steps =
        Math.max(isEven() ? MIN_STEPS : MIN_UNEVEN_STEPS, (FEWEST_KNOTS + count - 1) / count);
    long[] table = new long[count * steps + 1];
    for (int i = 0; i < table.length; i++) {
      int stop = i / steps;
      double t = (double) (i % steps) / steps;
      table[i] = new Oklab(blend(lightness, stop, t), blend(a, stop, t), blend(b, stop, t)).color();
    }
    knots = new Knots(table, true, true, count);
    continuous =
        isEven() || IntStream.range(0, count).allMatch(i -> levels(i) <= EDGE * width(i) / CYCLE);
  }

  private boolean isEven() {
    return positions.length == 0;
  }

  /** Of the blend that starts at a stop. */
  private int width(int stop) {
    int index = Math.floorMod(stop, colors.length);
    return isEven() ? 1 : positions[index + 1] - positions[index];
  }

  /** The value at a fraction t of the way from one stop of a cycle to the next. */
  private double blend(double[] values, int stop, double t) {
    int count = values.length;
    double from = values[stop % count];
    double to = values[(stop + 1) % count];
    double rise = to - from;
    double leaving = slope(rise, stop, from - values[(stop + count - 1) % count], stop - 1);
    double arriving = slope(rise, stop, values[(stop + 2) % count] - to, stop + 1);
    double square = 3 * rise - 2 * leaving - arriving;
    return from + t * (leaving + t * (square + t * (leaving + arriving - 2 * rise)));
  }

  /** Where one blend meets another, as a rise across the first. An edge leaves it straight. */
  private double slope(double rise, int stop, double otherRise, int other) {
    if (width(other) == 0) {
      return rise;
    }
    double scaled = otherRise * width(stop) / width(other);
    return rise * scaled > 0 ? 2 * rise * scaled / (rise + scaled) : 0;
  }

  private double levels(int stop) {
    long next = Rgb.widen(colors[(stop + 1) % colors.length]);
    return (double) Rgb.difference(Rgb.widen(colors[stop]), next) / Rgb.LEVEL;
  }

  /** The levels by which colors change on one run through it. */
  public double levels() {
    return IntStream.range(0, colors.length).mapToDouble(this::levels).sum();
  }

  @Override
  public long color(double place) {
    if (isEven()) {
      return knots.color(place);
    }
    double at = (place - Math.floor(place)) * CYCLE;
    at += at < positions[0] ? CYCLE : 0;
    int stop = 0;
    for (int end = colors.length; end - stop > 1; ) {
      int middle = (stop + end) / 2;
      if (positions[middle] <= at) {
        stop = middle;
      } else {
        end = middle;
      }
    }
    return knots.color((stop + (at - positions[stop]) / Math.max(1, width(stop))) / colors.length);
  }

  @Override
  public boolean cyclic() {
    return true;
  }

  @Override
  public boolean continuous() {
    return continuous;
  }

  /** As many as it would take at the narrowest spacing. */
  @Override
  public int stops() {
    int narrowest =
        IntStream.range(0, colors.length)
            .map(this::width)
            .filter(width -> width > 0)
            .min()
            .orElseThrow();
    return isEven() ? colors.length : Math.min(MAX_COLORS, CYCLE / narrowest);
  }

  @Override
  public boolean equals(Object other) {
    return other instanceof Gradient that
        && Arrays.equals(colors, that.colors)
        && Arrays.equals(positions, that.positions);
  }

  @Override
  public int hashCode() {
    return Arrays.hashCode(colors);
  }

  /**
   * The colors as a preset lists them: {@code #001030, #ffb000}, or {@code #001030 5%, #ffb000
   * 20%}.
   */
  @Override
  public String toString() {
    StringJoiner list = new StringJoiner(", ");
    for (int i = 0; i < colors.length; i++) {
      String position =
          isEven()
              ? ""
              : " "
                  + BigDecimal.valueOf(positions[i], 4).stripTrailingZeros().toPlainString()
                  + "%";
      list.add("#" + Integer.toHexString(1 << 24 | colors[i]).substring(1) + position);
    }
    return list.toString();
  }
}
