package mandelreel.studio.edit;

import java.nio.file.Path;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import mandelreel.BadInputException;
import mandelreel.Problem;
import mandelreel.camera.Camera;
import mandelreel.color.NamedLook;
import mandelreel.preset.Preset;
import mandelreel.preset.PresetEditor;
import mandelreel.preset.Presets;
import mandelreel.preset.syntax.Key;
import mandelreel.preset.syntax.ScopedKey;
import mandelreel.preset.syntax.Section;
import mandelreel.preset.syntax.Type;

/**
 * Edits of single keys, each of which gives a preset's new text. None can make it name a file of
 * the page's choice.
 */
public final class KeyEditor {
  private static final Pattern COLUMN = Pattern.compile("(?<= at column )\\d+");

  private final Preset preset;
  private final Path file;
  private final PathEditor path;
  private final PresetEditor text;

  KeyEditor(Preset preset, Path file, PathEditor path) {
    this.preset = preset;
    this.file = file;
    this.path = path;
    text = new PresetEditor(preset.sourceText());
  }

  /** The keys that decide a named look. The light, the phase and the density are the user's. */
  static Set<Key> ofLooks() {
    Set<Key> keys = EnumSet.noneOf(Key.class);
    for (NamedLook look : NamedLook.values()) {
      look.keys().keySet().forEach(name -> keys.add(ScopedKey.named(name).key()));
    }
    return keys;
  }

  /** Sets keys by their names, such as {@code cue.2.blend}. An empty value removes one. */
  public String set(Map<String, String> values) {
    PresetEditor editor = text;
    for (Map.Entry<String, String> value : values.entrySet()) {
      ScopedKey target = ScopedKey.named(value.getKey());
      if (target.key() == Key.TIME && !value.getValue().isEmpty() && values.size() == 1) {
        return path.set(target.section().number(), Key.TIME, value.getValue());
      }
      editor = set(editor, target, value.getValue());
    }
    return editor.text();
  }

  /** Gives the preset a look, in place of whatever its top level and keyframes have of another. */
  public String look(String name) {
    Set<Key> replaced = ofLooks();
    return text.removeIf(
            key -> replaced.contains(key.key()) && key.section().kind() != Section.Kind.CUE)
        .set(Key.LOOK.toString(), name)
        .text();
  }

  /** Leaves a key to the top level alone. */
  public String unify(String name) {
    Key key = ScopedKey.named(name).key();
    return text.removeIf(other -> other.key() == key && !other.section().isTop()).text();
  }

  /** Adds a cue that changes nothing yet. */
  public String addCue(String seconds) {
    return text.set(Section.cue(text.lastCue() + 1).key(Key.CUE_TIME).toString(), seconds).text();
  }

  public String deleteCue(int number) {
    return text.removeIf(key -> key.section().equals(Section.cue(number))).text();
  }

  /** Names a sound by its way from the preset, if it lies below the preset's folder. */
  public String soundtrack(Path sound) {
    Path folder = file.toAbsolutePath().normalize().resolveSibling("");
    Path absolute = sound.toAbsolutePath().normalize();
    return text.set(
            Key.AUDIO.toString(),
            (absolute.startsWith(folder) ? folder.relativize(absolute) : absolute).toString())
        .text();
  }

  private PresetEditor set(PresetEditor editor, ScopedKey target, String value) {
    Key key = target.key();
    PresetEditor edited =
        value.isEmpty() ? editor.remove(target.toString()) : editor.set(target.toString(), value);
    Type.Kind kind = key.type().kind();
    if (!value.isEmpty() && (kind == Type.Kind.PALETTE || kind == Type.Kind.FILE)) {
      Locations.check(key, value);
    } else if (kind == Type.Kind.EXPRESSION) {
      checkExpression(edited.text(), value);
    } else if (key == Key.FORMULA
        && new Camera(preset).route().length() == 0
        && preset.keyframes().get(0).julia() == null) {
      // A preset that has not left the whole set goes on showing it, wherever the new one lies.
      return edited.removeIf(other -> Set.of(Key.RE, Key.IM, Key.ZOOM).contains(other.key()));
    }
    return edited;
  }

  /** The page shows the value alone, so a mistake's column must count from where that starts. */
  private void checkExpression(String edited, String value) {
    try {
      Presets.parse(edited, file, List.of());
    } catch (BadInputException e) {
      Problem problem = e.details().get(0);
      String line = edited.lines().skip(Math.max(0, problem.line() - 1L)).findFirst().orElse("");
      int start = Math.max(0, line.indexOf(value, line.indexOf('=') + 1));
      throw new BadInputException(
          COLUMN
              .matcher(problem.cause())
              .replaceFirst(column -> String.valueOf(Integer.parseInt(column.group()) - start)));
    }
  }
}
