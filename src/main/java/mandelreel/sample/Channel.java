package mandelreel.sample;

import java.util.Set;

/** A quantity that is known of a point that escaped, besides its whole count. */
public enum Channel {
  /**
   * What to add to the whole count to get the smooth count. It is near zero on average, and not
   * confined to one unit.
   */
  FRACTION,

  /**
   * The distance estimate as a vector, in the region's units. It points away from the set, and is
   * about as long as the set is far: the potential over its gradient. Close to a connected set the
   * true distance is between half and twice that.
   */
  DISTANCE_X,

  DISTANCE_Y,

  /**
   * The {@link StripeAverage} at the region's density, from 0 to 1, made continuous. It is the
   * dearest channel, since every term must be looked at.
   */
  STRIPES,

  /**
   * The count's rank among those nearby on the path, for {@code transfer = histogram}. No formula
   * gives it: it is filled in after counting.
   */
  RANK;

  /** The channels that cost nothing beyond the count. */
  public static final Set<Channel> PLAIN = Set.of(FRACTION);

  /** Those and the distance estimate, for which each point's derivative is iterated too. */
  public static final Set<Channel> WITH_DISTANCE = Set.of(FRACTION, DISTANCE_X, DISTANCE_Y);
}
