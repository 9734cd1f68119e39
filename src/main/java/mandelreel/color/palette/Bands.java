package mandelreel.color.palette;

import java.util.Random;
import mandelreel.pixel.Rgb;

/** Sixteen flat colors in a cycle: black, then fifteen drawn from a seed. */
public final class Bands implements Palette {
  private static final int COUNT = 16;

  /** In bands. A whole count lies on a border, and rounding must not drop it to the band below. */
  private static final double TOLERANCE = 1e-6;

  private final long seed;
  private final long[] colors = new long[COUNT];

  /** The sequence of {@link Random} is specified, so a seed means the same on every Java. */
  public Bands(long seed) {
    this.seed = seed;
    Random random = new Random(seed);
    for (int i = 1; i < COUNT; i++) {
      colors[i] = Rgb.widen(random.nextInt(1 << 24));
    }
  }

  @Override
  public long color(double place) {
    return colors[(int) ((long) Math.floor(COUNT * place + TOLERANCE) & (COUNT - 1))];
  }

  @Override
  public boolean cyclic() {
    return true;
  }

  @Override
  public boolean continuous() {
    return false;
  }

  @Override
  public int stops() {
    return COUNT;
  }

  @Override
  public boolean equals(Object other) {
    return other instanceof Bands that && seed == that.seed;
  }

  @Override
  public int hashCode() {
    return Long.hashCode(seed);
  }

  @Override
  public String toString() {
    return "bands:" + seed;
  }
}
