package mandelreel.studio.edit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;
import mandelreel.color.NamedLook;
import mandelreel.color.palette.BuiltInPalettes;
import mandelreel.color.palette.Palette;
import mandelreel.film.Film;
import mandelreel.film.TimedCue;
import mandelreel.formula.Home;
import mandelreel.formula.NamedStep;
import mandelreel.number.Figures;
import mandelreel.pixel.Rgb;
import mandelreel.preset.Cue;
import mandelreel.preset.Keyframe;
import mandelreel.preset.PresetEditor;
import mandelreel.preset.Settings;
import mandelreel.preset.syntax.Key;
import mandelreel.preset.syntax.Section;
import mandelreel.preset.syntax.Type;
import org.jspecify.annotations.Nullable;

/**
 * A film as the page needs to know it.
 *
 * @param written what the text sets, by each key's name
 * @param settings the top-level values, also those left unsaid, on which the picture of a view
 *     depends
 * @param look changes whenever a keyframe's thumbnail would look different
 * @param home the centre and zoom that show the whole set
 * @param formulas the names of steps
 */
record Outline(
    @Nullable String title,
    int width,
    int height,
    double fps,
    int frames,
    boolean imaginaryUp,
    List<KeyInfo> keys,
    Map<String, String> written,
    Map<String, String> settings,
    String look,
    Map<String, String> home,
    List<String> formulas,
    List<Swatch> palettes,
    List<LookChoice> looks,
    List<Stop> keyframes,
    List<Mark> cues) {
  private static final int SWATCH_COLORS = 32;

  /** A row of the table of keys, from which the page makes a control. */
  record KeyInfo(
      String name, Key.Scope scope, boolean inCue, String fallback, String accepts, Type type) {
    static KeyInfo of(Key key) {
      return new KeyInfo(
          key.toString(),
          key.scope(),
          key.standsIn(Section.Kind.CUE),
          key.defaultValue(),
          key.accepts(),
          key.type());
    }
  }

  /**
   * A cue.
   *
   * @param start seconds into the video
   * @param time its own key, which may count from a keyframe
   */
  record Mark(
      int number,
      double start,
      double time,
      double seconds,
      String label,
      @Nullable String palette) {
    static Mark of(TimedCue timed) {
      Cue cue = timed.cue();
      String palette = cue.palette() == null ? "" : BuiltInPalettes.nameOf(cue.palette());
      String label =
          cue.caption() != null
              ? cue.caption()
              : palette.matches("[a-z]+") ? palette : "cue " + cue.number();
      return new Mark(
          cue.number(),
          timed.start(),
          cue.time(),
          cue.caption() == null ? cue.blend() : cue.hold(),
          label,
          palette.isEmpty() ? null : palette);
    }
  }

  /** A named look, and what it makes of the keys that looks set. */
  record LookChoice(String name, Map<String, String> settings, Map<String, String> dials) {
    static LookChoice of(NamedLook look) {
      Map<String, String> dials = new LinkedHashMap<>();
      Map<String, String> settings = new LinkedHashMap<>();
      for (Key key : KeyEditor.ofLooks()) {
        (key.scope() == Key.Scope.TOP ? settings : dials).put(key.toString(), value(look, key));
      }
      return new LookChoice(look.toString(), settings, dials);
    }

    private static String value(NamedLook look, Key key) {
      return look.keys().getOrDefault(key.toString(), key.defaultValue());
    }
  }

  /** A palette's name, and some of its colors for CSS. */
  record Swatch(String name, List<String> colors) {
    static Swatch of(String name, Palette palette) {
      return new Swatch(
          name,
          IntStream.range(0, SWATCH_COLORS)
              .map(i -> Rgb.narrow(palette.color((i + 0.5) / SWATCH_COLORS)))
              .mapToObj(rgb -> String.format(Locale.ROOT, "#%06x", rgb))
              .toList());
    }
  }

  /**
   * A keyframe.
   *
   * @param arrival seconds, whether or not the preset gives a {@code time}
   */
  record Stop(
      int number,
      double arrival,
      String time,
      double hold,
      String zoom,
      @Nullable String caption,
      Map<String, String> place) {}

  static Outline of(Film film) {
    Settings settings = film.settings();
    List<Swatch> palettes = new ArrayList<>();
    for (String name : BuiltInPalettes.names()) {
      palettes.add(Swatch.of(name, BuiltInPalettes.named(name).orElseThrow()));
    }
    Home home = Home.of(settings.formula(), false);
    return new Outline(
        settings.title(),
        settings.size().width(),
        settings.size().height(),
        settings.fps().perSecond(),
        film.frames(),
        settings.imaginaryUp(),
        Key.ALL.stream().map(KeyInfo::of).toList(),
        new PresetEditor(film.preset().sourceText()).values(),
        Locations.pictureKeys(settings),
        Locations.text(settings, 1, settings.coarseness()),
        Map.of(
            "re",
            home.centre().re().toPlainString(),
            "im",
            home.centre().im().toPlainString(),
            "zoom",
            home.zoom().toPlainString()),
        Arrays.stream(NamedStep.values()).map(NamedStep::title).toList(),
        palettes,
        Arrays.stream(NamedLook.values()).map(LookChoice::of).toList(),
        stops(film),
        film.cues().stream().map(Mark::of).toList());
  }

  private static List<Stop> stops(Film film) {
    List<Keyframe> keyframes = film.preset().keyframes();
    List<Stop> stops = new ArrayList<>();
    for (int i = 0; i < keyframes.size(); i++) {
      Keyframe keyframe = keyframes.get(i);
      // A location at the whole set has no dive, and so no start to show.
      if (keyframe.number() != Keyframe.IMPLIED || film.camera().route().length() > 0) {
        stops.add(
            new Stop(
                keyframe.number(),
                stops.isEmpty() && i > 0 ? 0 : film.camera().arrival(i),
                Place.text(keyframe.time()),
                keyframe.hold(),
                Figures.zoom(keyframe.log2Zoom(), 3),
                keyframe.caption(),
                Place.of(keyframe).named()));
      }
    }
    return stops;
  }
}
