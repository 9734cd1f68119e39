package mandelreel.film;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import mandelreel.camera.Camera;
import mandelreel.expression.Operator;
import mandelreel.image.Placement;
import mandelreel.image.TextStyle;
import mandelreel.number.Figures;
import mandelreel.preset.Cue;
import mandelreel.preset.Keyframe;
import mandelreel.preset.Preset;

/** Which words are on screen at each time. */
final class CaptionTrack {
  /** A keyframe's caption is fully there for this long before and after it. */
  private static final double LINGER_SECONDS = 1;

  private static final double FADE_SECONDS = 0.6;

  private static final float CAPTION_MARGIN = 0.07f;
  private static final float OVERLAY_MARGIN = 0.025f;
  private static final TextStyle OVERLAY =
      new TextStyle(Placement.TOP_LEFT, 2.8, null, 0xffffff, true);

  private final Preset preset;

  /** The cues that have a caption, in order, for each place on the picture. */
  private final Map<Placement, List<TimedCue>> cues = new EnumMap<>(Placement.class);

  /** The keyframes that have a caption. */
  private final List<Keyframe> captioned = new ArrayList<>();

  private final double[] arrivals;

  CaptionTrack(Preset preset, Camera camera, List<TimedCue> all) {
    this.preset = preset;
    for (TimedCue timed : all) {
      if (timed.cue().caption() != null) {
        cues.computeIfAbsent(timed.cue().captionStyle().placement(), place -> new ArrayList<>())
            .add(timed);
      }
    }
    int[] indices =
        IntStream.range(0, preset.keyframes().size())
            .filter(i -> preset.keyframes().get(i).caption() != null)
            .toArray();
    arrivals = new double[indices.length];
    for (int i = 0; i < indices.length; i++) {
      captioned.add(preset.keyframes().get(indices[i]));
      arrivals[i] = camera.arrival(indices[i]);
    }
  }

  List<Text> at(double seconds, double log2Zoom, int iterations) {
    List<Text> texts = new ArrayList<>();
    String overlay = preset.settings().overlay();
    if (overlay != null) {
      String words =
          overlay
              .replace("{zoom}", Figures.steadyZoom(log2Zoom))
              .replace("{iterations}", Integer.toString(iterations))
              .replace("{time}", clock(seconds));
      texts.add(new Text(words, OVERLAY, OVERLAY_MARGIN, 1));
    }
    int found = Arrays.binarySearch(arrivals, seconds);
    int next = found >= 0 ? found + 1 : -found - 1;
    for (int i = Math.max(0, next - 1); i <= Math.min(next, arrivals.length - 1); i++) {
      double opacity = opacity(i, seconds);
      if (opacity > 0) {
        String words = Objects.requireNonNull(captioned.get(i).caption());
        texts.add(new Text(words, preset.settings().captionStyle(), CAPTION_MARGIN, opacity));
      }
    }
    cues.values().forEach(atOnePlace -> addLatest(atOnePlace, seconds, texts));
    return texts;
  }

  /** A cue's caption fades in and out within its hold, which the next at its place cuts short. */
  private static void addLatest(List<TimedCue> cues, double seconds, List<Text> texts) {
    int next = TimedCue.started(cues, seconds);
    if (next == 0) {
      return;
    }
    TimedCue timed = cues.get(next - 1);
    Cue cue = timed.cue();
    double length =
        next < cues.size()
            ? Math.min(cue.hold(), cues.get(next).start() - timed.start())
            : cue.hold();
    double fade = Math.min(cue.blend(), length / 2);
    double fromEnd = Math.min(seconds - timed.start(), timed.start() + length - seconds);
    double opacity = fade == 0 ? 1 : Operator.smoothstep(fromEnd / fade);
    if (opacity > 0 && !timed.isOver(length, seconds)) {
      texts.add(
          new Text(
              Objects.requireNonNull(cue.caption()), cue.captionStyle(), CAPTION_MARGIN, opacity));
    }
  }

  /** Keyframes' captions take turns: each is gone by halfway to the next. */
  private double opacity(int caption, double seconds) {
    double room = LINGER_SECONDS + FADE_SECONDS;
    double away;
    if (seconds < arrivals[caption]) {
      away = arrivals[caption] - seconds;
      room = caption > 0 ? Math.min(room, gapAfter(caption - 1) / 2) : room;
    } else {
      away = seconds - arrivals[caption] - captioned.get(caption).hold();
      room = caption + 1 < arrivals.length ? Math.min(room, gapAfter(caption) / 2) : room;
    }
    if (away <= 0) {
      return 1;
    }
    double x = Math.max(0, Math.min(1, (room - away) / Math.min(FADE_SECONDS, room)));
    return away >= room ? 0 : x * x * (3 - 2 * x);
  }

  private double gapAfter(int caption) {
    return arrivals[caption + 1] - arrivals[caption] - captioned.get(caption).hold();
  }

  /** Such as 1:05.3. */
  private static String clock(double seconds) {
    long tenths = (long) (seconds * 10 + 1e-6);
    return String.format(Locale.ROOT, "%d:%02d.%d", tenths / 600, tenths / 10 % 60, tenths % 10);
  }
}
