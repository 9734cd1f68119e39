package mandelreel.export.segment;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import mandelreel.export.schedule.FrameRange;
import mandelreel.export.schedule.Segments;
import mandelreel.film.Film;
import mandelreel.frame.FrameRenderer;
import mandelreel.machine.WorkerPool;
import mandelreel.pixel.Frame;
import mandelreel.preset.Presets;
import mandelreel.preset.Settings;
import mandelreel.preset.Size;
import mandelreel.pyramid.Shades;
import mandelreel.video.EncodedFrame;
import mandelreel.video.Motion;
import mandelreel.video.h264.SegmentBudget;
import mandelreel.video.h264.SegmentEncoder;
import org.jspecify.annotations.Nullable;

/**
 * Shares a file's bytes among its segments before any is rendered, so that they stay independent.
 * What each needs is measured on a few small frames at places along the video, which gives the same
 * plan on any machine.
 */
public final class BytePlan implements Serializable {
  private static final long serialVersionUID = 1;

  /** Without a {@code filesize} there is nothing to share. */
  private static final BytePlan NONE = new BytePlan(0, 0, new double[0], new double[0], 0, false);

  private static final int MOST_PLACES = 200;
  private static final int PLACES_PER_SEGMENT = 4;
  private static final int TRIAL_FRAMES = 7;
  private static final int TRIAL_PIXELS = 256 * 144;
  private static final long TRIAL_CACHE_BYTES = 32 << 20;

  /** Bytes grow by this power of the pixels, as a larger picture has more smooth macroblocks. */
  private static final double GROWTH = 0.85;

  /** The measured need may be this far too low. Within that doubt the file is filled. */
  private static final double DOUBT = 1.5;

  private final int firstFrame;
  private final int endFrame;

  /** A frame's need in bytes, at places evenly spread from the first frame to the end. */
  private final double[] needs;

  /** The same for a key frame. */
  private final double[] keyNeeds;

  /** The share of its need that a frame gets, on top of what it gets at the least. */
  private final double share;

  private final boolean spendAll;

  private BytePlan(
      int firstFrame,
      int endFrame,
      double[] needs,
      double[] keyNeeds,
      double share,
      boolean spendAll) {
    this.firstFrame = firstFrame;
    this.endFrame = endFrame;
    this.needs = needs;
    this.keyNeeds = keyNeeds;
    this.share = share;
    this.spendAll = spendAll;
  }

  public static BytePlan of(Film film, Caps.Room room, WorkerPool workers) {
    if (Double.isInfinite(room.bytes())) {
      return NONE;
    }
    Settings settings = film.settings();
    FrameRange whole = room.frames();
    Segments segments = Segments.of(whole, settings.fps());
    int places = Math.min(MOST_PLACES, PLACES_PER_SEGMENT * segments.size() + 1);
    double[] needs = new double[places];
    double[] keyNeeds = new double[places];
    measure(film, whole, needs, keyNeeds, workers);
    BytePlan unscaled = new BytePlan(whole.first(), whole.end(), needs, keyNeeds, 1, false);
    double needed = segments.stream().mapToDouble(unscaled::need).reduce(0, Double::sum);
    double spare = room.bytes() - (double) leastFrameBytes(settings) * whole.count();
    return new BytePlan(
        whole.first(), whole.end(), needs, keyNeeds, spare / needed, spare < DOUBT * needed);
  }

  /** Null if the settings have no cap. */
  @Nullable SegmentBudget budget(FrameRange segment, Settings settings) {
    if (settings.bitrate().isEmpty() && needs.length == 0) {
      return null;
    }
    int length = Segments.of(segment, settings.fps()).length();
    double bytes = Double.POSITIVE_INFINITY;
    List<Double> weights = Collections.nCopies(segment.count(), 1.0);
    if (needs.length > 0) {
      int least = leastFrameBytes(settings);
      bytes = bytes(segment, settings);
      weights = frames(segment).mapToObj(frame -> least + share * needAt(needs, frame)).toList();
    }
    return new SegmentBudget(
        segment.first() % length != 0,
        segment.end() % length != 0,
        settings.bitrate().orElse(Double.POSITIVE_INFINITY),
        bytes,
        weights,
        spendAll);
  }

  /** A segment's share of the file, where the settings have a {@code filesize}. */
  public double bytes(FrameRange segment, Settings settings) {
    return Math.floor((double) leastFrameBytes(settings) * segment.count() + share * need(segment));
  }

  private static int leastFrameBytes(Settings settings) {
    return SegmentBudget.leastFrameBytes(settings.videoFormat());
  }

  private static IntStream frames(FrameRange segment) {
    return IntStream.range(segment.first(), segment.end());
  }

  private double need(FrameRange segment) {
    double others =
        frames(segment).skip(1).mapToDouble(frame -> needAt(needs, frame)).reduce(0, Double::sum);
    return needAt(keyNeeds, segment.first()) + others;
  }

  private double needAt(double[] values, int frame) {
    double place = (frame - firstFrame) * (values.length - 1.0) / (endFrame - firstFrame);
    int before = (int) place;
    return values[before] + (place - before) * (values[before + 1] - values[before]);
  }

  /** Fills in the needs at each place. */
  private static void measure(
      Film film, FrameRange whole, double[] needs, double[] keyNeeds, WorkerPool workers) {
    Size size = film.settings().size();
    double scale = Math.min(1, Math.sqrt((double) TRIAL_PIXELS / size.pixels()));
    Size trialSize = new Size(even(size.width() * scale), even(size.height() * scale));
    List<String> overrides =
        List.of("size=" + trialSize, "antialias=" + Math.min(2, film.settings().antialias()));
    Film small =
        new Film(
            Presets.parse(film.preset().selfContainedText(), film.preset().name(), overrides)
                .withSong(film.preset().song()),
            film.samplers());
    double enlarging = StrictMath.pow((double) size.pixels() / trialSize.pixels(), GROWTH);
    int count = Math.min(TRIAL_FRAMES, whole.count());
    FrameRenderer renderer = new FrameRenderer(small, TRIAL_CACHE_BYTES, workers);
    SegmentEncoder encoder = new SegmentEncoder(small.settings().videoFormat());
    for (int place = 0; place < needs.length; place++) {
      int first =
          whole.first() + (int) ((long) (whole.count() - count) * place / (needs.length - 1));
      int[] sizes = sizes(small, new FrameRange(first, first + count), renderer, encoder);
      keyNeeds[place] = enlarging * sizes[0];
      needs[place] = enlarging * IntStream.of(sizes).skip(1).average().orElse(sizes[0]);
    }
  }

  /** The sizes of some frames as a segment of their own. */
  private static int[] sizes(
      Film film, FrameRange frames, FrameRenderer renderer, SegmentEncoder encoder) {
    Frame picture = Frame.blank(film.settings().size().width(), film.settings().size().height());
    Shades shades = new Shades(TRIAL_CACHE_BYTES);
    List<EncodedFrame> encoded = new ArrayList<>();
    for (int frame = frames.first(); frame < frames.end(); frame++) {
      renderer.render(frame, picture, shades);
      Motion motion =
          frame == frames.first()
              ? Motion.NONE
              : film.motion(film.view(frame), film.view(frame - 1));
      encoded.addAll(encoder.add(picture, motion));
    }
    encoded.addAll(encoder.finish());
    return encoded.stream().mapToInt(frame -> frame.data().length).toArray();
  }

  private static int even(double side) {
    return (int) Math.max(2, 2 * Math.round(side / 2));
  }
}
