package mandelreel.film;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import mandelreel.camera.Camera;
import mandelreel.camera.Playhead;
import mandelreel.camera.Position;
import mandelreel.camera.Projection;
import mandelreel.camera.Route;
import mandelreel.camera.View;
import mandelreel.color.Look;
import mandelreel.color.Style;
import mandelreel.color.histogram.Histogram;
import mandelreel.color.palette.PaletteMix;
import mandelreel.color.shade.Shading;
import mandelreel.escape.Samplers;
import mandelreel.exposure.Coverage;
import mandelreel.exposure.Exposure;
import mandelreel.exposure.Exposures;
import mandelreel.exposure.Readings;
import mandelreel.machine.WorkerPool;
import mandelreel.preset.Preset;
import mandelreel.preset.Settings;
import mandelreel.preset.Size;
import mandelreel.video.Motion;
import org.jspecify.annotations.Nullable;

/** A preset as a numbered series of {@link Shot}s. Safe for any number of threads. */
public final class Film {
  /** Motion blur takes a view each time a corner of the picture has moved this many pixels. */
  private static final double BLUR_STEP = 1.5;

  public static final int MOST_MOMENTS = 16;

  /**
   * Levels, fingerprints and neighbouring frames all ask for a shot, and its exposure takes time.
   */
  private static final int REMEMBERED_SHOTS = 1024;

  private record Numbered(int frame, Shot shot) {}

  private final AtomicReferenceArray<@Nullable Numbered> latestShots =
      new AtomicReferenceArray<>(REMEMBERED_SHOTS);

  private final Preset preset;
  private final Samplers samplers;
  private final Camera camera;
  private final List<TimedCue> cues;
  private final LookTracks looks;
  private final Exposures exposures;
  private final CaptionTrack captions;
  private final boolean reverse;
  private final Shading shading;

  public Film(Preset preset, Samplers samplers) {
    this.preset = preset;
    this.samplers = samplers;
    camera = new Camera(preset);
    cues = TimedCue.of(preset, camera);
    looks = new LookTracks(preset, camera, cues);
    exposures = new Exposures(camera.route(), preset.settings(), samplers, looks::cuedDensity);
    captions = new CaptionTrack(preset, camera, cues);
    reverse = preset.settings().reverse();
    shading = new Shading(preset.settings().deep(), !preset.settings().formula().keepsAngles());
    Lettering.check(preset);
  }

  private Film(Film other, boolean reverse, Shading shading) {
    preset = other.preset;
    samplers = other.samplers;
    camera = other.camera;
    cues = other.cues;
    looks = other.looks;
    exposures = other.exposures;
    captions = other.captions;
    this.reverse = reverse;
    this.shading = shading;
  }

  /** The same film in the order of its keyframes, whatever {@code reverse} says. */
  public Film forwards() {
    return reverse ? new Film(this, false, shading) : this;
  }

  /** The same film, with colors that are fine enough for an output of more than eight bits. */
  public Film deepened() {
    return deep() ? this : new Film(this, reverse, new Shading(true, shading.folded()));
  }

  public boolean deep() {
    return shading.deep();
  }

  public Shading shading() {
    return shading;
  }

  /** A frame's number in {@link #forwards}, and the other way round. */
  public int forwardFrame(int frame) {
    return reverse ? frames() - 1 - frame : frame;
  }

  /** What the fades at both ends leave of a frame's colors, from 0 to 1. */
  public double brightness(int frame) {
    return Math.min(
        faded(frame, settings().fadeIn()), faded(frames() - 1 - frame, settings().fadeOut()));
  }

  private double faded(int framesFromEnd, double fade) {
    double seconds = settings().fps().secondsAt(framesFromEnd);
    return seconds >= fade ? 1 : seconds / fade;
  }

  public Preset preset() {
    return preset;
  }

  public Settings settings() {
    return preset.settings();
  }

  public Samplers samplers() {
    return samplers;
  }

  public Camera camera() {
    return camera;
  }

  public int frames() {
    return camera.frames();
  }

  /** In the order in which they act. */
  public List<TimedCue> cues() {
    return cues;
  }

  /** How many cues have begun to change the look by a frame. */
  public int cuesStarted(int frame) {
    return looks.cuesStarted(pathSeconds(frame));
  }

  /** The highest {@code edges} that those cues set. */
  public double highestCuedEdges(int frame) {
    return looks.highestCuedEdges(pathSeconds(frame));
  }

  public Playhead playhead(int frame) {
    int forward = forwardFrame(frame);
    double seconds = pathSeconds(frame);
    if (forward == frames() - 1 && !settings().loop()) {
      return new Playhead(seconds, camera.route().keyframe(preset.keyframes().size() - 1));
    }
    return forward == 0 ? new Playhead(0, camera.route().keyframe(0)) : camera.at(seconds);
  }

  public Position position(int frame) {
    return playhead(frame).position();
  }

  public View view(int frame) {
    return camera.view(playhead(frame));
  }

  /** The style at a moment, which needs no probe. In a fade, its palette is the old one. */
  public Style style(Playhead now) {
    return looks.style(now, now.seconds(), looks.palettes(now, now.seconds()).from());
  }

  /** The iteration limit alone, which may need fewer probes than a whole shot. */
  public int iterations(Position position) {
    return exposures.iterations(position);
  }

  /** What fills the last keyframe's view, roughly, at its given limit if it has one. */
  public Coverage lastCoverage() {
    Route route = camera().route();
    return exposures
        .shownAtEnd()
        .orElseGet(() -> coverage(route.keyframe(route.keyframes().size() - 1)));
  }

  /** What fills the view at a place, roughly. */
  public Coverage coverage(Position position) {
    return exposures.coverage(position);
  }

  /**
   * The mean number of iterations that a point of a frame takes beyond its lowest count, roughly.
   */
  public double work(int frame) {
    return exposures.work(position(frame));
  }

  /** Takes the probes for a place on all threads. It only saves time. */
  public void prepare(Position place, WorkerPool workers) {
    exposures.prepare(Stream.of(place), workers);
  }

  /** Likewise for the frames from {@code first} up to, but without, {@code end}. */
  public void prepare(int first, int end, WorkerPool workers) {
    exposures.prepare(IntStream.range(first, end).mapToObj(this::position), workers);
  }

  /** Takes the probes that the frames before {@code end} need, and returns all taken so far. */
  public Readings survey(int first, int end, WorkerPool workers) {
    prepare(first, end, workers);
    workers.forEach(end - first, i -> look(playhead(first + i), pathSeconds(first + i)));
    return exposures.readings();
  }

  public Readings readings() {
    return exposures.readings();
  }

  /** Takes over the readings of another film of the same preset. It only saves time. */
  public void preload(Readings readings) {
    exposures.preload(readings);
  }

  /** A frame of the video, with its motion blur. */
  public Shot shot(int frame) {
    Numbered known = latestShots.get(frame % REMEMBERED_SHOTS);
    if (known == null || known.frame() != frame) {
      known = new Numbered(frame, shot(frame, pathSeconds(frame)));
      latestShots.set(frame % REMEMBERED_SHOTS, known);
    }
    return known.shot();
  }

  /**
   * A frame as another foresees it: without the cues that start after that other one. Frames share
   * work with their neighbours, and with these no cue changes a frame before it.
   */
  public Shot foreseen(int frame, int from) {
    return cuesStarted(frame) <= cuesStarted(from) ? shot(frame) : shot(frame, pathSeconds(from));
  }

  /** A sharp picture of a moment. */
  public Shot still(Playhead now) {
    View view = camera.view(now);
    return shot(now, now.seconds(), view, List.of(view));
  }

  /** That of the moment at which the camera reaches a place. */
  public Shot still(Position position) {
    return still(camera.reaching(position));
  }

  /** Where the pixels of one view are in another. */
  public Motion motion(View view, View before) {
    Size size = settings().size();
    int exponent = Projection.exponentFor(view, size.shorterSide());
    boolean up = settings().imaginaryUp();
    Projection now = Projection.of(view, size.width(), size.height(), up, exponent);
    Projection then =
        Projection.of(before.from(view.anchor()), size.width(), size.height(), up, exponent)
            .restretched(before.stretch(), view.stretch());
    double x = then.x(now.re0(), now.im0());
    double y = then.y(now.re0(), now.im0());
    return new Motion(
        then.x(now.re(1, 0), now.im(1, 0)) - x,
        then.x(now.re(0, 1), now.im(0, 1)) - x,
        then.y(now.re(1, 0), now.im(1, 0)) - y,
        then.y(now.re(0, 1), now.im(0, 1)) - y,
        x,
        y);
  }

  /** Only the cues that have started by {@code horizon} seconds count, here and below. */
  private Shot shot(int frame, double horizon) {
    Playhead now = playhead(frame);
    View view = camera.view(now);
    return shot(now, horizon, view, moments(frame, view));
  }

  private Shot shot(Playhead now, double horizon, View view, List<View> moments) {
    int iterations = exposures.iterations(now.position());
    return new Shot(
        view,
        moments,
        iterations,
        look(now, horizon),
        captions.at(now.seconds(), view.log2Zoom(), iterations));
  }

  private Look look(Playhead now, double horizon) {
    PaletteMix palettes = looks.palettes(now, horizon);
    Style style = looks.style(now, horizon, palettes.from());
    Look look = exposed(now.position(), style);
    return palettes.share() == 0
        ? look
        : look.fadingTo(
            exposed(now.position(), style.with(palettes.to(), style.dials())), palettes.share());
  }

  private Look exposed(Position position, Style style) {
    Exposure exposure = exposures.at(position, style);
    Histogram histogram = style.ranked() ? exposures.histogram(position, style) : null;
    return new Look(
        style, exposure.sensitivity(), exposure.baseline(), exposure.shoulder(), histogram, null);
  }

  /** Views spread evenly over the time for which the shutter is open, around the frame's own. */
  private List<View> moments(int frame, View view) {
    double open = settings().shutter() / 360 / settings().fps().perSecond();
    if (open == 0) {
      return List.of(view);
    }
    double opens = pathSeconds(frame) - open / 2;
    Size size = settings().size();
    double pixels =
        motion(viewAt(opens + open), viewAt(opens)).furthestMove(size.width(), size.height());
    int count = pixels < BLUR_STEP * MOST_MOMENTS ? (int) (pixels / BLUR_STEP + 1.5) : MOST_MOMENTS;
    if (count == 1) {
      return List.of(view);
    }
    List<View> moments = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      moments.add(viewAt(opens + open * (i + 0.5) / count));
    }
    return moments;
  }

  private double pathSeconds(int frame) {
    return settings().fps().secondsAt(forwardFrame(frame));
  }

  private View viewAt(double seconds) {
    return camera.view(camera.at(seconds));
  }
}
