package mandelreel.exposure;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.OptionalInt;
import mandelreel.camera.Projection;
import mandelreel.camera.View;
import mandelreel.color.histogram.Distribution;
import mandelreel.escape.Samplers;
import mandelreel.exposure.PeakSearch.Point;
import mandelreel.sample.Channel;
import mandelreel.sample.SampleBuffer;
import mandelreel.sample.Sampler;

/**
 * Samples a view at a few thousand evenly scattered points, and sums up their counts. The points
 * give the range of the colors, and a limit that suits most of the picture. A {@link PeakSearch}
 * then raises that limit for the small spots between them.
 */
final class Probe {
  static final int POINTS = 4096;

  /** The needed limit is the one above which only this many points (0.3%) escape. */
  private static final int LATE_POINTS = 12;

  /** Where few points escape at all, only one in this many of them may do so above that limit. */
  private static final int LATE_ODDS = 16;

  /** The limit lies this many times as far above the lowest count as it needs to. */
  private static final double HEADROOM = 2;

  /** The same for the count that a {@link PeakSearch} finds, since it may miss the highest spot. */
  private static final double PEAK_HEADROOM = 1.5;

  /**
   * Small spots may raise the limit to this many times the median count. A minibrot's period is
   * less than the counts around it, and a few dozen periods give a small one its true outline.
   */
  private static final double PEAK_CEILING = 32;

  /**
   * Where a large piece of the inside is in view the limit is higher than that already, and what is
   * left are slivers in its creases. They get twice the limit, but at most this many iterations
   * more, since the points along such an edge take most of a render's time.
   */
  private static final double CREASE_ITERATIONS = 8192;

  /** So many points (0.2%) may burn out. That leaves a margin for chance below 0.5%. */
  private static final int TOP_POINTS = 8;

  /** So few undecided points cannot change the result. */
  private static final int NEGLIGIBLE_POINTS = 4;

  /** How far above the needed limit the probe looks for late points. */
  private static final int LOOK_AHEAD = 20;

  /** While nothing has escaped, only this many points go on to higher limits. */
  private static final int SCOUTS = 32;

  /** Points merely trickle out if this share of them outlasts a raise of the limit. */
  private static final double TRICKLE = 0.75;

  /** A trickle is worth this many iterations a point, or this many times the lowest count. */
  private static final double CHAOS_ITERATIONS = 2048;

  private static final double CHAOS_FACTOR = 16;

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
  private final double shorterSide;
  private final Point centre;
  private final SampleBuffer undecided;
  private final int points;

  /** By rising count. */
  private final List<Point> escaped = new ArrayList<>();

  /** No limit is raised beyond this one. */
  private int highestLimit = HIGHEST_LIMIT;

  /** Prepares a look at a picture that is {@code aspect} times as wide as high. */
  Probe(Samplers samplers, View view, double aspect, boolean imaginaryUp, int points) {
    undecided = new SampleBuffer(points);
    this.points = points;
    this.samplers = samplers;
    this.view = view;
    double width = Math.sqrt(points * aspect);
    double height = points / width;
    // Units as fine as a video's, so that the probe is computed as exactly as the frames are.
    exponent = Projection.exponentFor(view, 1024);
    Projection projection = Projection.of(view, width, height, imaginaryUp, exponent);
    shorterSide = projection.pixel() * Math.min(width, height);
    radius = projection.reach(width, height) + PeakSearch.reach(shorterSide);
    centre =
        new Point(projection.re(width / 2, height / 2), projection.im(width / 2, height / 2), 0);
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

  /** Reads the picture that a high enough limit makes, if that is no higher than the one given. */
  Reading read(int highest) {
    highestLimit = highest;
    raiseLimit(FIRST_LIMIT);
    Reading reading = reading();
    return escaped.isEmpty() ? reading : reading.withLimit(limitForSmallSpots(reading));
  }

  private double limitForSmallSpots(Reading reading) {
    double forCreases = reading.limit() + Math.min(reading.limit(), CREASE_ITERATIONS);
    double ceiling = Math.min(giveUpLimit(), PEAK_CEILING * reading.median());
    if (ceiling <= forCreases) {
      return forCreases;
    }
    double peak =
        PeakSearch.highest(sampler((int) Math.ceil(ceiling)), escaped, centre, shorterSide);
    double forPeak = reading.low() + PEAK_HEADROOM * (peak - reading.low());
    return Math.max(reading.limit(), Math.min(ceiling, forPeak));
  }

  /** Raises the limit until a much higher one would show next to nothing more. */
  private void raiseLimit(int first) {
    int limit = first;
    int before = undecided.size();
    advance(limit);
    while (undecided.size() > NEGLIGIBLE_POINTS && limit < highestLimit) {
      if (escaped.isEmpty()) {
        limit = scout(limit);
        if (limit < 0) {
          break;
        }
      } else if (limit >= Math.min(giveUpLimit(), LOOK_AHEAD * needed())
          && limit >= HEADROOM * needed()) {
        break;
      } else if (isChaotic(limit, before)) {
        break;
      } else {
        limit = raised(limit);
      }
      before = undecided.size();
      advance(limit);
    }
  }

  /**
   * Much of a folded set is chaotic. Its points are never proved to be inside, and a trickle of
   * them escapes at any limit. Following them would make the probe and the video very slow, for a
   * few specks.
   *
   * @param before how many points were undecided at the limit before this one
   */
  private boolean isChaotic(int limit, int before) {
    double work = (double) raised(limit) * undecided.size() / points;
    return !view.formula().keepsAngles()
        && undecided.size() > TRICKLE * before
        && work > Math.max(CHAOS_ITERATIONS, CHAOS_FACTOR * count(0));
  }

  /** What fills the view, if points that need more than a given limit are drawn black. */
  Coverage coverage(OptionalInt limit) {
    int first = limit.orElse(FIRST_LIMIT);
    advance(first);
    int shown = escaped.size();
    if (limit.isPresent()) {
      // Where a given limit shows nearly everything, a higher one cannot show much more.
      if (undecided.size() > points / 10) {
        raiseLimit(Math.max(FIRST_LIMIT, first));
      }
    } else {
      // It is enough to see the first points escape, and whether the rest follow at once.
      int found = escaped.isEmpty() ? scout(first) : first;
      if (found > 0) {
        advance(raised(found));
      }
    }
    Reading reading = reading();
    return new Coverage(
        (double) escaped.size() / points,
        reading.peak() - reading.low(),
        limit.isEmpty() ? 0 : (double) (escaped.size() - shown) / points,
        reading.peak());
  }

  /** What a given limit shows, without a look at what a higher one would. */
  Coverage shownAt(int limit) {
    Reading reading = readAt(limit);
    return new Coverage((double) escaped.size() / points, reading.peak() - reading.low(), 0, limit);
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
      sampler(limit).count(scouts);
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
    // Chaotic points go all the way to it, so it is lower where there are folds.
    double shallow = view.formula().keepsAngles() ? 0x1p20 : 0x1p15;
    return Math.min(highestLimit, shallow * Math.max(1, view.log2Zoom() / 4));
  }

  private int raised(int limit) {
    return (int) Math.min(highestLimit, (long) limit * STEP);
  }

  private void advance(int limit) {
    sampler(limit).count(undecided);
    for (int i = 0; i < undecided.size(); i++) {
      if (undecided.count[i] >= 0) {
        double count = (double) undecided.count[i] + undecided.channel(Channel.FRACTION)[i];
        escaped.add(new Point(undecided.x[i], undecided.y[i], count));
      }
    }
    escaped.sort(Comparator.comparingDouble(Point::count));
    keepUndecided(undecided);
  }

  private Sampler sampler(int limit) {
    return samplers.of(view.region(exponent, radius, limit));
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
    return exceededBy(LATE_POINTS);
  }

  /** The count that a shoulder must keep on the palette. */
  private double top() {
    // The few points that were not followed to their end may well be the highest.
    return exceededBy(TOP_POINTS - Math.min(NEGLIGIBLE_POINTS, undecided.size()));
  }

  /** The count that so many points of a full probe exceed. */
  private double exceededBy(int late) {
    return count(escaped.size() - 1 - Math.min(late * points / POINTS, escaped.size() / LATE_ODDS));
  }

  private double count(int rank) {
    return escaped.get(rank).count();
  }

  private Reading reading() {
    if (escaped.isEmpty()) {
      return Reading.BLANK;
    }
    double limit = count(0) + HEADROOM * (needed() - count(0));
    int shown = 0;
    double work = 0;
    while (shown < escaped.size() && count(shown) <= limit) {
      work += count(shown++);
    }
    work += limit * (escaped.size() - shown + undecided.size());
    return new Reading(
        (double) shown / points,
        count(0),
        count(shown / 2),
        count(shown * 90 / 100),
        count(shown * 99 / 100),
        top(),
        limit,
        work / points,
        new Distribution(escaped.stream().limit(shown).mapToDouble(Point::count).toArray()));
  }

  private static double fraction(double value) {
    return value - Math.floor(value);
  }
}
