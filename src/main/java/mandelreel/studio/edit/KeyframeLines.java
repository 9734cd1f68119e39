package mandelreel.studio.edit;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import mandelreel.preset.Cue;
import mandelreel.preset.Keyframe;
import mandelreel.preset.Preset;
import mandelreel.preset.PresetEditor;
import mandelreel.preset.syntax.Key;
import mandelreel.preset.syntax.Origin;
import mandelreel.preset.syntax.Section;

/**
 * Renumbers, moves and removes whole keyframes in a preset's text. It handles lines, not values, so
 * every key and comment goes along as it was typed. An instance makes one change.
 */
final class KeyframeLines {
  private static final Pattern LINE = Pattern.compile("[^\r\n]*(?:\r\n|\r|\n)|[^\r\n]+");
  private static final Pattern NUMBER = Pattern.compile("[0-9]+");

  private static final Pattern KEYFRAME_OF_CUE = Pattern.compile("(?i)(keyframe[^a-z0-9]+)[0-9]+");

  private final Preset preset;

  /** Each with its line end. */
  private final List<String> lines = new ArrayList<>();

  /** For each keyframe, the index of the line on which each of its own keys starts. */
  private final Map<Integer, Map<Key, Integer>> own = new HashMap<>();

  KeyframeLines(Preset preset) {
    this.preset = preset;
    LINE.matcher(preset.sourceText()).results().forEach(line -> lines.add(line.group()));
    for (Key key : Key.ALL.stream().filter(each -> each.standsIn(Section.Kind.KEYFRAME)).toList()) {
      Origin inherited = preset.origins().get(key.toString());
      for (Keyframe keyframe : preset.keyframes()) {
        Origin origin = preset.origins().get(name(keyframe.number(), key));
        if (origin != null && !origin.equals(inherited)) {
          own.computeIfAbsent(keyframe.number(), number -> new HashMap<>())
              .put(key, origin.line() - 1);
          inherited = origin;
        }
      }
    }
  }

  static String name(int keyframe, Key key) {
    return "keyframe." + keyframe + "." + key;
  }

  /** Whether any line names a keyframe. */
  boolean hasKeyframes() {
    return !own.isEmpty();
  }

  /** The text with new numbers, which are given by the old ones. Cues stay with their keyframes. */
  String renumber(Map<Integer, Integer> numbers) {
    numbers.forEach(
        (old, number) -> {
          for (int line : keysOf(old).values()) {
            Matcher digits = NUMBER.matcher(lines.get(line));
            lines.set(line, digits.replaceFirst(number.toString()));
          }
        });
    for (Cue cue : preset.cues()) {
      Origin origin = preset.origins().get(cue.section().key(Key.CUE_KEYFRAME).toString());
      if (origin != null && cue.keyframe().isPresent()) {
        int old = preset.keyframes().get(cue.keyframe().getAsInt()).number();
        String line = lines.get(origin.line() - 1);
        lines.set(
            origin.line() - 1,
            KEYFRAME_OF_CUE.matcher(line).replaceFirst("$1" + numbers.getOrDefault(old, old)));
      }
    }
    return String.join("", lines);
  }

  /** The text without a keyframe and the comments above it. */
  String remove(int keyframe) {
    cut(withComments(linesOf(keyframe)));
    return String.join("", lines);
  }

  /**
   * The text with new numbers, and with one keyframe and the comments above it put just before or
   * after another.
   */
  String move(int keyframe, int other, boolean after, Map<Integer, Integer> numbers) {
    NavigableSet<Integer> moved = withComments(linesOf(keyframe));
    NavigableSet<Integer> beside = withComments(linesOf(other));
    String end = lines.get(0).replaceFirst("^[^\r\n]*", "");
    if (!lines.get(lines.size() - 1).matches("(?s).*[\r\n]")) {
      lines.set(lines.size() - 1, lines.get(lines.size() - 1) + end);
    }
    renumber(numbers);
    StringBuilder block = new StringBuilder();
    moved.forEach(line -> block.append(lines.get(line)));
    String gap = cut(moved) ? end : "";
    int line = after ? beside.last() : beside.first();
    lines.set(line, after ? lines.get(line) + gap + block : block + gap + lines.get(line));
    return String.join("", lines);
  }

  /**
   * The text with each keyframe's time spelt and commented as in another that has the same times.
   */
  String withTimeLinesOf(KeyframeLines other) {
    own.forEach(
        (number, keys) -> {
          Integer here = keys.get(Key.TIME);
          Integer there = other.keysOf(number).get(Key.TIME);
          if (here != null
              && there != null
              && !(lines.get(here) + other.lines.get(there)).contains("\\")) {
            String end = lines.get(here).replaceFirst("^[^\r\n]*", "");
            lines.set(here, other.lines.get(there).replaceFirst("[\r\n]+$", "") + end);
          }
        });
    return String.join("", lines);
  }

  /** Empties lines, and a blank one that would be left over. Tells whether there was one. */
  private boolean cut(NavigableSet<Integer> indexes) {
    int above = indexes.first() - 1;
    int below = indexes.last() + 1;
    boolean blankAbove = above >= 0 && lines.get(above).isBlank();
    boolean blankBelow = below < lines.size() && lines.get(below).isBlank();
    indexes.forEach(line -> lines.set(line, ""));
    if (blankAbove && (blankBelow || below == lines.size())) {
      lines.set(above, "");
      return true;
    }
    if (blankBelow && (above < 0 || lines.get(above).stripLeading().startsWith("#"))) {
      lines.set(below, above < 0 ? "" : lines.get(below));
      return true;
    }
    return false;
  }

  /** Adds the comments directly above each line, except for the file's heading. */
  private NavigableSet<Integer> withComments(NavigableSet<Integer> indexes) {
    NavigableSet<Integer> all = new TreeSet<>(indexes);
    for (int line : indexes) {
      int first = line;
      while (first > 0 && lines.get(first - 1).stripLeading().matches("(?s)[#!].*")) {
        first--;
      }
      for (int comment = first; first > 0 && comment < line; comment++) {
        all.add(comment);
      }
    }
    return all;
  }

  private NavigableSet<Integer> linesOf(int keyframe) {
    NavigableSet<Integer> indexes = new TreeSet<>();
    keysOf(keyframe).keySet().forEach(key -> indexes.addAll(span(keyframe, key)));
    return indexes;
  }

  /** The line that sets a key, and those that continue it. */
  private List<Integer> span(int keyframe, Key key) {
    int first = keysOf(keyframe).getOrDefault(key, 0);
    if (!lines.get(first).contains("\\")) {
      return List.of(first);
    }
    // Not every backslash continues a line, so measure how much text PresetEditor would remove.
    String text = preset.sourceText();
    int length = text.length() - new PresetEditor(text).remove(name(keyframe, key)).text().length();
    List<Integer> span = new ArrayList<>();
    for (int line = first; length > 0; line++) {
      span.add(line);
      length -= lines.get(line).length();
    }
    return span;
  }

  private Map<Key, Integer> keysOf(int keyframe) {
    return own.getOrDefault(keyframe, Map.of());
  }
}
