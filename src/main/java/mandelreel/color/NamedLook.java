package mandelreel.color;

import java.util.Arrays;
import java.util.Locale;
import java.util.Map;

/** The sets of defaults that the key {@code look} names. */
@SuppressWarnings("ImmutableEnumChecker") // Map.of is immutable.
public enum NamedLook {
  PLAIN(Map.of()),
  EMBOSS(Map.of("slope", "0.8")),
  LACQUER(Map.of("slope", "0.5", "gloss", "0.9")),
  PAPER(Map.of("terraces", "0.9", "slope", "0.15")),
  ETCHING(Map.of("edges", "0.7", "terraces", "0.35")),
  GLOW(Map.of("coloring", "distance")),
  SILK(Map.of("stripes", "0.9")),
  MARBLE(Map.of("coloring", "stripes", "edges", "0.7")),
  NEON(
      Map.of(
          "bloom",
          "0.8",
          "shader",
          """
      gap = abs(fract(count / 2) - 0.5) * distance / 2.2;
      line = smoothstep(1, 9, distance) / (1 + gap^2);
      tube = mix(hsv(v, 0.9, 1), palette(v), 0.2);
      1.4 * line * tube + 0.5 * line^4 + palette(v) / (1.2 + 2 * distance)""")),
  PEARL(
      Map.of(
          "shader",
          """
      tilt = sin(angle + 0.8) * distance / (distance + 2);
      film = fract(v + 0.6 * tilt - 0.2 * log(distance + 1));
      sheen = 0.82 + 0.18 * cos(2 * pi * (film + rgb(0, 0.3, 0.6)));
      shell = mix(0.35 * palette(v) + rgb(0.05, 0.08, 0.2), sheen, smoothstep(-1.5, 0.5, tilt));
      mix(shell, 0.8 * palette(v), 1 / (1 + distance^2)) + 0.15 * smoothstep(0.6, 1, tilt)""")),
  WAVES(
      Map.of(
          "shader",
          """
      calm = distance / (distance + 5);
      swell = fract(count / 3 + 0.12 * sin(5 * angle));
      ripple = 0.08 * sin(2 * pi * count);
      foam = 0.3 * calm * smoothstep(0.88, 1, swell);
      palette(v + 0.18 * calm * swell) * (1 + calm * (0.5 * swell - 0.3 + ripple)) + foam""")),
  SKETCH(
      Map.of(
          "shader",
          """
      paper = rgb(0.97, 0.94, 0.87) * mix(1, palette(v), 0.65 / (1 + distance / 25));
      stroke = 0.9 * smoothstep(1.3, 0.2, distance);
      gap = abs(fract(2 * count) - 0.5) * distance;
      hatch = 0.5 * smoothstep(3, 0.5, gap) * distance / (distance + 15);
      mix(paper, 0.4 * palette(v), max(stroke, hatch))"""));

  private final Map<String, String> values;

  NamedLook(Map<String, String> values) {
    this.values = values;
  }

  public static String[] names() {
    return Arrays.stream(values()).map(NamedLook::toString).toArray(String[]::new);
  }

  /** Keys and their values, as a preset writes them. */
  public Map<String, String> keys() {
    return values;
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
