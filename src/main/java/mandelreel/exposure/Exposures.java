package mandelreel.exposure;

import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.DoubleFunction;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.stream.Stream;
import mandelreel.camera.Position;
import mandelreel.camera.Route;
import mandelreel.color.Dial;
import mandelreel.color.Shoulder;
import mandelreel.color.Style;
import mandelreel.color.histogram.Histogram;
import mandelreel.escape.Samplers;
import mandelreel.machine.WorkerPool;
import mandelreel.number.Log2;
import mandelreel.preset.Keyframe;
import mandelreel.preset.Settings;

/**
 * The {@link Exposure} at every place of a route: given values where the keyframes have them,
 * measured ones elsewhere. Safe for any number of threads.
 */
public final class Exposures {
  /** Within this many doublings of a keyframe, measured values bend to meet its given ones. */
  private static final double BLEND_LENGTH = 8;

  /**
   * Aspect ratios are rounded to this many per octave, so that a draft at 854x480 gets the same
   * values as 1920x1080.
   */
  private static final double ASPECT_STEPS = 32;

  /** Probe sites on each side of a place on which its sensitivity and baseline depend. */
  private static final int REACH = 6;

  /**
   * A transfer is steepest at zero, so its baseline stays this many sensitivities below the counts.
   */
  private static final double BEND_MARGIN = 0.01;

  private static final int COVERAGE_POINTS = 256;

  /**
   * On the way to a given limit, probes look beyond this one only as far as that, and have fewer
   * points if the picture is tiny.
   */
  private static final int COSTLY_LIMIT = 1 << 20;

  private static final int REMEMBERED = 1 << 14;

  /** Each cue has the frames around it surveyed again, which are thousands in a slow dive. */
  private final Map<List<?>, Exposure> known = new ConcurrentHashMap<>();

  private final Route route;
  private final Samplers samplers;
  private final double aspect;
  private final boolean imaginaryUp;

  private final ProbeSites<Reading> readings;
  private final Meter meter;
  private final Anchoring anchoring;
  private final Equalizer equalizer;
  private final boolean ranked;
  private final int costlyPoints;
  private final DoubleFunction<OptionalDouble> cuedDensity;

  /** {@code cuedDensity} gives the density at a distance, where cues have taken it over. */
  public Exposures(
      Route route,
      Settings settings,
      Samplers samplers,
      DoubleFunction<OptionalDouble> cuedDensity) {
    this.cuedDensity = cuedDensity;
    this.route = route;
    this.samplers = samplers;
    double log2Aspect = Log2.of((double) settings.size().width() / settings.size().height());
    aspect = StrictMath.pow(2, Math.rint(log2Aspect * ASPECT_STEPS) / ASPECT_STEPS);
    imaginaryUp = settings.imaginaryUp();
    costlyPoints =
        (int) Math.max(COVERAGE_POINTS / 2, Math.min(Probe.POINTS, settings.size().pixels() / 16));

    readings = new ProbeSites<>(route.length(), this::probe);
    meter = new Meter(readings, route.length());
    anchoring = new Anchoring(readings.last() * ProbeSites.SPACING, false, this::density);
    boolean closed = settings.loop() && route.isClosed();
    equalizer = new Equalizer(readings, new Anchoring(route.length(), closed, this::density));
    ranked = settings.style().ranked();
  }

  /** The values that suit a style at a place. */
  public Exposure at(Position position, Style style) {
    // A transfer has a shoulder of its own.
    boolean bends = style.transfer().bends();
    boolean straightRamp = !style.palette().cyclic() && !bends && !style.ranked();
    boolean cyclic = style.periodic();
    double density = style.get(Dial.DENSITY);
    if (known.size() > REMEMBERED) {
      known.clear();
    }
    List<?> key =
        List.of(position.leg(), position.progress(), cyclic, density, bends, straightRamp);
    Exposure exposure = known.get(key);
    if (exposure == null) {
      exposure = measure(position, cyclic, density, bends, straightRamp);
      known.put(key, exposure);
    }
    return exposure;
  }

  private Exposure measure(
      Position position, boolean cyclic, double density, boolean bends, boolean straightRamp) {
    DoubleUnaryOperator sensitivity = place -> sensitivity(route.position(place), cyclic);
    DoubleUnaryOperator measured = meter::floor;
    if (cyclic) {
      measured = place -> meter.cyclicBaseline(place, sensitivity, density, anchoring);
    } else if (bends) {
      measured = place -> meter.floor(place) - BEND_MARGIN * sensitivity.applyAsDouble(place);
    }
    double baseline = value(position, Keyframe::baseline, Scale.LINEAR, measured);
    double here = sensitivity(position, cyclic);
    return new Exposure(
        iterations(position),
        here,
        baseline,
        straightRamp ? shoulder(position, here, baseline) : Shoulder.NONE);
  }

  /** The curve for {@code transfer = histogram} that suits a style at a place. */
  public Histogram histogram(Position position, Style style) {
    double distance = route.distance(position);
    if (!style.palette().cyclic()) {
      return equalizer.once(distance);
    }
    // Anchoring jumps by whole cycles now and then, which some shaders would show.
    return style.cyclic()
        ? equalizer.cyclic(distance, style.get(Dial.DENSITY))
        : equalizer.curve(distance);
  }

  /**
   * The density for which colors are anchored. A cue counts from the next stretch on, so that it
   * changes no earlier frame, and an added density never does.
   */
  private double density(double stretchStart, double distance) {
    OptionalDouble cued = cuedDensity.apply(stretchStart);
    if (cued.isPresent()) {
      return cued.getAsDouble();
    }
    Position position = route.position(distance);
    double from = route.keyframes().get(position.leg()).style().get(Dial.DENSITY);
    double to = route.keyframes().get(position.leg() + 1).style().get(Dial.DENSITY);
    return from + (to - from) * position.progress();
  }

  /** A given sensitivity has no shoulder, so that it keeps its documented colors. */
  private Shoulder shoulder(Position position, double sensitivity, double baseline) {
    double none = Shoulder.HIGHLIGHT_PLACE;
    double measured = 1 - givenShare(position, Keyframe::sensitivity);
    if (measured == 0) {
      return Shoulder.NONE;
    }
    double place = (meter.highlights(route.distance(position)) - baseline) / sensitivity;
    return Shoulder.forHighlightsAt(none * StrictMath.pow(Math.max(1, place / none), measured));
  }

  public int iterations(Position position) {
    // Counts grow at least in step with depth, so a straight line between given limits is safe.
    Scale scale = limitGiven(position.leg()) ? Scale.LINEAR : Scale.GEOMETRIC;
    double limit = value(position, Keyframe::iterations, scale, meter::iterations);
    return (int) Math.max(1, Math.min(Probe.HIGHEST_LIMIT, Math.rint(limit)));
  }

  /** Takes, on all threads, the probes that some places will need. It only saves time. */
  public void prepare(Stream<Position> places, WorkerPool workers) {
    BitSet needed = new BitSet();
    places.forEach(
        place -> {
          double distance = route.distance(place);
          if (!isGiven(place.leg(), Keyframe::sensitivity)) {
            int at = (int) (distance / ProbeSites.SPACING);
            needed.set(Math.max(0, at - REACH + 1), at + REACH + 1);
          }
          if (ranked) {
            Equalizer.sites(distance).forEach(needed::set);
          }
        });
    int[] sites = needed.stream().filter(site -> site <= readings.last()).toArray();
    workers.forEach(sites.length, i -> readings.at(sites[i]));
  }

  /** What the probes have seen so far. */
  public Readings readings() {
    return new Readings(readings.known());
  }

  /** Takes over readings of the same route and settings. It only saves time. */
  public void preload(Readings taken) {
    taken.copyTo(readings);
  }

  /** The mean number of iterations that a point takes beyond the lowest count, near a place. */
  public double work(Position position) {
    Reading reading = readings.at((int) Math.rint(route.distance(position) / ProbeSites.SPACING));
    return Math.max(0, reading.work() - reading.low() * reading.outside());
  }

  /** Samples the view at a place, at a sixteenth of the cost of a probe. */
  public Coverage coverage(Position position) {
    OptionalInt given =
        givenShare(position, Keyframe::iterations) > 0
            ? OptionalInt.of(iterations(position))
            : OptionalInt.empty();
    return new Probe(samplers, route.view(position), aspect, imaginaryUp, COVERAGE_POINTS)
        .coverage(given);
  }

  /** The same at the last keyframe, with just its given limit. Empty if it has none. */
  public Optional<Coverage> shownAtEnd() {
    int last = route.keyframes().size() - 1;
    Probe probe =
        new Probe(samplers, route.view(route.keyframe(last)), aspect, imaginaryUp, COVERAGE_POINTS);
    return route.keyframes().get(last).iterations().stream()
        .mapToObj(limit -> probe.shownAt((int) limit))
        .findFirst();
  }

  private double sensitivity(Position position, boolean cyclic) {
    DoubleUnaryOperator baseline =
        place -> value(route.position(place), Keyframe::baseline, Scale.LINEAR, meter::floor);
    return value(
        position,
        Keyframe::sensitivity,
        Scale.GEOMETRIC,
        place -> meter.sensitivity(place, cyclic ? meter::floor : baseline));
  }

  private Reading probe(int site) {
    Position position = route.position(site * ProbeSites.SPACING);
    double ahead = route.keyframes().get(position.leg() + 1).iterations().orElse(0);
    int points = ahead > COSTLY_LIMIT ? costlyPoints : Probe.POINTS;
    Probe probe = new Probe(samplers, route.view(position), aspect, imaginaryUp, points);
    if (limitGiven(position.leg())) {
      return probe.readAt(iterations(position));
    }
    return probe.read(ahead == 0 ? Probe.HIGHEST_LIMIT : (int) Math.max(COSTLY_LIMIT, ahead));
  }

  private boolean limitGiven(int leg) {
    return isGiven(leg, Keyframe::iterations);
  }

  private boolean isGiven(int leg, Function<Keyframe, OptionalDouble> key) {
    return key.apply(route.keyframes().get(leg)).isPresent()
        && key.apply(route.keyframes().get(leg + 1)).isPresent();
  }

  /** One key's value: between the given ones, measured, or measured and bent to a given one. */
  private double value(
      Position position,
      Function<Keyframe, OptionalDouble> key,
      Scale scale,
      DoubleUnaryOperator measured) {
    int leg = position.leg();
    OptionalDouble from = key.apply(route.keyframes().get(leg));
    OptionalDouble to = key.apply(route.keyframes().get(leg + 1));
    double progress = position.progress();
    if (progress >= 1 && to.isPresent()) {
      return to.getAsDouble();
    }
    if (progress <= 0 && from.isPresent()) {
      return from.getAsDouble();
    }
    if (from.isPresent() && to.isPresent()) {
      return scale.move(from.getAsDouble(), from.getAsDouble(), to.getAsDouble(), progress);
    }
    double here = measured.applyAsDouble(route.distance(position));
    double share = givenShare(position, key);
    if (share == 0) {
      return here;
    }
    double given = route.distance(route.keyframe(from.isPresent() ? leg : leg + 1));
    double target = from.isPresent() ? from.getAsDouble() : to.getAsDouble();
    return scale.move(here, measured.applyAsDouble(given), target, share);
  }

  /** How far given values decide a key at a place: 1 where they alone do, and 0 far from them. */
  private double givenShare(Position position, Function<Keyframe, OptionalDouble> key) {
    int leg = position.leg();
    boolean atStart = key.apply(route.keyframes().get(leg)).isPresent();
    boolean atEnd = key.apply(route.keyframes().get(leg + 1)).isPresent();
    if (atStart == atEnd) {
      return atStart ? 1 : 0;
    }
    double length = route.distance(route.keyframe(leg + 1)) - route.distance(route.keyframe(leg));
    double away = atStart ? position.progress() : 1 - position.progress();
    double near = Math.max(0, 1 - away * Math.max(1, length / BLEND_LENGTH));
    return near * near * (3 - 2 * near);
  }

  private enum Scale {
    LINEAR,
    GEOMETRIC;

    /** Moves a value by a share of the step that leads from one value to another. */
    double move(double value, double from, double to, double share) {
      return this == LINEAR
          ? value + (to - from) * share
          : value * StrictMath.pow(to / from, share);
    }
  }
}
