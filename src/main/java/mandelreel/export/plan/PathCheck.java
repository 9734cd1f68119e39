package mandelreel.export.plan;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeSet;
import java.util.concurrent.ConcurrentSkipListMap;
import mandelreel.camera.Route;
import mandelreel.camera.View;
import mandelreel.export.plan.Warning.Kind;
import mandelreel.export.schedule.FrameRange;
import mandelreel.export.schedule.Job;
import mandelreel.exposure.Coverage;
import mandelreel.film.Film;

/**
 * Finds the stretches of a video in which there is nothing to see.
 *
 * <p>It samples the frames at the keyframes, where a path is deepest, and a dozen more. Wherever
 * two neighbors differ in what is wrong with them, it bisects. A good path so costs about as much
 * as one probe of the automatic exposure. The reference orbits stay in the job for the render.
 */
public final class PathCheck {
  private static final int EVEN_SAMPLES = 12;
  private static final int MOST_KEYFRAMES = 48;
  private static final int MOST_WARNINGS = 5;
  private static final int QUICK_SECONDS = 10;
  private static final int LOCATION_SECONDS = 4;

  /** How exactly the ends of a stretch are found. */
  private static final double PRECISION_SECONDS = 0.25;

  /** A shorter stretch is just the camera passing, unless the video ends in it. */
  private static final double SHORTEST_SECONDS = 1.5;

  /**
   * The smooth count rises by one each time the distance to the set halves. If it varies by less
   * over the whole picture, the set is further away than the picture is wide.
   */
  private static final double LEAST_SPREAD = 1;

  private static final double LEAST_OUTSIDE = 0.002;
  private static final double MOST_CUT_OFF = 0.25;

  /** Further out than this, the whole set may be in view and yet too small to spread the counts. */
  private static final double FAR_LOG2_ZOOM = -2;

  private final Job job;
  private final Film film;
  private final FrameRange range;
  private final NavigableMap<Integer, Coverage> seen = new ConcurrentSkipListMap<>();

  private PathCheck(Job job, FrameRange range) {
    this.job = job;
    // Faults are traced to keyframes, so a reversed video is looked at in their order.
    this.film = job.film().forwards();
    int first = job.film().forwardFrame(range.first());
    int last = job.film().forwardFrame(range.end() - 1);
    this.range = new FrameRange(Math.min(first, last), Math.max(first, last) + 1);
  }

  /** The warnings about some frames, in order of time. It runs on all of the job's threads. */
  public static List<Warning> of(Job job, FrameRange range) {
    PathCheck check = new PathCheck(job, range);
    check.sample();
    return check.warnings();
  }

  /**
   * The same for a caller that will not render with this job: it gives up after ten seconds, as it
   * may on a very deep path, and warns of what it has seen by then.
   */
  public static List<Warning> quick(Job job, FrameRange range) {
    PathCheck check = new PathCheck(job, range);
    Deadline.run(QUICK_SECONDS, check::sample);
    return check.warnings();
  }

  /**
   * A warning if an imported location shows nothing. Nobody saves such a view, so the file has
   * probably been misread. It gives up after a few seconds, as it may on a very deep one.
   */
  public static List<String> ofLocation(Film film, String source) {
    List<String> warnings = new ArrayList<>();
    Route route = film.camera().route();
    View view = route.view(route.keyframe(route.keyframes().size() - 1));
    Deadline.run(
        LOCATION_SECONDS,
        () ->
            whyEmpty(film.lastCoverage(), view)
                .ifPresent(
                    kind ->
                        warnings.add(
                            source
                                + ": warning: the location shows nothing but "
                                + (kind == Kind.BLANK ? "one flat colour" : "black")
                                + "; its program may compute it differently, or with more iterations")));
    return warnings;
  }

  private void sample() {
    job.progress().stage("checking the path");
    for (List<Integer> frames = firstFrames(); !frames.isEmpty(); frames = midpoints()) {
      List<Integer> round = frames;
      job.workers()
          .forEach(
              round.size(),
              i -> seen.put(round.get(i), film.coverage(film.position(round.get(i)))));
    }
  }

  private List<Integer> firstFrames() {
    List<Integer> keyframes = new ArrayList<>();
    for (int i = 0; i < film.preset().keyframes().size(); i++) {
      int frame = (int) Math.ceil(frames(film.camera().arrival(i)));
      if (frame >= range.first() && frame < range.end()) {
        keyframes.add(frame);
      }
    }
    TreeSet<Integer> frames = new TreeSet<>();
    for (int i = 0; i < keyframes.size(); i += 1 + keyframes.size() / MOST_KEYFRAMES) {
      frames.add(keyframes.get(i));
    }
    int steps = (int) Math.min(EVEN_SAMPLES, Math.ceil(range.count() / frames(SHORTEST_SECONDS)));
    for (int i = 0; i <= steps; i++) {
      frames.add(range.first() + (int) ((range.count() - 1L) * i / steps));
    }
    return List.copyOf(frames);
  }

  /** A frame between each two neighbors that differ in their fault and are still far apart. */
  private List<Integer> midpoints() {
    List<Integer> midpoints = new ArrayList<>();
    int before = seen.firstKey();
    for (int frame : seen.keySet()) {
      if (frame - before > Math.max(1, frames(PRECISION_SECONDS))
          && !fault(frame).equals(fault(before))) {
        midpoints.add((before + frame) / 2);
      }
      before = frame;
    }
    return midpoints;
  }

  private Optional<Kind> fault(int frame) {
    return fault(Objects.requireNonNull(seen.get(frame)), film.view(frame));
  }

  /** Why a view shows nothing at all; empty if it shows something. */
  public static Optional<Kind> whyEmpty(Coverage coverage, View view) {
    boolean partlyShown = coverage.outside() - coverage.cutOff() >= LEAST_OUTSIDE;
    return fault(coverage, view).filter(kind -> kind != Kind.LIMIT_TOO_LOW || !partlyShown);
  }

  private static Optional<Kind> fault(Coverage coverage, View view) {
    if (coverage.cutOff() > MOST_CUT_OFF) {
      return Optional.of(Kind.LIMIT_TOO_LOW);
    }
    if (coverage.outside() < LEAST_OUTSIDE) {
      return Optional.of(Kind.INSIDE);
    }
    boolean flat = coverage.outside() == 1 && coverage.spread() < LEAST_SPREAD;
    return flat && !showsSetFromAfar(view) ? Optional.of(Kind.BLANK) : Optional.empty();
  }

  private static boolean showsSetFromAfar(View view) {
    return view.log2Zoom() < FAR_LOG2_ZOOM
        && Math.hypot(view.centre().re().doubleValue(), view.centre().im().doubleValue())
            < Math.pow(2, -view.log2Zoom()) / 2;
  }

  private List<Warning> warnings() {
    WarningWriter writer = new WarningWriter(film, range);
    List<Warning> warnings = new ArrayList<>(IdleKeys.of(film));
    int most = warnings.size() + MOST_WARNINGS;
    writer.emptyPreset().ifPresent(warnings::add);
    Map.Entry<Integer, Coverage> start = seen.firstEntry();
    while (start != null && warnings.size() < most) {
      Optional<Kind> fault = fault(start.getKey());
      Map.Entry<Integer, Coverage> next = start;
      while (next != null && fault(next.getKey()).equals(fault)) {
        next = seen.higherEntry(next.getKey());
      }
      FrameRange stretch =
          new FrameRange(start.getKey(), next == null ? seen.lastKey() + 1 : next.getKey());
      if (fault.isPresent() && matters(stretch)) {
        warnings.add(
            writer.about(fault.get(), stretch, seen.subMap(stretch.first(), stretch.end())));
      }
      start = next;
    }
    return warnings;
  }

  private boolean matters(FrameRange stretch) {
    return stretch.count() >= frames(SHORTEST_SECONDS)
        || stretch.end() == film.frames()
        || stretch.equals(range);
  }

  private double frames(double seconds) {
    return seconds * film.settings().fps().perSecond();
  }
}
