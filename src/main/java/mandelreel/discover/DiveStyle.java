package mandelreel.discover;

import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.stream.Stream;
import mandelreel.BadInputException;
import mandelreel.color.NamedLook;
import mandelreel.discover.search.Taste;
import mandelreel.preset.syntax.Wording;

/** What a dive seeks. */
public enum DiveStyle {
  MIXED,
  SPIRALS,
  BRANCHES,
  MORPHS;

  /** The names of all styles. */
  public static final class Names implements Iterable<String> {
    @Override
    public Iterator<String> iterator() {
      return Stream.of(values()).map(DiveStyle::toString).iterator();
    }
  }

  /** The style of a name in any letter case, or else a {@link BadInputException}. */
  public static DiveStyle named(String name) {
    for (DiveStyle style : values()) {
      if (style.name().equalsIgnoreCase(name)) {
        return style;
      }
    }
    throw new BadInputException(
        "There is no style %s; use %s"
            .formatted(Wording.quoted(name), String.join(", ", new Names())));
  }

  /** The numbers that steer one dive of this style. */
  Taste taste(Random random) {
    double lot = random.nextDouble();
    return switch (this) {
      case MIXED ->
          new Taste(0.18 + 0.08 * lot, 12 + 63 * lot * lot, 1, random.nextInt(3) == 0, 0.4);
      case SPIRALS -> new Taste(0.24, 70, 0.5, false, 0.7);
      case BRANCHES -> new Taste(0.18, 7 + 9 * lot, 0.5, false, 0.4);
      case MORPHS -> new Taste(0.2, 12 + 12 * lot, 3, true, 0);
    };
  }

  /** Looks that suit the style. */
  List<NamedLook> looks() {
    return switch (this) {
      case MIXED -> List.of(NamedLook.PLAIN, NamedLook.EMBOSS, NamedLook.LACQUER);
      case SPIRALS -> List.of(NamedLook.EMBOSS, NamedLook.LACQUER);
      case BRANCHES -> List.of(NamedLook.PLAIN, NamedLook.PAPER);
      case MORPHS -> List.of(NamedLook.PLAIN);
    };
  }

  /** Palettes that suit the style. */
  List<String> palettes() {
    return switch (this) {
      case MIXED -> List.of("ocean", "dusk", "aurora", "copper", "orchid", "prism", "glacier");
      case SPIRALS -> List.of("dusk", "ocean", "orchid", "prism", "copper");
      case BRANCHES -> List.of("glacier", "forest", "aurora", "ink");
      case MORPHS -> List.of("copper", "ocean", "dusk", "ink", "aurora");
    };
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
