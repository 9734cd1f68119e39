package mandelreel.exposure;

import java.util.Arrays;
import java.util.OptionalInt;
import mandelreel.camera.Projection;
import mandelreel.camera.View;
import mandelreel.escape.Samplers;
import mandelreel.sample.Channel;
import mandelreel.sample.Region;
import mandelreel.sample.SampleBuffer;

/** Samples a view at a few thousand evenly scattered points, and sums up their counts. */
final class Probe {
  static final int POINTS = 4096;

  /** The needed limit is the one above which only this many points (0.3%) escape. */
  private static final int LATE_POINTS = 12;

  /** Where few points escape at all, only one in this many of them may do so above that limit. */
  private static final int LATE_ODDS = 16;

  /** The limit lies this many times as far above the lowest count as it needs to. */
  private static final double HEADROOM = 2;

  /** So few undecided points cannot change the result. */
  private static final int NEGLIGIBLE_POINTS = 4;

  /** How far above the needed limit the probe looks for late points. */
  private static final int LOOK_AHEAD = 20;

  /** While nothing has escaped, only this many points go on to higher limits. */
  private static final int SCOUTS = 32;

  private static final int FIRST_LIMIT = 1024;
  private static final int STEP = 4;
  static final int HIGHEST_LIMIT = 2_000_000_000;

  /** The steps of Roberts' R2 sequence, which has no rows to line up with the real axis. */
  private static final double STEP_X = 0.7548776662466927;

  private static final double STEP_Y = 0.5698402909980532;

  private final Samplers samplers;
  private final View view;
  private final int exponent;
  private final double radius;
  private final SampleBuffer undecided;
  private final double[] escaped;
  private int escapedCount;

  /** Prepares a look at a picture that is {@code aspect} times as wide as high. */
  Probe(Samplers samplers, View view, double aspect, boolean imaginaryUp, int points) {
    undecided = new SampleBuffer(points);
    escaped = new double[points];
    this.samplers = samplers;
    this.view = view;
    double width = Math.sqrt(points * aspect);
    double height = points / width;
    // Units as fine as a video's, so that the probe is computed as exactly as the frames are.
    exponent = Projection.exponentFor(view, 1024);
    Projection projection = Projection.of(view, width, height, imaginaryUp, exponent);
    radius = projection.reach(width, height);
    for (int i = 1; i <= points; i++) {
      double x = fraction(i * STEP_X) * width;
      double y = fraction(i * STEP_Y) * height;
      undecided.add(projection.re(x, y), projection.im(x, y));
    }
  }

  /** Reads the picture that a given limit makes. */
  Reading readAt(int limit) {
    advance(limit);
    return reading();
  }

  /** Reads the picture that a high enough limit makes. */
  Reading read() {
    raiseLimit(FIRST_LIMIT);
    return reading();
  }

  /** Raises the limit until a much higher one would show next to nothing more. */
  private void raiseLimit(int first) {
    int limit = first;
    advance(limit);
    while (undecided.size() > NEGLIGIBLE_POINTS && limit < HIGHEST_LIMIT) {
      if (escapedCount == 0) {
        limit = scout(limit);
        if (limit < 0) {
          break;
        }
      } else if (limit >= Math.min(giveUpLimit(), LOOK_AHEAD * needed())
          && limit >= HEADROOM * needed()) {
        break;
      } else {
        limit = raised(limit);
      }
      advance(limit);
    }
  }

  /** What fills the view, if points that need more than a given limit are drawn black. */
  Coverage coverage(OptionalInt limit) {
    int first = limit.orElse(FIRST_LIMIT);
    advance(first);
    int shown = escapedCount;
    if (limit.isPresent()) {
      // Where a given limit shows nearly everything, a higher one cannot show much more.
      if (undecided.size() > escaped.length / 10) {
        raiseLimit(Math.max(FIRST_LIMIT, first));
      }
    } else {
      // It is enough to see the first points escape, and whether the rest follow at once.
      int found = escapedCount > 0 ? first : scout(first);
      if (found > 0) {
        advance(raised(found));
      }
    }
    Reading reading = reading();
    return new Coverage(
        (double) escapedCount / escaped.length,
        reading.peak() - reading.low(),
        limit.isEmpty() ? 0 : (double) (escapedCount - shown) / escaped.length,
        reading.peak());
  }

  /** The first higher limit at which one of a few points escapes, or -1 if none seems to. */
  private int scout(int from) {
    SampleBuffer scouts = new SampleBuffer(SCOUTS);
    for (int i = 0; i < Math.min(SCOUTS, undecided.size()); i++) {
      scouts.add(undecided.x[i], undecided.y[i]);
    }
    int limit = from;
    while (scouts.size() > 0 && limit < giveUpLimit()) {
      limit = raised(limit);
      count(scouts, limit);
      if (Arrays.stream(scouts.count, 0, scouts.size()).anyMatch(count -> count >= 0)) {
        return limit;
      }
      keepUndecided(scouts);
    }
    return -1;
  }

  /**
   * The limit at which to give up. It grows with depth, as counts do. Without one, points beside a
   * parabolic boundary would be iterated for ever.
   */
  private double giveUpLimit() {
    return Math.min(HIGHEST_LIMIT, 0x1p20 * Math.max(1, view.log2Zoom() / 4));
  }

  private static int raised(int limit) {
    return (int) Math.min(HIGHEST_LIMIT, (long) limit * STEP);
  }

  private void advance(int limit) {
    count(undecided, limit);
    for (int i = 0; i < undecided.size(); i++) {
      if (undecided.count[i] >= 0) {
        escaped[escapedCount++] =
            (double) undecided.count[i] + undecided.channel(Channel.FRACTION)[i];
      }
    }
    Arrays.sort(escaped, 0, escapedCount);
    keepUndecided(undecided);
  }

  private void count(SampleBuffer samples, int limit) {
    Region region =
        new Region(
            view.anchor().point(),
            view.anchor().diveExponent(),
            view.julia(),
            exponent,
            radius,
            limit);
    samplers.of(region).count(samples);
  }

  private static void keepUndecided(SampleBuffer samples) {
    int size = samples.size();
    samples.clear();
    for (int i = 0; i < size; i++) {
      if (samples.count[i] == SampleBuffer.UNDECIDED) {
        samples.add(samples.x[i], samples.y[i]);
      }
    }
  }

  private double needed() {
    return escaped[
        escapedCount
            - 1
            - Math.min(LATE_POINTS * escaped.length / POINTS, escapedCount / LATE_ODDS)];
  }

  private Reading reading() {
    if (escapedCount == 0) {
      return Reading.BLANK;
    }
    double limit = escaped[0] + HEADROOM * (needed() - escaped[0]);
    int shown = 0;
    double work = 0;
    while (shown < escapedCount && escaped[shown] <= limit) {
      work += escaped[shown++];
    }
    work += limit * (escapedCount - shown + undecided.size());
    return new Reading(
        (double) shown / escaped.length,
        escaped[0],
        escaped[shown / 2],
        escaped[shown * 90 / 100],
        escaped[shown * 99 / 100],
        limit,
        work / escaped.length);
  }

  private static double fraction(double value) {
    return value - Math.floor(value);
  }
}
