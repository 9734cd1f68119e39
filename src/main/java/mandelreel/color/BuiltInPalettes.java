package mandelreel.color;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/** The palettes that a preset can name. */
public final class BuiltInPalettes {
  private static final long DEFAULT_SEED = 1;

  /** Each starts dark, because the lowest counts are the picture's background. */
  @SuppressWarnings("ImmutableEnumChecker") // Gradient copies the array.
  private enum Cycle {
    OCEAN(0x03102b, 0x0a3d78, 0x1a8bb3, 0x8fe0dc, 0xfdf6e3, 0xf0b45a, 0xa8502a, 0x331a36);

    private final int[] colors;

    Cycle(int... colors) {
      this.colors = colors;
    }

    String title() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  private BuiltInPalettes() {}

  public static List<String> names() {
    List<String> names = new ArrayList<>(List.of("ember", "gray", "bands"));
    for (Cycle cycle : Cycle.values()) {
      names.add(cycle.title());
    }
    return names;
  }

  /** The palette with a name in lower case. */
  public static Optional<Palette> named(String name) {
    return switch (name) {
      case "ember" -> Optional.of(Ramp.EMBER);
      case "gray", "grey" -> Optional.of(Ramp.GRAY);
      case "bands" -> Optional.of(new Bands(DEFAULT_SEED));
      default -> gradient(name);
    };
  }

  private static Optional<Palette> gradient(String name) {
    for (Cycle cycle : Cycle.values()) {
      if (cycle.title().equals(name)) {
        return Optional.of(new Gradient(cycle.colors));
      }
    }
    return Optional.empty();
  }
}
