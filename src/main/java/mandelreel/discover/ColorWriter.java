package mandelreel.discover;

import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import mandelreel.color.Dial;
import mandelreel.color.NamedLook;
import mandelreel.color.Style;
import mandelreel.number.Figures;
import mandelreel.preset.Preset;
import mandelreel.preset.syntax.Key;

/**
 * Writes the cues and expressions by which a dive's colors change. What the preset sets is kept.
 */
record ColorWriter(Preset preset, Dressing dressing, Telling telling) {
  private static final double SHAPE_BLEND = 2.5;
  private static final double SLOW_BLEND = 9;

  /** Seconds. It is short, so that the new palette seems to come with the beat. */
  private static final double BEAT_BLEND = 0.2;

  /** Where the palette is the user's, a change of the song shifts it by so many cycles. */
  private static final double PHASE_STEP = 0.4;

  /** For a dive without music, whose first mark is the keyframe with this number. */
  Script told(Script path, List<Mark> marks, int firstNumber, double rest) {
    if (dressing.palettes().isEmpty()) {
      return path;
    }
    boolean shows = dressing.look().filter(Dressing.OWN_COLORS::contains).isEmpty();
    Telling.Colors colors = shows ? telling.colors() : Telling.Colors.FLOWING;
    Script script =
        colors == Telling.Colors.FLOWING
            ? unlessSet(
                path, Key.PHASE_ADD, Figures.trimmed(0.02 + 0.04 * telling.vigor(), 3) + " * t")
            : path;
    double odds = (colors == Telling.Colors.AT_SHAPES ? 0.6 : 0.3) + 0.4 * telling.vigor();
    int changes = 0;
    double due = telling.vigor();
    for (int i = 0; shows && i < marks.size(); i++) {
      Mark.Kind kind = marks.get(i).kind();
      boolean arrives = kind == Mark.Kind.SLOWS || kind == Mark.Kind.STOPS;
      due += arrives ? odds : 0;
      if (arrives && due >= 1) {
        due--;
        boolean slow = colors != Telling.Colors.AT_SHAPES;
        Map<Key, String> values =
            cue(Key.PALETTE, dressing.palette(++changes), slow ? SLOW_BLEND : SHAPE_BLEND);
        values.put(Key.CUE_KEYFRAME, Integer.toString(firstNumber + i));
        values.put(Key.CUE_TIME, Figures.trimmed(slow ? -SLOW_BLEND : -1, 1));
        script = script.cue(values);
      }
    }
    return ending(script, rest);
  }

  /** For a dive to a song. */
  Script directed(Script path, Director director, double start) {
    Style style = path.silentPreset().settings().style();
    Script script = path;
    int changes = 0;
    for (double time : director.changes(start)) {
      changes++;
      Map<Key, String> values;
      if (!dressing.palettes().isEmpty()) {
        values = cue(Key.PALETTE, dressing.palette(changes), BEAT_BLEND);
      } else if (style.palette().cyclic()) {
        values =
            cue(
                Key.PHASE,
                Figures.trimmed(style.get(Dial.PHASE) + changes * PHASE_STEP, 2),
                BEAT_BLEND);
      } else {
        values =
            cue(
                Key.DENSITY,
                Figures.trimmed(style.get(Dial.DENSITY) * (changes % 2 == 0 ? 1 : 0.6), 2),
                BEAT_BLEND);
      }
      values.put(Key.CUE_TIME, Figures.trimmed(time, 2));
      script = script.cue(values);
    }
    return pulsing(script, style, director.pulse());
  }

  /** Colors and light only step on, since a kick that came back would flash. */
  private Script pulsing(Script script, Style style, Optional<String> pulse) {
    Script flowing =
        style.palette().cyclic()
            ? unlessSet(
                script,
                Key.PHASE_ADD,
                pulse.map(beat -> "0.5 * sum(loud * " + beat + ")").orElse("0.06 * sum(loud)"))
            : script;
    if (pulse.isEmpty()) {
      return flowing;
    }
    return style.get(Dial.SLOPE) > 0.3 && style.showsColor()
        ? unlessSet(
            flowing, Key.LIGHT_ADD, 150 * telling.direction() + " * sum(" + pulse.get() + ")")
        : unlessSet(flowing, Key.BLOOM_ADD, "0.2 * loud * " + pulse.get());
  }

  private Script ending(Script script, double rest) {
    Map<Key, String> values;
    if (telling.ending() == Telling.Ending.GLOW && !Dressing.sets(preset, Key.BLOOM)) {
      values =
          cue(Key.BLOOM, dressing.look().equals(Optional.of(NamedLook.NEON)) ? "1" : "0.5", rest);
    } else if (telling.ending() == Telling.Ending.CYCLE && !Dressing.sets(preset, Key.PHASE)) {
      values = cue(Key.PHASE, "1", rest + 1);
    } else {
      return script;
    }
    values.put(Key.CUE_KEYFRAME, "last");
    values.put(Key.CUE_TIME, "-1");
    return script.cue(values);
  }

  private static Map<Key, String> cue(Key key, String value, double blend) {
    return new EnumMap<>(Map.of(key, value, Key.CUE_BLEND, Figures.trimmed(blend, 2)));
  }

  private Script unlessSet(Script script, Key key, String value) {
    return Dressing.sets(preset, key) ? script : script.with(key, value);
  }
}
