package mandelreel.color.palette;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;

/** The palettes that a preset can name. */
public final class BuiltInPalettes {
  private static final long DEFAULT_SEED = 1;

  /** Each starts dark, because the lowest counts are the picture's background. */
  @SuppressWarnings("ImmutableEnumChecker") // Gradient copies the array.
  private enum Cycle {
    OCEAN(0x03102b, 0x0a3d78, 0x1a8bb3, 0x8fe0dc, 0xfdf6e3, 0xf0b45a, 0xa8502a, 0x331a36),
    DUSK(0x0d0826, 0x3b1a66, 0x92307f, 0xe2566a, 0xfba25f, 0xffefc2, 0x9db4d6, 0x34468f),
    AURORA(0x030d1c, 0x06404d, 0x0f9478, 0x74e69a, 0xeefcd8, 0x86c5f0, 0x7a5ad1, 0x351a63),
    GLACIER(0x040b1e, 0x173463, 0x3c74b0, 0x8fc4e8, 0xf6fcff, 0xa3c6cf, 0x4d8496, 0x1a3c52),
    COPPER(0x120805, 0x532111, 0xa5501f, 0xe59a52, 0xfff0d0, 0x8fd0bb, 0x2b8a82, 0x0f3b40),
    FOREST(0x06110c, 0x143d25, 0x3f7a2f, 0xa3bd45, 0xfbf4c0, 0xdba653, 0x8c5226, 0x382216),
    ORCHID(0x12051c, 0x4f1150, 0xa82577, 0xf078a6, 0xfff0ee, 0xc0aef2, 0x6a5cc7, 0x28246b),
    PRISM(0x140f3d, 0x1d4fb8, 0x14a6d4, 0x4fd98c, 0xf7ee6a, 0xfa9a33, 0xe0364a, 0x7d1a78),
    INK(0x0a0a0f, 0x33363f, 0x8a8a8c, 0xf5efe0, 0xe8c9a0, 0xcc3a26, 0x52131a),
    CARNIVAL(0x14082e, 0x6a1b8f, 0xe0287d, 0xff8a3c, 0xffe873, 0x5fdc9a, 0x0f9fc4, 0x173f96),
    PEACOCK(0x06122b, 0x123f9c, 0x089fb0, 0x6fe0a0, 0xf7e27a, 0xd98530, 0x9c2f62, 0x3d1668),
    NEBULA(
        0x080618, 0x1c2a78, 0x2f9ad6, 0xc9f6f2, 0x9a7be8, 0x5a1a80, 0xd0357a, 0xff9f5a, 0xffe9b8,
        0x8a3b3f),
    OPAL(0x1d2447, 0x4f7fc0, 0x8fe3e0, 0xe6fbd2, 0xffdf8f, 0xff9fa6, 0xd98ae0, 0x6f56b0),
    TROPIC(
        0x04201f, 0x087a66, 0x7fd44f, 0xfff3a0, 0xffa030, 0xe8384f, 0x7a1a66, 0x1c2a80, 0x22b5d6,
        0x0b5563),
    JEWEL(
        0x0c0614, 0x9e1038, 0xff9a3d, 0xfff0b8, 0x1fb573, 0x06343f, 0x1e62e0, 0xb9dcff, 0x9440d0,
        0x340f52);

    private final int[] colors;

    Cycle(int... colors) {
      this.colors = colors;
    }

    String title() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  /** A gradient takes milliseconds to make, and thousands of cues may name it. */
  private static final Map<Cycle, Palette> GRADIENTS = new ConcurrentHashMap<>();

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

  /** A palette as a preset would write it: by its name if it has one, and else by its colors. */
  public static String nameOf(Palette palette) {
    return names().stream()
        .filter(name -> named(name).orElseThrow().equals(palette))
        .findFirst()
        .orElseGet(palette::toString);
  }

  private static Optional<Palette> gradient(String name) {
    for (Cycle cycle : Cycle.values()) {
      if (cycle.title().equals(name)) {
        return Optional.of(GRADIENTS.computeIfAbsent(cycle, unmade -> new Gradient(cycle.colors)));
      }
    }
    return Optional.empty();
  }
}
