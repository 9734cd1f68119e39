package mandelreel.color.palette;

import java.util.Arrays;
import java.util.StringJoiner;
import mandelreel.pixel.Rgb;

/**
 * A cycle through evenly spaced colors, blended in Oklab. The blend is a monotone cubic (Fritsch
 * and Butland), so it neither overshoots a color nor has a corner there, which would show as a ring
 * in the picture.
 */
public final class Gradient implements Palette {
  public static final int MAX_COLORS = 4096;

  private static final int FEWEST_KNOTS = 2048;
  private static final int MIN_STEPS = 4;

  private final int[] colors;
  private final Knots knots;

  /** Takes 1 to {@link #MAX_COLORS} colors as 0xRRGGBB. The first lies at place 0. */
  public Gradient(int... colors) {
    int count = colors.length;
    if (count < 1 || count > MAX_COLORS) {
      throw new IllegalArgumentException("A gradient of " + count + " colours");
    }
    this.colors = colors.clone();
    double[] lightness = new double[count];
    double[] a = new double[count];
    double[] b = new double[count];
    for (int i = 0; i < count; i++) {
      Oklab color = Oklab.of(Rgb.widen(colors[i]));
      lightness[i] = color.lightness();
      a[i] = color.a();
      b[i] = color.b();
    }
    int steps = Math.max(MIN_STEPS, (FEWEST_KNOTS + count - 1) / count);
    long[] table = new long[count * steps + 1];
    for (int i = 0; i < table.length; i++) {
      int stop = i / steps;
      double t = (double) (i % steps) / steps;
      table[i] = new Oklab(blend(lightness, stop, t), blend(a, stop, t), blend(b, stop, t)).color();
    }
    knots = new Knots(table, true, true, count);
  }

  /** The value at a fraction t of the way from one stop of a cycle to the next. */
  private static double blend(double[] values, int stop, double t) {
    int count = values.length;
    double from = values[stop % count];
    double to = values[(stop + 1) % count];
    double rise = to - from;
    double leaving = slope(from - values[(stop + count - 1) % count], rise);
    double arriving = slope(rise, values[(stop + 2) % count] - to);
    double square = 3 * rise - 2 * leaving - arriving;
    return from + t * (leaving + t * (square + t * (leaving + arriving - 2 * rise)));
  }

  private static double slope(double before, double after) {
    return before * after > 0 ? 2 * before * after / (before + after) : 0;
  }

  @Override
  public long color(double place) {
    return knots.color(place);
  }

  @Override
  public boolean cyclic() {
    return true;
  }

  @Override
  public boolean continuous() {
    return true;
  }

  @Override
  public int stops() {
    return colors.length;
  }

  @Override
  public boolean equals(Object other) {
    return other instanceof Gradient that && Arrays.equals(colors, that.colors);
  }

  @Override
  public int hashCode() {
    return Arrays.hashCode(colors);
  }

  /** The colors as a preset lists them: {@code #001030, #ffb000}. */
  @Override
  public String toString() {
    StringJoiner list = new StringJoiner(", ");
    for (int color : colors) {
      list.add("#" + Integer.toHexString(1 << 24 | color).substring(1));
    }
    return list.toString();
  }
}
