package mandelreel.studio.edit;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalDouble;
import mandelreel.camera.Position;
import mandelreel.camera.View;
import mandelreel.color.palette.BuiltInPalettes;
import mandelreel.film.Shot;
import mandelreel.number.BigComplex;
import mandelreel.number.Figures;
import mandelreel.number.Log2;
import mandelreel.preset.Keyframe;
import mandelreel.preset.syntax.Decimal;
import mandelreel.preset.syntax.Key;

/** What a keyframe shows, as a preset would write it. Equal keyframes give equal texts. */
public record Place(Map<Key, String> values) {
  private static final int DIGITS = 13;

  /** Decimals beyond the zoom's own, which place a centre far within a pixel. */
  private static final int SPARE_DECIMALS = 8;

  private static final int MORPH_DECIMALS = 17;

  public static Place of(Keyframe keyframe) {
    Map<Key, String> values = new EnumMap<>(Key.class);
    putView(values, keyframe.centre(), keyframe.log2Zoom(), keyframe.rotation());
    values.put(Key.STRETCH, text(keyframe.stretch()));
    values.put(Key.STRETCH_ANGLE, text(keyframe.stretchAngle()));
    values.put(Key.ITERATIONS, text(keyframe.iterations()));
    values.put(Key.SENSITIVITY, text(keyframe.sensitivity()));
    values.put(Key.BASELINE, text(keyframe.baseline()));
    values.put(Key.PALETTE, BuiltInPalettes.nameOf(keyframe.style().palette()));
    keyframe.style().dials().forEach((dial, value) -> values.put(Key.of(dial), text(value)));
    BigComplex julia = keyframe.julia();
    values.put(Key.JULIA_RE, julia == null ? "none" : text(julia.re()));
    values.put(Key.JULIA_IM, julia == null ? "none" : text(julia.im()));
    return new Place(values);
  }

  /** A place on a path. A value stays automatic where it is so at both ends of the leg. */
  public static Place on(List<Keyframe> keyframes, Position position, Shot shot) {
    Keyframe from = keyframes.get(position.leg());
    Keyframe to = keyframes.get(position.leg() + 1);
    if (position.progress() <= 0 || position.progress() >= 1) {
      return of(position.progress() <= 0 ? from : to);
    }
    Map<Key, String> values = new EnumMap<>(of(position.progress() < 0.5 ? from : to).values());
    View view = shot.view();
    BigComplex centre =
        from.centre().equals(to.centre()) ? to.centre() : rounded(view.centre(), view.log2Zoom());
    putView(values, centre, view.log2Zoom(), Math.rint(view.rotation() * 1e3) / 1e3);
    values.put(Key.ZOOM, Figures.zoom(view.log2Zoom(), 6));
    if (from.stretch().isPresent() || to.stretch().isPresent()) {
      values.put(Key.STRETCH, Figures.trimmed(view.stretch().factor(), 4));
      values.put(Key.STRETCH_ANGLE, Figures.trimmed(view.stretch().degrees(), DIGITS));
    }
    if (from.iterations().isPresent() || to.iterations().isPresent()) {
      values.put(Key.ITERATIONS, text(shot.iterations()));
    }
    if (from.sensitivity().isPresent() || to.sensitivity().isPresent()) {
      values.put(Key.SENSITIVITY, Figures.trimmed(shot.look().sensitivity(), 3));
    }
    if (from.baseline().isPresent() || to.baseline().isPresent()) {
      values.put(Key.BASELINE, Figures.trimmed(shot.look().baseline(), 3));
    }
    shot.look()
        .style()
        .dials()
        .forEach((dial, value) -> values.put(Key.of(dial), Figures.trimmed(value, 4)));
    BigComplex julia = view.julia();
    if (julia != null && !Objects.equals(from.julia(), to.julia())) {
      julia = rounded(julia, Math.max(view.log2Zoom(), MORPH_DECIMALS * Log2.OF_TEN));
      values.put(Key.JULIA_RE, text(julia.re()));
      values.put(Key.JULIA_IM, text(julia.im()));
    }
    return new Place(values);
  }

  /**
   * This place moved to another centre and zoom. The counts and the stretch differ there, so the
   * keys that depend on them become automatic.
   */
  public Place at(BigComplex centre, double log2Zoom) {
    Map<Key, String> moved = new EnumMap<>(values);
    moved.put(Key.RE, text(centre.re()));
    moved.put(Key.IM, text(centre.im()));
    moved.put(Key.ZOOM, Figures.zoom(log2Zoom, 4));
    for (Key key : List.of(Key.STRETCH, Key.ITERATIONS, Key.SENSITIVITY, Key.BASELINE)) {
      moved.put(key, "auto");
    }
    return new Place(moved);
  }

  public Place with(Key key, String value) {
    Map<Key, String> changed = new EnumMap<>(values);
    changed.put(key, value);
    return new Place(changed);
  }

  public String get(Key key) {
    return Objects.requireNonNull(values.get(key));
  }

  /** The values under their keys' names, as the page holds them. */
  public Map<String, String> named() {
    Map<String, String> named = new LinkedHashMap<>();
    values.forEach((key, value) -> named.put(key.toString(), value));
    return named;
  }

  static String text(OptionalDouble value) {
    return value.isPresent() ? text(value.getAsDouble()) : "auto";
  }

  static String text(double value) {
    return text(BigDecimal.valueOf(value));
  }

  private static String text(BigDecimal value) {
    return Decimal.of(value).toString();
  }

  private static void putView(
      Map<Key, String> values, BigComplex centre, double log2Zoom, double rotation) {
    values.put(Key.RE, text(centre.re()));
    values.put(Key.IM, text(centre.im()));
    values.put(Key.ZOOM, Figures.zoom(log2Zoom, DIGITS));
    values.put(Key.ROTATION, text(rotation));
  }

  /** A point without the digits that are far too fine for this zoom. */
  public static BigComplex rounded(BigComplex point, double log2Zoom) {
    int decimals = (int) Math.max(0, log2Zoom / Log2.OF_TEN) + SPARE_DECIMALS;
    return new BigComplex(
        point.re().setScale(decimals, RoundingMode.HALF_EVEN),
        point.im().setScale(decimals, RoundingMode.HALF_EVEN));
  }
}
