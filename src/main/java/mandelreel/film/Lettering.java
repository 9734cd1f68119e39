package mandelreel.film;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import mandelreel.BadInputException;
import mandelreel.image.Plate;
import mandelreel.image.TextStyle;
import mandelreel.image.Typeface;
import mandelreel.pixel.Frame;
import mandelreel.preset.Cue;
import mandelreel.preset.Keyframe;
import mandelreel.preset.Preset;
import mandelreel.preset.syntax.Key;
import mandelreel.preset.syntax.ScopedKey;
import mandelreel.preset.syntax.Section;
import mandelreel.preset.syntax.Wording;
import org.jspecify.annotations.Nullable;

/**
 * Puts texts on pictures. It keeps the latest plates, since a text stays for many frames. Safe for
 * any number of threads.
 */
public final class Lettering {
  private static final int REMEMBERED = 8;

  private record Setting(String words, TextStyle style, int width, int height, int margin) {}

  private final Map<Setting, Plate> plates = new LinkedHashMap<>(16, 1, true);

  /** Refuses a preset whose texts cannot be drawn here. Without texts, no font is looked for. */
  static void check(Preset preset) {
    check(preset, Section.TOP.key(Key.OVERLAY), preset.settings().overlay(), null);
    String font = preset.settings().captionStyle().font();
    for (Keyframe keyframe : preset.keyframes()) {
      check(preset, keyframe.section().key(Key.CAPTION), keyframe.caption(), font);
    }
    for (Cue cue : preset.cues()) {
      check(preset, cue.section().key(Key.CUE_CAPTION), cue.caption(), cue.captionStyle().font());
    }
  }

  private static void check(
      Preset preset, ScopedKey key, @Nullable String text, @Nullable String font) {
    if (text == null) {
      return;
    }
    try {
      Typeface.check(text);
    } catch (BadInputException e) {
      throw new BadInputException(preset.problem(key.toString(), key + " " + e.getMessage()));
    }
    if (font != null && Typeface.families().stream().noneMatch(font::equalsIgnoreCase)) {
      ScopedKey own = key.section().key(Key.CAPTION_FONT);
      String blamed = (preset.sets(own) ? own : Key.CAPTION_FONT).toString();
      String remedy =
          Wording.misspelt(font, Typeface.families())
              .map(near -> "did you mean " + near + "?")
              .orElse("give a family such as " + Typeface.families().get(0) + " or Serif");
      throw new BadInputException(
          preset.problem(
              blamed, blamed + " " + Wording.quoted(font) + " is not installed; " + remedy));
    }
  }

  public void draw(List<Text> texts, Frame picture) {
    for (Text text : texts) {
      int margin = Math.round(Math.min(picture.width(), picture.height()) * text.margin());
      plate(new Setting(text.words(), text.style(), picture.width(), picture.height(), margin))
          .drawOn(picture, text.style().placement(), margin, text.opacity());
    }
  }

  private synchronized Plate plate(Setting setting) {
    Plate plate =
        plates.computeIfAbsent(
            setting,
            key -> Plate.of(key.words(), key.style(), key.width(), key.height(), key.margin()));
    if (plates.size() > REMEMBERED) {
      plates.remove(plates.keySet().iterator().next());
    }
    return plate;
  }
}
