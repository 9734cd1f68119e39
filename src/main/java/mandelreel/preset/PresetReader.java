package mandelreel.preset;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import mandelreel.BadInputException;
import mandelreel.music.SoundLength;
import mandelreel.preset.syntax.Assignment;
import mandelreel.preset.syntax.Key;
import mandelreel.preset.syntax.Origin;
import mandelreel.preset.syntax.ScopedKey;
import mandelreel.preset.syntax.Section;
import mandelreel.preset.syntax.TextFile;
import mandelreel.preset.syntax.Wording;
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
    noteOrigins(Section.TOP, assignments.top());
    top = assignments.lastAsLongAsSound() ? withSoundsLength(top) : top;
    Settings settings = top.settings();
    List<Keyframe> keyframes = keyframes(top, assignments);
    List<Cue> cues = cues(top, assignments, keyframes);
    checkJulia(keyframes);
    checkTimes(keyframes, settings);
    problems.throwIfAny();

    Preset preset =
        new Preset(
            name,
            source,
            settings,
            List.copyOf(keyframes),
            List.copyOf(cues),
            null,
            Map.copyOf(origins),
            text,
            List.copyOf(overrides));
    return settings.listens() ? preset.listened() : preset;
  }

  private Values withSoundsLength(Values top) {
    ScopedKey duration = Section.TOP.key(Key.DURATION);
    Path audio = top.settings().audio();
    if (audio == null) {
      report(duration, "is audio, but there is no soundtrack; set audio to a sound file");
      return top;
    }
    try {
      double length = SoundLength.of(audio);
      double start = top.settings().music().start();
      if (start >= length) {
        report(
            Section.TOP.key(Key.AUDIO_START),
            "is past the sound's end at " + Wording.seconds(length));
        return top;
      }
      return top.withDuration(length - start);
    } catch (BadInputException | IOException e) {
      String name = Wording.quoted(String.valueOf(audio.getFileName()));
      report(duration, "is audio, but the length of " + name + " is not known: " + e.getMessage());
      return top;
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
      noteOrigins(Section.keyframe(keyframe.getKey()), inForce);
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

  private List<Cue> cues(Values top, Assignments assignments, List<Keyframe> keyframes) {
    int[] numbers = keyframes.stream().mapToInt(Keyframe::number).toArray();
    List<Cue> cues = new ArrayList<>();
    for (Map.Entry<Integer, Map<Key, Assignment>> keys : assignments.cues().entrySet()) {
      Section section = Section.cue(keys.getKey());
      noteOrigins(section, keys.getValue());
      Values values = top.with(keys.getValue(), folder, problems);
      Cue cue =
          values.cue(keys.getKey(), keys.getValue().keySet(), keyframeOf(section, values, numbers));
      if (cue.time() < 0 && !keys.getValue().containsKey(Key.CUE_KEYFRAME)) {
        report(
            section.key(Key.CUE_TIME),
            "is before the start; to count back from a keyframe, set "
                + section.key(Key.CUE_KEYFRAME));
      }
      cues.add(cue);
    }
    return cues;
  }

  /** The index of a cue's keyframe, among keyframes with these numbers. */
  private OptionalInt keyframeOf(Section cue, Values values, int[] numbers) {
    OptionalDouble number = values.optional(Key.CUE_KEYFRAME);
    if (number.isEmpty()) {
      return values.is(Key.CUE_KEYFRAME, "last")
          ? OptionalInt.of(numbers.length - 1)
          : OptionalInt.empty();
    }
    int index = Arrays.binarySearch(numbers, (int) number.getAsDouble());
    if (index < 0) {
      report(
          cue.key(Key.CUE_KEYFRAME),
          "is "
              + (int) number.getAsDouble()
              + ", but there is no such keyframe; give one's number, or last");
    }
    return OptionalInt.of(index);
  }

  private void noteOrigins(Section section, Map<Key, Assignment> assignments) {
    for (Map.Entry<Key, Assignment> entry : assignments.entrySet()) {
      origins.put(section.key(entry.getKey()).toString(), entry.getValue().origin());
    }
  }

  private void checkJulia(List<Keyframe> keyframes) {
    Keyframe first = keyframes.get(0);
    for (Keyframe keyframe : keyframes) {
      if ((keyframe.julia() == null) != (first.julia() == null)) {
        boolean real = origins.containsKey(keyframe.section().key(Key.JULIA_RE).toString());
        report(
            keyframe.section().key(real ? Key.JULIA_RE : Key.JULIA_IM),
            "switches between the Mandelbrot set and a Julia set; a preset draws one or the other,"
                + " so set julia.re and julia.im from the first keyframe on, or not at all");
        return;
      }
    }
  }

  private void checkTimes(List<Keyframe> keyframes, Settings settings) {
    double earliest = 0;
    String because = "the start of the video";
    // Whether a leg since the last given time has yet to get its seconds.
    boolean moving = false;
    for (int i = 0; i < keyframes.size(); i++) {
      Keyframe keyframe = keyframes.get(i);
      OptionalDouble travel = keyframe.approach().travel();
      if (i > 0 && travel.isPresent()) {
        earliest += travel.getAsDouble();
        because = "the earliest end of " + keyframe.section().key(Key.TRAVEL);
      }
      moving |= i > 0 && travel.isEmpty();
      if (keyframe.time().isPresent()) {
        double time = keyframe.time().getAsDouble();
        ScopedKey target = keyframe.section().key(Key.TIME);
        if (moving ? time <= earliest + TOLERANCE : time < earliest - TOLERANCE) {
          report(
              target,
              tooSoon(time, moving ? "must be later than" : "must be at least", earliest, because));
        }
        earliest = time;
        because = target.toString();
        moving = false;
      }
      if (keyframe.hold() > 0) {
        earliest += keyframe.hold();
        because = "the earliest end of " + keyframe.section().key(Key.HOLD);
      }
    }
    double duration = settings.duration().orElse(Double.POSITIVE_INFINITY);
    if (duration < earliest + (moving ? TOLERANCE : -TOLERANCE)) {
      String rule = moving ? "must be longer than" : "must be at least";
      report(Section.TOP.key(Key.DURATION), tooSoon(duration, rule, earliest, because));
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
