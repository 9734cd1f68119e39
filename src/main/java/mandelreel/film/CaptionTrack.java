package mandelreel.film;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.stream.IntStream;
import mandelreel.camera.Camera;
import mandelreel.number.Figures;
import mandelreel.preset.Keyframe;
import mandelreel.preset.Preset;

/** Which words are on screen at each time. */
final class CaptionTrack {
  /** A caption is fully there for this long before and after its keyframe. */
  private static final double LINGER_SECONDS = 1;

  private static final double FADE_SECONDS = 0.6;

  private final Preset preset;

  /** The keyframes that have a caption. */
  private final List<Keyframe> captioned = new ArrayList<>();

  private final double[] arrivals;

  CaptionTrack(Preset preset, Camera camera) {
    this.preset = preset;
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
      texts.add(new Text(words, Text.Role.OVERLAY, 1));
    }
    int found = Arrays.binarySearch(arrivals, seconds);
    int next = found >= 0 ? found + 1 : -found - 1;
    for (int i = Math.max(0, next - 1); i <= Math.min(next, arrivals.length - 1); i++) {
      double opacity = opacity(i, seconds);
      if (opacity > 0) {
        String words = Objects.requireNonNull(captioned.get(i).caption());
        texts.add(new Text(words, Text.Role.CAPTION, opacity));
      }
    }
    return texts;
  }

  /** Captions take turns: each is gone by halfway to the next. */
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
