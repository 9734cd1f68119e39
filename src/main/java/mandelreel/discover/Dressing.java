package mandelreel.discover;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.function.Predicate;
import mandelreel.color.NamedLook;
import mandelreel.preset.Preset;
import mandelreel.preset.syntax.Key;

/**
 * A look and palettes that suit a style, for as much of them as a preset leaves open.
 *
 * @param palettes in the order of their use; empty to keep the preset's
 * @param spreadsColors whether it may choose where counts fall on the palette
 */
record Dressing(Optional<NamedLook> look, List<String> palettes, boolean spreadsColors) {
  static final Dressing KEPT = new Dressing(Optional.empty(), List.of(), false);

  /** A change of palette hardly shows in these. */
  static final Set<NamedLook> OWN_COLORS = Set.of(NamedLook.NEON, NamedLook.PEARL);

  private static final List<Key> OF_A_LOOK =
      List.of(Key.LOOK, Key.SHADER, Key.COLORING, Key.SLOPE, Key.EDGES, Key.TERRACES, Key.GLOSS);

  /** With any of these, the user has decided where counts fall on the palette. */
  private static final List<Key> OF_COLORS = List.of(Key.SENSITIVITY, Key.BASELINE, Key.TRANSFER);

  static Dressing of(Preset preset, DiveStyle style, Predicate<NamedLook> suits, Random random) {
    List<String> palettes = new ArrayList<>(style.palettes());
    Collections.shuffle(palettes, random);
    List<NamedLook> looks = style.looks().stream().filter(suits).toList();
    NamedLook look = looks.get(random.nextInt(looks.size()));
    return new Dressing(
        OF_A_LOOK.stream().anyMatch(key -> sets(preset, key))
            ? Optional.empty()
            : Optional.of(look),
        sets(preset, Key.PALETTE) ? List.of() : palettes,
        OF_COLORS.stream().noneMatch(key -> sets(preset, key)));
  }

  /** Whether a preset sets a key anywhere. */
  static boolean sets(Preset preset, Key key) {
    return preset.origins().keySet().stream()
        .anyMatch(name -> name.equals(key.toString()) || name.endsWith("." + key));
  }

  /** Sets the look and the first palette. */
  Script on(Script script) {
    Script dressed = look.map(name -> script.with(Key.LOOK, name.toString())).orElse(script);
    return palettes.isEmpty() ? dressed : dressed.with(Key.PALETTE, palettes.get(0));
  }

  /** The palette after so many changes. */
  String palette(int changes) {
    return palettes.get(changes % palettes.size());
  }
}
