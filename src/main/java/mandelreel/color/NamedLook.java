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
  MARBLE(Map.of("coloring", "stripes", "edges", "0.7"));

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
