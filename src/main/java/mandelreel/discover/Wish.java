package mandelreel.discover;

import java.math.BigDecimal;
import java.util.OptionalDouble;

/**
 * What kind of dive to find.
 *
 * @param depth where it should end. If empty, at zoom 1e30, or as much deeper as its start or its
 *     song demands.
 * @param music whether it follows the preset's soundtrack
 */
public record Wish(OptionalDouble depth, long seed, DiveStyle style, boolean music) {
  public static final BigDecimal LEAST_ZOOM = new BigDecimal("1e5");
  public static final BigDecimal MOST_ZOOM = new BigDecimal("1e2000");

  public Wish(OptionalDouble depth, long seed, DiveStyle style) {
    this(depth, seed, style, false);
  }

  public Wish withSeed(long other) {
    return new Wish(depth, other, style, music);
  }
}
