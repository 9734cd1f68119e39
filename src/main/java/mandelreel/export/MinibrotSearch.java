package mandelreel.export;

import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import mandelreel.BadInputException;
import mandelreel.camera.Position;
import mandelreel.escape.minibrot.Minibrot;
import mandelreel.escape.minibrot.Minibrots;
import mandelreel.film.Film;
import mandelreel.number.Figures;
import mandelreel.number.Stretch;
import mandelreel.preset.Keyframe;
import mandelreel.preset.Preset;
import mandelreel.preset.PresetEditor;
import mandelreel.preset.Presets;
import mandelreel.preset.Size;
import mandelreel.preset.syntax.Key;

/** The search behind {@code find} and the studio's Minibrot button. */
public final class MinibrotSearch {
  /** The digits of a minibrot's zoom that are worth writing. */
  public static final int ZOOM_DIGITS = 4;

  /**
   * Periods are looked for up to this many times the view's iteration limit, and this much more.
   */
  private static final int PERIOD_FACTOR = 4;

  private static final int PERIOD_MARGIN = 10_000;

  private MinibrotSearch() {}

  /** The minibrot of the lowest period in the last view, if there is one. */
  public static Optional<Minibrot> inLastView(Film film) {
    Preset preset = film.preset();
    Keyframe last = last(preset);
    if (last.julia() != null) {
      throw new BadInputException(
          preset.problem(
              "keyframe." + last.number() + ".julia.re",
              "a Julia set has no minibrots; remove julia.re and julia.im"));
    }
    Position end = film.camera().route().keyframe(preset.keyframes().size() - 1);
    long periods = (long) PERIOD_FACTOR * film.iterations(end) + PERIOD_MARGIN;
    int limit = (int) Math.min(Integer.MAX_VALUE - 1, periods);
    Size size = preset.settings().size();
    double corner = StrictMath.hypot(size.width(), size.height()) / size.shorterSide() / 2;
    Stretch stretch = film.camera().view(end).stretch();
    // First the disc that is surely on screen, then the one that holds all of it.
    return Minibrots.nearest(last.formula(), stretch, last.centre(), last.log2Zoom(), 0.5, limit)
        .or(
            () ->
                Minibrots.nearest(
                    last.formula(), stretch, last.centre(), last.log2Zoom(), corner, limit));
  }

  /** The preset's text with a last keyframe that frames the minibrot upright. */
  public static String framing(Preset preset, Minibrot minibrot) {
    double upright = minibrot.upright(preset.settings().imaginaryUp());
    double turned = last(preset).rotation();
    Map<Key, String> view =
        new EnumMap<>(
            Map.of(
                Key.RE, minibrot.nucleus().re().toPlainString(),
                Key.IM, minibrot.nucleus().im().toPlainString(),
                Key.ZOOM, Figures.zoom(minibrot.log2Zoom(), ZOOM_DIGITS),
                Key.ROTATION,
                    Figures.trimmed(turned + Math.IEEEremainder(upright - turned, 360), 1),
                Key.ITERATIONS, "auto",
                Key.SENSITIVITY, "auto",
                Key.BASELINE, "auto"));
    if (last(preset).stretch().isPresent()) {
      view.put(Key.STRETCH, "auto");
    }
    PresetEditor editor = new PresetEditor(preset.movableText()).appendKeyframe(view);
    try {
      check(editor, preset.name());
      return editor.text();
    } catch (BadInputException noTimeLeft) {
      PresetEditor longer = editor.set(Key.DURATION.toString(), "auto");
      check(longer, preset.name());
      return longer.text();
    }
  }

  /** Checks the text without its soundtrack, since text that has no folder may name no file. */
  private static void check(PresetEditor editor, String name) {
    Presets.parse(editor.remove(Key.AUDIO.toString()).text(), name, List.of());
  }

  private static Keyframe last(Preset preset) {
    return preset.keyframes().get(preset.keyframes().size() - 1);
  }
}
