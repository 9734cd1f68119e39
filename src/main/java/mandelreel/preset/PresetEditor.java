package mandelreel.preset;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Stream;
import mandelreel.BadInputException;
import mandelreel.color.palette.Palette;
import mandelreel.formula.Formula;
import mandelreel.formula.Home;
import mandelreel.preset.palette.PaletteReference;
import mandelreel.preset.syntax.Assignment;
import mandelreel.preset.syntax.Key;
import mandelreel.preset.syntax.Line;
import mandelreel.preset.syntax.LineScanner;
import mandelreel.preset.syntax.ScopedKey;
import mandelreel.preset.syntax.Section;
import mandelreel.preset.syntax.Typing;
import mandelreel.preset.syntax.Wording;

/**
 * Changes a preset's text, and only the lines concerned: comments, order and line ends stay. Each
 * change gives a new editor. Values are literal, as in {@code --set}, and are not checked: read the
 * text to check it. An unknown key is a {@link BadInputException}.
 */
public final class PresetEditor {
  private static final List<Key> VIEW = List.of(Key.RE, Key.IM, Key.ZOOM);

  private final String text;

  public PresetEditor(String text) {
    this.text = text;
  }

  public String text() {
    return text;
  }

  /** Sets one key, such as {@code fps} or {@code keyframe.2.zoom}, where it stands or belongs. */
  public PresetEditor set(String key, String value) {
    Splices splices = new Splices(text);
    splices.set(ScopedKey.named(key), key, value);
    return new PresetEditor(splices.result());
  }

  /** Removes the line that sets a key, under whichever name, if there is one. */
  public PresetEditor remove(String key) {
    Splices splices = new Splices(text);
    splices.remove(ScopedKey.named(key));
    return new PresetEditor(splices.result());
  }

  /** The numbers of the keyframes that the text has. */
  public NavigableSet<Integer> keyframes() {
    return new Splices(text).keyframes();
  }

  /** What the text sets, by each key's canonical name. */
  public Map<String, String> values() {
    Splices splices = new Splices(text);
    Map<String, String> values = new TreeMap<>();
    splices.keys().forEach(key -> values.put(key.toString(), String.valueOf(splices.value(key))));
    return values;
  }

  /** Removes the lines of all keys that a test picks. */
  public PresetEditor removeIf(Predicate<ScopedKey> unwanted) {
    Splices splices = new Splices(text);
    List.copyOf(splices.keys()).stream().filter(unwanted).forEach(splices::remove);
    return new PresetEditor(splices.result());
  }

  /** The highest number of a cue, or 0. */
  public int lastCue() {
    return cues(new Splices(text)).mapToInt(Section::number).max().orElse(0);
  }

  private static Stream<Section> cues(Splices splices) {
    return splices.sections().stream().filter(section -> section.kind() == Section.Kind.CUE);
  }

  /** Removes all the lines of a keyframe, and of the cues that count from it. */
  public PresetEditor removeKeyframe(int number) {
    Splices splices = new Splices(text);
    Stream<Section> tied =
        cues(splices)
            .filter(
                cue ->
                    Typing.bare(Objects.toString(splices.value(cue.key(Key.CUE_KEYFRAME)), ""))
                        .matches("0*" + number));
    for (Section section : Stream.concat(Stream.of(Section.keyframe(number)), tied).toList()) {
      Key.ALL.forEach(key -> splices.remove(section.key(key)));
    }
    return new PresetEditor(splices.result());
  }

  /** Writes each KEY=VALUE of {@code --set} into the text, with the same effect. */
  public PresetEditor apply(List<String> overrides) {
    String edited = text;
    for (String override : overrides) {
      edited = apply(Assignment.ofOverride(override), new Splices(edited));
    }
    return new PresetEditor(edited);
  }

  private static String apply(Assignment override, Splices splices) {
    ScopedKey target = override.target();
    Key key = target.key();
    boolean inEach = target.section().isTop() && key.scope() == Key.Scope.KEYFRAME;
    if (!inEach) {
      splices.set(target, override.name(), override.value());
    } else if (splices.keyframes().isEmpty()) {
      splices.set(Section.keyframe(1).key(key), override.name(), override.value());
    }
    if (target.section().isTop()) {
      for (Section section : splices.sections()) {
        if (inEach ? key.standsIn(section.kind()) : splices.has(section.key(key))) {
          splices.set(section.key(key), override.name(), override.value());
        }
      }
    }
    return splices.result();
  }

  /**
   * Adds a last keyframe with the given values. The path before it stays as it was, so a location's
   * dive from the whole set is first written out as two keyframes.
   */
  public PresetEditor appendKeyframe(Map<Key, String> values) {
    Splices splices = new Splices(withWholePath());
    int number = splices.keyframes().last() + 1;
    for (Key key : Key.ALL) {
      String value = values.get(key);
      if (value != null) {
        String name = Section.keyframe(number).key(key).toString();
        splices.set(ScopedKey.named(name), name, value);
      }
    }
    return new PresetEditor(splices.result());
  }

  private String withWholePath() {
    Splices splices = new Splices(text);
    NavigableSet<Integer> numbers = splices.keyframes();
    if (numbers.size() > 1) {
      return text;
    }
    int old = numbers.isEmpty() ? 1 : numbers.first();
    int number = Math.max(1, old);
    List<Key> unset = new ArrayList<>();
    for (Key key : Key.ALL) {
      if (splices.has(Section.keyframe(old).key(key))) {
        splices.move(Section.keyframe(old).key(key), Section.keyframe(number));
      } else if (VIEW.contains(key) && splices.has(Section.TOP.key(key))) {
        splices.move(Section.TOP.key(key), Section.keyframe(number));
      } else if (VIEW.contains(key)) {
        unset.add(key);
      }
    }
    splices = new Splices(splices.result());
    Formula formula = formula(splices);
    for (Map.Entry<Key, String> home : Values.viewKeys(Home.of(formula, false)).entrySet()) {
      if (unset.contains(home.getKey())) {
        splices.set(
            Section.keyframe(number).key(home.getKey()), home.getKey().toString(), home.getValue());
      }
    }
    return withStart(splices.result(), number);
  }

  /** The text's formula. A wrong one is left for the reader to report. */
  private static Formula formula(Splices splices) {
    String value = splices.value(Section.TOP.key(Key.FORMULA));
    try {
      return value == null ? Formula.MANDELBROT : Formula.parse(Typing.bare(value));
    } catch (BadInputException wrong) {
      return Formula.MANDELBROT;
    }
  }

  /**
   * Writes out the keyframe of the whole set, from which a preset of one keyframe starts. There is
   * none if that keyframe already shows the whole set.
   */
  private static String withStart(String text, int location) {
    Problems problems = new Problems("preset");
    Assignments assignments = new Assignments(text, "preset", List.of(), problems);
    Map<Key, Assignment> own = assignments.keyframes().getOrDefault(location, Map.of());
    Map<Key, Assignment> inherited = new EnumMap<>(assignments.top());
    inherited.keySet().removeIf(key -> key.scope() != Key.Scope.INHERITED && key != Key.FORMULA);
    Values top = Values.defaults().with(inherited, null, problems);
    Values values = top.with(own, null, problems);
    Keyframe start = top.atWholeSetOf(values).keyframe(location - 1);
    if (Values.sameView(start, values.keyframe(location))) {
      return text;
    }
    Splices splices = new Splices(text);
    Values.viewKeys(Home.of(start.formula(), start.julia() != null))
        .forEach((key, value) -> splices.set(start.section().key(key), key.toString(), value));
    for (Key key : List.of(Key.JULIA_RE, Key.JULIA_IM)) {
      Assignment constant = own.get(key);
      if (constant != null) {
        splices.set(start.section().key(key), key.toString(), constant.value());
      }
    }
    return splices.result();
  }

  /** Sets a top-level key, and turns its line into a comment. */
  PresetEditor withComment(Key key, String value) {
    String edited = set(key.toString(), Wording.printable(value)).text;
    LineScanner lines = new LineScanner(edited);
    for (Line line = lines.next(); line != null; line = lines.next()) {
      if (Section.TOP.key(key).equals(ScopedKey.find(line.name()))) {
        String setting = edited.substring(line.nameStart(), line.valueEnd());
        return new PresetEditor(
            edited.substring(0, line.nameStart())
                + ("# " + setting.replaceAll("\\R", "$0# "))
                + edited.substring(line.valueEnd()));
      }
    }
    throw new IllegalStateException(key + " was just set");
  }

  /** Replaces the names of palette files with the colors that were read from them. */
  PresetEditor withPalettesInline(Map<Section, Palette> palettes) {
    Splices splices = new Splices(text);
    palettes.forEach(
        (section, colors) -> {
          ScopedKey key = section.key(Key.PALETTE);
          String palette = splices.value(key);
          if (palette != null && PaletteReference.of(palette) != null) {
            splices.set(key, key.toString(), colors.toString());
          }
        });
    return new PresetEditor(splices.result());
  }
}
