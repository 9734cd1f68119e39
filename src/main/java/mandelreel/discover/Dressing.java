package mandelreel.discover;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import mandelreel.color.NamedLook;
import mandelreel.preset.Preset;
import mandelreel.preset.syntax.Key;

/**
 * A look and palettes that suit a style, for as much of them as a preset leaves open.
 *
 * @param palettes in the order of their use; empty to keep the preset's
 * @param turnsColors whether {@link Phases} may be chosen
 */
record Dressing(Optional<NamedLook> look, List<String> palettes, boolean turnsColors) {
  static final Dressing KEPT = new Dressing(Optional.empty(), List.of(), false);

  private static final List<Key> OF_A_LOOK =
      List.of(Key.LOOK, Key.COLORING, Key.SLOPE, Key.EDGES, Key.TERRACES, Key.GLOSS);

  /** With any of these, the user has decided where counts fall on the palette. */
  private static final List<Key> OF_COLORS =
      List.of(
          Key.PALETTE,
          Key.PHASE,
          Key.SENSITIVITY,
          Key.BASELINE,
          Key.TRANSFER,
          Key.COLORING,
          Key.LOOK);

  static Dressing of(Preset preset, DiveStyle style, Random random) {
    List<String> palettes = new ArrayList<>(style.palettes());
    Collections.shuffle(palettes, random);
    NamedLook look = style.looks().get(random.nextInt(style.looks().size()));
    return new Dressing(
        OF_A_LOOK.stream().anyMatch(key -> sets(preset, key))
            ? Optional.empty()
            : Optional.of(look),
        sets(preset, Key.PALETTE) ? List.of() : palettes,
        OF_COLORS.stream().noneMatch(key -> sets(preset, key)));
  }

  private static boolean sets(Preset preset, Key key) {
    return preset.origins().keySet().stream()
        .anyMatch(name -> name.equals(key.toString()) || name.endsWith("." + key));
  }

  /** Sets the look and the first palette. */
  Script on(Script script) {
    Script dressed = look.map(name -> script.with(Key.LOOK, name.toString())).orElse(script);
    return palettes.isEmpty() ? dressed : dressed.with(Key.PALETTE, palettes.get(0));
  }

  /** The palette to fade into on the way to a highlight, counted from 0: every second has one. */
  Optional<String> paletteAt(int highlight) {
    return palettes.isEmpty() || highlight == 0 || highlight % 2 == 1
        ? Optional.empty()
        : Optional.of(palettes.get(highlight / 2 % palettes.size()));
  }
}
