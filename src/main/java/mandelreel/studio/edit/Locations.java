package mandelreel.studio.edit;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import mandelreel.BadInputException;
import mandelreel.color.Shader;
import mandelreel.color.Style;
import mandelreel.preset.Keyframe;
import mandelreel.preset.Preset;
import mandelreel.preset.PresetEditor;
import mandelreel.preset.Presets;
import mandelreel.preset.Settings;
import mandelreel.preset.syntax.Key;
import mandelreel.studio.http.Json;

/**
 * Makes a preset of the page's view, so that the view is read, checked and exposed exactly as a
 * file would be. That preset has no folder, so nothing that the page sends can name a file.
 */
public final class Locations {
  private static final String NAME = "view";

  /** The top-level keys that a named look may set, and a view with it. */
  private static final List<Key> LOOK_KEYS = List.of(Key.COLORING, Key.SHADER);

  private Locations() {}

  /** The view, in the look of the given settings unless it names a palette of its own. */
  public static Preset of(Json view, Settings look) {
    PresetEditor editor = new PresetEditor(text(look, look.antialias(), look.coarseness()));
    for (Key key : Key.values()) {
      if ((key.scope() == Key.Scope.INHERITED || LOOK_KEYS.contains(key))
          && view.has(key.toString())) {
        editor = editor.set(key.toString(), view.text(key.toString()));
      }
    }
    return parse(editor.text());
  }

  /** A place, in the look of the given settings. */
  public static Preset of(Place place, Settings look) {
    PresetEditor editor = new PresetEditor(text(look, look.antialias(), look.coarseness()));
    for (Map.Entry<String, String> value : place.named().entrySet()) {
      editor = editor.set(value.getKey(), value.getValue());
    }
    return parse(editor.text());
  }

  public static Keyframe keyframe(Preset location) {
    return location.keyframes().get(1);
  }

  /** The same look, sampled more or less finely. */
  public static Settings sampled(Settings look, int antialias, int coarseness) {
    return parse(text(look, antialias, coarseness)).settings();
  }

  /** Refuses a value that is wrong, or that names a file. */
  static void check(Key key, String value) {
    parse(new PresetEditor("").set(key.toString(), value).text());
  }

  /** The lines that decide how a keyframe looks, besides its own. */
  static String text(Settings look, int antialias, int coarseness) {
    Map<String, String> keys = pictureKeys(look);
    keys.put("duration", "1");
    keys.put("size", look.size().toString());
    keys.put("palette", look.style().palette().toString());
    keys.put("antialias", String.valueOf(antialias));
    keys.put("coarseness", String.valueOf(coarseness));
    String shader = Objects.requireNonNull(keys.remove("shader"));
    StringBuilder lines = new StringBuilder();
    keys.forEach((key, value) -> lines.append(key).append(" = ").append(value).append('\n'));
    return new PresetEditor(lines.toString()).set("shader", shader).text();
  }

  /** The top-level values that decide what a view shows. An address holds them too. */
  static Map<String, String> pictureKeys(Settings look) {
    Style style = look.style();
    Shader shader = style.shader();
    Map<String, String> keys = new LinkedHashMap<>();
    keys.put("formula", look.formula().title());
    keys.put(
        "interior",
        style.interior() == 0 ? "black" : String.format(Locale.ROOT, "#%06x", style.interior()));
    keys.put("smooth", String.valueOf(style.smooth()));
    keys.put("coloring", style.coloring().name().toLowerCase(Locale.ROOT));
    keys.put("transfer", style.transfer().name().toLowerCase(Locale.ROOT));
    keys.put("stripes.density", String.valueOf(style.stripeDensity()));
    keys.put("imaginary", look.imaginaryUp() ? "up" : "down");
    keys.put(
        "shader", shader == null ? "none" : shader.expression().text().replaceAll("\\s+", " "));
    return keys;
  }

  private static Preset parse(String text) {
    try {
      return Presets.parse(text, NAME, List.of());
    } catch (BadInputException e) {
      throw withoutPlace(e);
    }
  }

  /** The problems without their file and line, for a text that the user never sees. */
  static BadInputException withoutPlace(BadInputException wrong) {
    return BadInputException.of(
        wrong.details().stream().map(problem -> problem.at("", 0)).toList());
  }
}
