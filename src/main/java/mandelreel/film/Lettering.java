package mandelreel.film;

import java.util.List;
import mandelreel.BadInputException;
import mandelreel.image.Plate;
import mandelreel.image.Typeface;
import mandelreel.pixel.Frame;
import mandelreel.preset.Keyframe;
import mandelreel.preset.Preset;
import org.jspecify.annotations.Nullable;

/** Puts captions low in the middle of a picture, and the overlay at its top left. */
public final class Lettering {
  /** In units of the picture's shorter side. */
  private static final float CAPTION_SIZE = 0.046f;

  private static final float OVERLAY_SIZE = 0.028f;
  private static final float CAPTION_MARGIN = 0.07f;
  private static final float OVERLAY_MARGIN = 0.025f;

  private Lettering() {}

  /** Refuses a preset whose texts cannot be drawn here. Without texts, no font is looked for. */
  static void check(Preset preset) {
    check(preset, "overlay", preset.settings().overlay());
    for (Keyframe keyframe : preset.keyframes()) {
      check(preset, "keyframe." + keyframe.number() + ".caption", keyframe.caption());
    }
  }

  private static void check(Preset preset, String key, @Nullable String text) {
    try {
      if (text != null) {
        Typeface.check(text);
      }
    } catch (BadInputException e) {
      throw new BadInputException(preset.problem(key, key + " " + e.getMessage()));
    }
  }

  public static void draw(List<Text> texts, Frame picture) {
    int side = Math.min(picture.width(), picture.height());
    for (Text text : texts) {
      boolean caption = text.role() == Text.Role.CAPTION;
      int margin = Math.round(side * (caption ? CAPTION_MARGIN : OVERLAY_MARGIN));
      Plate plate =
          Plate.of(
              text.words(),
              side * (caption ? CAPTION_SIZE : OVERLAY_SIZE),
              picture.width() - 2 * margin,
              picture.height() * 2 / 5,
              caption);
      plate.drawOn(
          picture,
          caption ? (picture.width() - plate.width()) / 2 : margin,
          caption ? picture.height() - margin - plate.height() : margin,
          text.opacity());
    }
  }
}
