package mandelreel.discover;

import static mandelreel.color.NamedLook.EMBOSS;
import static mandelreel.color.NamedLook.LACQUER;
import static mandelreel.color.NamedLook.NEON;
import static mandelreel.color.NamedLook.PAPER;
import static mandelreel.color.NamedLook.PEARL;
import static mandelreel.color.NamedLook.PLAIN;
import static mandelreel.color.NamedLook.SKETCH;
import static mandelreel.color.NamedLook.WAVES;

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
          new Taste(
              0.18 + 0.08 * lot,
              lot < 0.2 ? 12 + 50 * lot : 70,
              1,
              random.nextInt(4) == 0,
              0.3 + 0.4 * lot);
      case SPIRALS -> new Taste(0.24, 70, 0.5, false, 0.7);
      case BRANCHES -> new Taste(0.18, 7 + 9 * lot, 0.5, false, 0.4);
      case MORPHS -> new Taste(0.2, 12 + 12 * lot, 3, true, 0);
    };
  }

  /** Looks that suit the style. */
  List<NamedLook> looks() {
    return switch (this) {
      case MIXED ->
          List.of(
              PLAIN, EMBOSS, EMBOSS, LACQUER, LACQUER, PAPER, WAVES, PLAIN, PEARL, NEON, SKETCH);
      case SPIRALS -> List.of(EMBOSS, LACQUER, WAVES, PEARL);
      case BRANCHES -> List.of(PLAIN, PAPER, WAVES, NEON, SKETCH);
      case MORPHS -> List.of(PLAIN, EMBOSS);
    };
  }

  /** Palettes that suit the style. */
  List<String> palettes() {
    return switch (this) {
      case MIXED, SPIRALS ->
          List.of(
              "carnival", "peacock", "nebula", "tropic", "jewel", "opal", "ocean", "dusk", "prism");
      case BRANCHES -> List.of("peacock", "tropic", "nebula", "aurora", "opal", "copper");
      case MORPHS -> List.of("jewel", "nebula", "carnival", "ocean", "copper", "aurora");
    };
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
