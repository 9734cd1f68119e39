package mandelreel.preset;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import mandelreel.BadInputException;
import mandelreel.preset.syntax.Assignment;
import mandelreel.preset.syntax.Key;
import mandelreel.preset.syntax.Origin;
import mandelreel.preset.syntax.ScopedKey;
import mandelreel.preset.syntax.TextFile;
import mandelreel.preset.syntax.Wording;
import mandelreel.video.ffmpeg.AudioMuxer;
import mandelreel.video.sound.Sound;
import org.jspecify.annotations.Nullable;

/** Reads one preset's text, and checks what depends on more than one line. */
final class PresetReader {
  /** Seconds. Sums of decimal times are inexact: 0.1 + 0.2 must not be later than 0.3. */
  private static final double TOLERANCE = 1e-9;

  private final String source;
  private final @Nullable Path folder;
  private final Problems problems;
  private final Map<String, Origin> origins = new HashMap<>();

  /** File names are relative to the folder. Without one, the text may name no file. */
  PresetReader(String source, @Nullable Path folder) {
    this.source = Wording.printable(source);
    this.folder = folder;
    problems = new Problems(this.source);
  }

  Preset read(String text, String name, List<String> overrides) {
    TextFile.checkSize(text.length(), source);
    Assignments assignments = new Assignments(text, source, overrides, problems);
    Values top =
        Values.defaults()
            .with(assignments.top(), folder, problems)
            .withLook(assignments.top().keySet())
            .withHome(assignments.top().keySet());
    noteOrigins(ScopedKey.TOP, assignments.top());
    top = assignments.lastAsLongAsSound() ? withSoundsLength(top) : top;
    Settings settings = top.settings();
    List<Keyframe> keyframes = keyframes(top, assignments);
    checkJulia(keyframes);
    checkTimes(keyframes, settings);
    problems.throwIfAny();

    return new Preset(
        name,
        source,
        settings,
        List.copyOf(keyframes),
        Map.copyOf(origins),
        text,
        List.copyOf(overrides));
  }

  private Values withSoundsLength(Values top) {
    ScopedKey duration = new ScopedKey(ScopedKey.TOP, Key.DURATION);
    Path audio = top.settings().audio();
    if (audio == null) {
      report(duration, "is audio, but there is no soundtrack; set audio to a sound file");
      return top;
    }
    try {
      return top.withDuration(seconds(audio));
    } catch (BadInputException | IOException e) {
      String name = Wording.quoted(String.valueOf(audio.getFileName()));
      report(duration, "is audio, but the length of " + name + " is not known: " + e.getMessage());
      return top;
    }
  }

  private static double seconds(Path audio) throws IOException {
    try {
      Sound sound = Sound.read(audio);
      return (double) (sound.end() - sound.start()) / sound.format().ticksPerSecond();
    } catch (BadInputException neitherAacNorMp3) {
      return AudioMuxer.seconds(audio);
    }
  }

  private List<Keyframe> keyframes(Values top, Assignments assignments) {
    Map<Integer, Map<Key, Assignment>> given =
        assignments.keyframes().isEmpty() ? Map.of(1, Map.of()) : assignments.keyframes();
    List<Keyframe> keyframes = new ArrayList<>();
    Values values = top;
    Map<Key, Assignment> inForce = new HashMap<>(assignments.top());
    inForce.keySet().retainAll(Key.in(Key.Scope.INHERITED));
    for (Map.Entry<Integer, Map<Key, Assignment>> keyframe : given.entrySet()) {
      values = values.inherited().with(keyframe.getValue(), folder, problems);
      keyframes.add(values.keyframe(keyframe.getKey()));
      inForce.putAll(keyframe.getValue());
      noteOrigins(keyframe.getKey(), inForce);
      inForce.keySet().retainAll(Key.in(Key.Scope.INHERITED));
    }
    if (keyframes.size() == 1) {
      Keyframe location = keyframes.get(0);
      Keyframe start = top.atWholeSetOf(values).keyframe(Keyframe.IMPLIED);
      boolean there = Values.sameView(start, location);
      keyframes.add(0, there ? values.inherited().keyframe(Keyframe.IMPLIED) : start);
    }
    return keyframes;
  }

  private void noteOrigins(int keyframe, Map<Key, Assignment> assignments) {
    for (Map.Entry<Key, Assignment> entry : assignments.entrySet()) {
      origins.put(new ScopedKey(keyframe, entry.getKey()).toString(), entry.getValue().origin());
    }
  }

  private void checkJulia(List<Keyframe> keyframes) {
    Keyframe first = keyframes.get(0);
    for (Keyframe keyframe : keyframes) {
      if ((keyframe.julia() == null) != (first.julia() == null)) {
        boolean real =
            origins.containsKey(new ScopedKey(keyframe.number(), Key.JULIA_RE).toString());
        report(
            new ScopedKey(keyframe.number(), real ? Key.JULIA_RE : Key.JULIA_IM),
            "switches between the Mandelbrot set and a Julia set; a preset draws one or the other,"
                + " so set julia.re and julia.im from the first keyframe on, or not at all");
        return;
      }
    }
  }

  private void checkTimes(List<Keyframe> keyframes, Settings settings) {
    double earliest = 0;
    String because = "the start of the video";
    boolean moving = false;
    for (int i = 0; i < keyframes.size(); i++) {
      Keyframe keyframe = keyframes.get(i);
      moving = i > 0;
      if (keyframe.time().isPresent()) {
        double time = keyframe.time().getAsDouble();
        ScopedKey target = new ScopedKey(keyframe.number(), Key.TIME);
        if (moving && time <= earliest + TOLERANCE) {
          report(target, tooSoon(time, "must be later than", earliest, because));
        }
        earliest = time;
        because = target.toString();
        moving = false;
      }
      if (keyframe.hold() > 0) {
        earliest += keyframe.hold();
        because = "the earliest end of " + new ScopedKey(keyframe.number(), Key.HOLD);
      }
    }
    double duration = settings.duration().orElse(Double.POSITIVE_INFINITY);
    if (duration < earliest + (moving ? TOLERANCE : -TOLERANCE)) {
      String rule = moving ? "must be longer than" : "must be at least";
      report(
          new ScopedKey(ScopedKey.TOP, Key.DURATION), tooSoon(duration, rule, earliest, because));
    }
  }

  private static String tooSoon(double seconds, String rule, double earliest, String because) {
    String limit = Wording.seconds(earliest) + ", " + because;
    return "is " + Wording.seconds(seconds) + ", but " + rule + " " + limit;
  }

  private void report(ScopedKey target, String cause) {
    problems.add(
        origins.getOrDefault(target.toString(), new Origin(source, 0)), target + " " + cause);
  }
}
