package mandelreel.studio.edit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import mandelreel.color.Dial;
import mandelreel.color.NamedLook;
import mandelreel.color.palette.BuiltInPalettes;
import mandelreel.color.palette.Palette;
import mandelreel.film.Film;
import mandelreel.formula.Home;
import mandelreel.formula.NamedStep;
import mandelreel.number.Figures;
import mandelreel.pixel.Rgb;
import mandelreel.preset.Keyframe;
import mandelreel.preset.Settings;
import mandelreel.preset.syntax.Key;
import org.jspecify.annotations.Nullable;

/**
 * A film as the page needs to know it.
 *
 * @param settings the top-level values that the page can edit, by key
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
    Map<String, String> settings,
    String look,
    Map<String, String> home,
    List<String> formulas,
    List<Swatch> palettes,
    List<LookChoice> looks,
    List<Stop> keyframes) {
  private static final int SWATCH_COLORS = 32;

  /** A named look, and what it makes of the keys that looks set. */
  record LookChoice(String name, Map<String, String> settings, Map<String, String> dials) {
    static LookChoice of(NamedLook look) {
      Map<String, String> dials = new LinkedHashMap<>();
      for (Dial dial : EnumSet.complementOf(EnumSet.of(Dial.PHASE))) {
        dials.put(Key.of(dial).toString(), value(look, Key.of(dial)));
      }
      Map<String, String> settings = new LinkedHashMap<>();
      Locations.LOOK_KEYS.forEach(key -> settings.put(key.toString(), value(look, key)));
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
        Map.of(
            "formula",
            settings.formula().title(),
            "size",
            settings.size().toString(),
            "fps",
            Figures.trimmed(settings.fps().perSecond(), 3),
            "duration",
            Place.text(settings.duration()),
            "coloring",
            settings.style().coloring().name().toLowerCase(Locale.ROOT),
            "shader",
            Locations.shader(settings),
            "transfer",
            settings.style().transfer().name().toLowerCase(Locale.ROOT),
            "palette",
            BuiltInPalettes.nameOf(settings.style().palette())),
        Locations.text(settings, 1, settings.coarseness()) + ownPalettes(film),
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
        stops(film));
  }

  /** The palettes of those keyframes that differ from the top level, since a place lacks them. */
  private static String ownPalettes(Film film) {
    return film.preset().keyframes().stream()
        .filter(at -> !at.style().palette().equals(film.settings().style().palette()))
        .map(at -> at.number() + ":" + at.style().palette())
        .collect(Collectors.joining(";"));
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
