package mandelreel.discover;

import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.stream.Stream;
import mandelreel.camera.View;
import mandelreel.discover.search.Survey;
import mandelreel.music.Song;
import mandelreel.number.Figures;
import mandelreel.preset.Keyframe;
import mandelreel.preset.Preset;
import mandelreel.preset.PresetEditor;
import mandelreel.preset.Presets;
import mandelreel.preset.syntax.Key;
import mandelreel.preset.syntax.Section;
import org.jspecify.annotations.Nullable;

/** The text of a preset that is being continued. The user's own lines and comments stay. */
record Script(PresetEditor editor) {
  /** A preset with every keyframe written out, also the start of a location's dive. */
  static Script of(Preset preset) {
    return new Script(new PresetEditor(preset.movableText()).appendKeyframe(Map.of()));
  }

  String text() {
    return editor.text();
  }

  Script with(Key key, String value) {
    return new Script(editor.set(key.toString(), value));
  }

  Script without(Key key) {
    return new Script(editor.remove(key.toString()));
  }

  Script withEverywhere(Key key, String value) {
    return new Script(editor.apply(List.of(key + "=" + value)));
  }

  Script withAutomaticValues() {
    return withEverywhere(Key.ITERATIONS, "auto")
        .withEverywhere(Key.SENSITIVITY, "auto")
        .withEverywhere(Key.BASELINE, "auto");
  }

  /** Reads the text with a song that has been heard, and a length. */
  Preset preset(@Nullable Song song, double seconds) {
    String length = BigDecimal.valueOf(seconds).toPlainString();
    return Presets.parse(without(Key.AUDIO).with(Key.DURATION, length).text(), "dive", List.of())
        .withSong(song);
  }

  /** Reads the text without its soundtrack, since text that has no folder may name no file. */
  Preset silentPreset() {
    return Presets.parse(without(Key.AUDIO).without(Key.DURATION).text(), "dive", List.of());
  }

  /** Fixes the time of the last keyframe, so that the path up to it keeps its pace. */
  Script arrivingAt(double seconds) {
    return seconds == 0
        ? this
        : new Script(editor.set(name(last(), Key.TIME), Figures.trimmed(seconds, 3)));
  }

  Script withInLast(Key key, String value) {
    return new Script(editor.set(name(last(), key), value));
  }

  /** Moves the keyframe with this index to a view, and drops those after it. */
  Script cutAt(Preset preset, int index, Survey place, View view) {
    Keyframe cut = preset.keyframes().get(index);
    NavigableSet<Integer> numbers = editor.keyframes();
    int number = List.copyOf(numbers).get(Math.min(index, numbers.size() - 1));
    PresetEditor edited = editor.remove(name(number, Key.HOLD)).remove(name(number, Key.TRAVEL));
    for (int later : numbers.tailSet(number, false)) {
      edited = edited.removeKeyframe(later);
    }
    edited =
        edited
            .set(name(number, Key.RE), place.centre().re().toPlainString())
            .set(name(number, Key.IM), place.centre().im().toPlainString())
            .set(name(number, Key.ZOOM), Figures.zoom(place.depth(), 3));
    if (cut.rotation() != view.rotation()) {
      edited = edited.set(name(number, Key.ROTATION), Figures.trimmed(view.rotation(), 1));
    }
    // Values that were chosen for the deeper view do not suit this one.
    for (Key key : List.of(Key.ITERATIONS, Key.SENSITIVITY, Key.BASELINE)) {
      edited = edited.remove(name(number, key));
    }
    return new Script(edited);
  }

  /** Drops every keyframe. */
  Script withoutPath() {
    PresetEditor edited = editor;
    for (int number : editor.keyframes()) {
      edited = edited.removeKeyframe(number);
    }
    return new Script(edited);
  }

  /** Adds a last keyframe, under a comment unless that is empty. */
  Script then(String comment, Map<Key, String> values) {
    return append(comment, Section.keyframe(editor.keyframes().isEmpty() ? 1 : last() + 1), values);
  }

  Script cue(Map<Key, String> values) {
    return append("", Section.cue(editor.lastCue() + 1), values);
  }

  private Script append(String comment, Section section, Map<Key, String> values) {
    StringBuilder lines = new StringBuilder(comment.isEmpty() ? "" : "# " + comment + "\n");
    // A cue says first when it acts.
    Stream.concat(Stream.of(Key.CUE_KEYFRAME, Key.CUE_TIME), Key.ALL.stream())
        .distinct()
        .filter(values::containsKey)
        .forEach(
            key ->
                lines.append(section.key(key)).append(" = ").append(values.get(key)).append('\n'));
    return new Script(new PresetEditor(text().stripTrailing() + ownLineEnds("\n\n" + lines)));
  }

  /** Puts a comment at the top. */
  Script headed(String comment) {
    return new Script(new PresetEditor(ownLineEnds("# " + comment + "\n") + text()));
  }

  private String ownLineEnds(String lines) {
    return text().contains("\r\n") ? lines.replace("\n", "\r\n") : lines;
  }

  /** The number of the last keyframe. */
  int last() {
    return editor.keyframes().last();
  }

  private static String name(int keyframe, Key key) {
    return "keyframe." + keyframe + "." + key;
  }
}
