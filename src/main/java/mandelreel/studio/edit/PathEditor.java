package mandelreel.studio.edit;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import mandelreel.BadInputException;
import mandelreel.camera.Camera;
import mandelreel.number.Figures;
import mandelreel.preset.Keyframe;
import mandelreel.preset.Preset;
import mandelreel.preset.PresetEditor;
import mandelreel.preset.Presets;
import mandelreel.preset.syntax.Key;
import mandelreel.preset.syntax.Section;

/**
 * The timeline's edits, each of which gives a preset's new text. Every other keyframe keeps its
 * picture: a value that it can no longer inherit is written out.
 */
public final class PathEditor {
  /** The time given to a new last leg where the preset's duration leaves none. */
  private static final double NEW_LEG_SECONDS = 5;

  private static final List<Key> ALWAYS_WRITTEN = List.of(Key.RE, Key.IM, Key.ZOOM);

  private final Preset preset;
  private final Path file;

  /** The keyframes that the text has, without an implied start. */
  private final List<Keyframe> keyframes;

  public PathEditor(Preset preset, Path file) {
    this.preset = preset;
    this.file = file;
    keyframes = written(preset);
  }

  /** For edits of single keys. */
  public KeyEditor keys() {
    return new KeyEditor(preset, file, this);
  }

  /** Sets a keyframe's time or hold. */
  public String set(int number, Key key, String value) {
    boolean last = indexOf(number) == keyframes.size() - 1;
    String name = KeyframeLines.name(number, key);
    PresetEditor editor = set(editor(), name, key, value);
    boolean bySound = "audio".equalsIgnoreCase(editor.values().get(Key.DURATION.toString()));
    if (last && key == Key.TIME && preset.settings().duration().isPresent() && !bySound) {
      // The last keyframe's time now says how long the video is.
      String text = editor.remove(Key.DURATION.toString()).text();
      List<Keyframe> timed = read(text).keyframes();
      Keyframe end = timed.get(timed.size() - 1);
      if (end.time().isPresent()) {
        editor = editor.set("duration", Place.text(end.time().getAsDouble() + end.hold()));
      }
    }
    return editor.text();
  }

  /** Gives a keyframe another view. */
  public String update(int number, Place place) {
    if (keyframes.size() > 1) {
      requireSameSet(place);
    }
    List<Place> places = places();
    places.set(indexOf(number), place);
    return restore(preset.sourceText(), places);
  }

  /** Adds a keyframe after another, which may be the implied start. */
  public String add(int after, Place place) {
    if (keyframes.size() > 1) {
      return insert(indexOf(after) + 1, place);
    }
    int index = after == Keyframe.IMPLIED ? -1 : indexOf(after);
    PathEditor whole = new PathEditor(read(editor().appendKeyframe(Map.of()).text()), file);
    if (whole.keyframes.size() == 1 && !sameSet(place)) {
      // The path shows only the whole set, so the new place can replace it.
      return update(keyframes.get(0).number(), place);
    }
    return whole.insert(whole.keyframes.size() + index, place);
  }

  /** Adds several keyframes after another, in their order. The video gets longer by their legs. */
  public String addAll(int after, List<Place> places) {
    Camera old = new Camera(preset);
    boolean timed =
        preset.settings().duration().isPresent()
            || keyframes.stream().anyMatch(keyframe -> keyframe.time().isPresent());
    if (!timed || old.route().length() == 0) {
      return insertAll(after, places);
    }
    // The old legs keep their times, and the new ones go at the preset's speed.
    int implied = preset.keyframes().size() - keyframes.size();
    int index = after == Keyframe.IMPLIED ? -1 : indexOf(after);
    PresetEditor editor = editor().remove(Key.DURATION.toString());
    for (int i = 0; i < keyframes.size(); i++) {
      int at = i + implied;
      Section section = keyframes.get(i).section();
      if (i == index && at > 0 && keyframes.get(i).time().isEmpty()) {
        editor = editor.set(section.key(Key.TIME).toString(), Figures.trimmed(old.arrival(at), 3));
      } else if (i > index) {
        editor = editor.remove(section.key(Key.TIME).toString());
        double seconds =
            old.arrival(at) - old.arrival(at - 1) - preset.keyframes().get(at - 1).hold();
        editor =
            i == index + 1
                ? editor
                : editor.set(
                    section.key(Key.TRAVEL).toString(),
                    Figures.trimmed(Math.max(0.001, seconds), 3));
      }
    }
    return new PathEditor(read(editor.text()), file).insertAll(after, places);
  }

  private String insertAll(int after, List<Place> places) {
    // Counted from the end, since the first may write out the start that a location implies.
    int following = keyframes.size() - 1 - (after == Keyframe.IMPLIED ? -1 : indexOf(after));
    String text = add(after, places.get(0));
    for (Place place : places.subList(1, places.size())) {
      PathEditor next = new PathEditor(read(text), file);
      text = next.add(next.keyframes.get(next.keyframes.size() - 1 - following).number(), place);
    }
    return text;
  }

  public String delete(int number) {
    List<Place> places = places();
    places.remove(indexOf(number));
    if (places.isEmpty()) {
      throw new BadInputException("A preset needs one keyframe; update this one instead");
    }
    return restore(withJulia(new KeyframeLines(preset).remove(number), number), places);
  }

  /** Moves a keyframe to the place of another. Numbers and times stay where they are. */
  public String move(int number, int to) {
    int from = indexOf(number);
    int target = indexOf(to);
    if (from == target) {
      return preset.sourceText();
    }
    List<Keyframe> moved = new ArrayList<>(keyframes);
    moved.add(target, moved.remove(from));
    Map<Integer, Integer> numbers = new HashMap<>();
    for (int i = Math.min(from, target); i <= Math.max(from, target); i++) {
      numbers.put(moved.get(i).number(), keyframes.get(i).number());
    }
    PresetEditor editor =
        new PresetEditor(new KeyframeLines(preset).move(number, to, target > from, numbers));
    for (int i = 0; i < moved.size(); i++) {
      Keyframe there = keyframes.get(i);
      if (!there.time().equals(moved.get(i).time())) {
        String name = KeyframeLines.name(there.number(), Key.TIME);
        editor = set(editor, name, Key.TIME, Place.text(there.time()));
      }
    }
    List<Place> places = moved.stream().map(Place::of).toList();
    String text =
        restore(withJulia(editor, keyframes.get(0).number(), places.get(0)).text(), places);
    return new KeyframeLines(read(text)).withTimeLinesOf(new KeyframeLines(preset));
  }

  private String insert(int index, Place place) {
    requireSameSet(place);
    int number = index == 0 ? keyframes.get(0).number() : keyframes.get(index - 1).number() + 1;
    Map<Integer, Integer> shifted = new HashMap<>();
    for (int i = index;
        i < keyframes.size() && keyframes.get(i).number() == number + i - index;
        i++) {
      shifted.put(keyframes.get(i).number(), keyframes.get(i).number() + 1);
    }
    PresetEditor editor = new PresetEditor(new KeyframeLines(preset).renumber(shifted));
    for (Key key : ALWAYS_WRITTEN) {
      editor = editor.set(KeyframeLines.name(number, key), place.get(key));
    }
    Keyframe last = keyframes.get(keyframes.size() - 1);
    double duration = preset.settings().duration().orElse(Double.POSITIVE_INFINITY);
    if (index == keyframes.size() && duration < last.time().orElse(-1) + last.hold() + 0.5) {
      editor = editor.set("duration", Place.text(duration + NEW_LEG_SECONDS));
    }
    List<Place> places = places();
    places.add(index, place);
    return restore((index == 0 ? withJulia(editor, number, place) : editor).text(), places);
  }

  /** Writes whatever it takes for the text's keyframes to show the given places. */
  private String restore(String start, List<Place> places) {
    Set<String> done = new HashSet<>();
    String text = start;
    for (String next = mendFirst(text, places, done);
        !next.equals(text);
        next = mendFirst(text, places, done)) {
      text = next;
    }
    return text;
  }

  /** Mends one keyframe at a time, since those after it inherit the change. */
  private String mendFirst(String text, List<Place> places, Set<String> done) {
    Preset now = read(text);
    boolean topLevel = places.size() == 1 && !new KeyframeLines(now).hasKeyframes();
    List<Keyframe> actual = written(now);
    PresetEditor editor = new PresetEditor(text);
    for (int i = 0; i < places.size() && editor.text().equals(text); i++) {
      Place has = Place.of(actual.get(i));
      Place wanted = places.get(i);
      for (Key key : wanted.values().keySet()) {
        String name = topLevel ? key.toString() : KeyframeLines.name(actual.get(i).number(), key);
        // A baseline that is not set follows the sensitivity, so it waits for the next round.
        boolean waits =
            key == Key.BASELINE && !has.get(Key.SENSITIVITY).equals(wanted.get(Key.SENSITIVITY));
        if (!waits && !has.get(key).equals(wanted.get(key)) && done.add(name)) {
          editor = editor.set(name, wanted.get(key));
        }
      }
    }
    return editor.text();
  }

  /** A Julia set's constant must stand in the first keyframe before the text can be read at all. */
  private PresetEditor withJulia(PresetEditor editor, int first, Place place) {
    if (keyframes.get(0).julia() == null
        || preset.origins().containsKey(Key.JULIA_RE.toString())
        || preset.origins().containsKey(Key.JULIA_IM.toString())) {
      return editor;
    }
    return editor
        .set(KeyframeLines.name(first, Key.JULIA_RE), place.get(Key.JULIA_RE))
        .set(KeyframeLines.name(first, Key.JULIA_IM), place.get(Key.JULIA_IM));
  }

  private String withJulia(String text, int deleted) {
    Keyframe second = keyframes.get(1);
    return indexOf(deleted) > 0
        ? text
        : withJulia(new PresetEditor(text), second.number(), Place.of(second)).text();
  }

  private boolean sameSet(Place place) {
    return place.get(Key.JULIA_RE).equals("none") == (keyframes.get(0).julia() == null);
  }

  private void requireSameSet(Place place) {
    if (!sameSet(place)) {
      throw new BadInputException(
          "A preset draws either the Mandelbrot set or Julia sets, and this view shows the other");
    }
  }

  /** An automatic time and a hold of 0 need no line. */
  private static PresetEditor set(PresetEditor editor, String name, Key key, String value) {
    boolean plain = key.scope() == Key.Scope.KEYFRAME && value.equals(key.defaultValue());
    return plain ? editor.remove(name) : editor.set(name, value);
  }

  private int indexOf(int number) {
    for (int i = 0; i < keyframes.size(); i++) {
      if (keyframes.get(i).number() == number) {
        return i;
      }
    }
    throw new BadInputException("The preset has no keyframe " + number);
  }

  private List<Place> places() {
    return new ArrayList<>(keyframes.stream().map(Place::of).toList());
  }

  private PresetEditor editor() {
    return new PresetEditor(preset.sourceText());
  }

  private Preset read(String text) {
    return Presets.parse(text, file, List.of());
  }

  private static List<Keyframe> written(Preset preset) {
    return preset.keyframes().stream().filter(k -> k.number() != Keyframe.IMPLIED).toList();
  }
}
