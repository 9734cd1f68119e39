package mandelreel.frame;

import static java.util.Map.entry;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.Map;
import java.util.Set;
import mandelreel.film.Film;
import mandelreel.preset.syntax.Key;
import mandelreel.testing.Films;
import mandelreel.testing.Needs;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class FingerprintsTest {
  private static final String PATH =
      "size=192x108; stretch=1.1; re=-0.7463; im=0.1102; k1.zoom=1; k2.zoom=1e3; k2.time=10; k3.zoom=1e4;"
          + "k3.time=14";

  /** Another value than the path's for each key that changes pixels. A new key must be listed. */
  static final Map<Key, String> CHANGES =
      Map.ofEntries(
          entry(Key.RE, "-0.74630000000000000000000001"),
          entry(Key.IM, "0.1103"),
          entry(Key.ZOOM, "2e3"),
          entry(Key.ROTATION, "1"),
          entry(Key.STRETCH, "2"),
          entry(Key.STRETCH_ANGLE, "30"),
          entry(Key.ITERATIONS, "500"),
          entry(Key.SENSITIVITY, "50"),
          entry(Key.BASELINE, "1"),
          entry(Key.PHASE, "0.1"),
          entry(Key.DENSITY, "2"),
          entry(Key.BITS, "10"),
          entry(Key.SLOPE, "0.1"),
          entry(Key.EDGES, "0.1"),
          entry(Key.TERRACES, "0.8"),
          entry(Key.STRIPES, "0.8"),
          entry(Key.STRIPES_DENSITY, "3"),
          entry(Key.FORMULA, "burning-ship"),
          entry(Key.GLOSS, "0.8"),
          entry(Key.LIGHT, "10"),
          entry(Key.LOOK, "lacquer"),
          entry(Key.COLORING, "distance"),
          entry(Key.TRANSFER, "log"),
          entry(Key.JULIA_RE, "0.3"),
          entry(Key.JULIA_IM, "0.3"),
          entry(Key.TIME, "9"),
          entry(Key.HOLD, "1"),
          entry(Key.CAPTION, "Here"),
          entry(Key.SIZE, "192x110"),
          entry(Key.FPS, "31"),
          entry(Key.DURATION, "20"),
          entry(Key.SPEED, "2"),
          entry(Key.EASE, "linear"),
          entry(Key.PALETTE, "gray"),
          entry(Key.INTERIOR, "red"),
          entry(Key.SMOOTH, "false"),
          entry(Key.ANTIALIAS, "3"),
          entry(Key.COARSENESS, "2"),
          entry(Key.IMAGINARY, "up"),
          entry(Key.REUSE, "false"),
          entry(Key.REVERSE, "true"),
          entry(Key.LOOP, "true"),
          entry(Key.FADE, "1"),
          entry(Key.SHUTTER, "360"),
          entry(Key.TRAVEL, "3"),
          entry(Key.PACE, "2"),
          entry(Key.LEG_EASE, "in"),
          entry(Key.CUE_TIME, "0.2"),
          entry(Key.CUE_KEYFRAME, "last"),
          entry(Key.CUE_BLEND, "0"),
          entry(Key.CUE_CAPTION, "There"),
          entry(Key.CUE_HOLD, "0.5"),
          entry(Key.FADE_IN, "1"),
          entry(Key.FADE_OUT, "2"),
          entry(Key.CAPTION_POSITION, "top"),
          entry(Key.CAPTION_SIZE, "9"),
          entry(Key.CAPTION_FONT, "Monospaced"),
          entry(Key.CAPTION_COLOR, "red"),
          entry(Key.CAPTION_BOX, "false"),
          entry(Key.ROTATION_ADD, "20 * t"),
          entry(Key.PHASE_ADD, "0.3 * t"),
          entry(Key.DENSITY_ADD, "progress"),
          entry(Key.SLOPE_ADD, "sin(9 * t)"),
          entry(Key.EDGES_ADD, "t / 2"),
          entry(Key.STRIPES_ADD, "t > 0.5"),
          entry(Key.TERRACES_ADD, "depth / 3"),
          entry(Key.GLOSS_ADD, "sum(t)"),
          entry(Key.LIGHT_ADD, "90 * t"),
          entry(Key.PACE_ADD, "t"),
          entry(Key.BLOOM, "0.8"),
          entry(Key.BPM, "100"),
          entry(Key.BPM_START, "0.2"),
          entry(Key.BLOOM_ADD, "t"),
          entry(Key.SHADER, "color * (0.7 + 0.3 * sin(count + 9 * t))"),
          entry(Key.OVERLAY, "{time}"));

  /** These reach the file, but no pixel unless an expression follows the sound. */
  private static final Set<Key> INVISIBLE =
      Set.of(Key.QUALITY, Key.BITRATE, Key.FILESIZE, Key.TITLE, Key.AUDIO, Key.AUDIO_START);

  @ParameterizedTest
  @EnumSource(Key.class)
  void changeWithEveryKeyThatChangesPixels(Key key) {
    assertThat(CHANGES.containsKey(key)).as("is listed once").isNotEqualTo(INVISIBLE.contains(key));
    if (CHANGES.containsKey(key)) {
      String path =
          "size=192x108; stretch=1.1; re=-0.7463; im=0.1102; k1.zoom=2; k2.zoom=8" + setting(key);
      assertThat(new Fingerprints(Films.of(path, change(key))).of(0, 30))
          .isNotEqualTo(new Fingerprints(Films.of(path)).of(0, 30));
    }
  }

  /** The lines without which a key would have nothing to act on. */
  static String setting(Key key) {
    boolean cued = key.scope() == Key.Scope.CUE || Key.CAPTION_STYLE.contains(key);
    if (cued || key == Key.CAPTION || key == Key.OVERLAY) {
      Needs.fonts();
    }
    if (key == Key.BPM || key == Key.BPM_START) {
      return "; bpm=120; density.add=beat";
    }
    return cued ? "; cue.1.caption=Here; cue.1.density=2" : "";
  }

  /** As an override for a path of two keyframes. */
  static String change(Key key) {
    String scope =
        switch (key) {
          case CAPTION, HOLD -> "keyframe.1.";
          case ZOOM, TIME, TRAVEL, PACE, LEG_EASE -> "keyframe.2.";
          default -> key.scope() == Key.Scope.CUE ? "cue.1." : "";
        };
    return scope + key + "=" + CHANGES.get(key);
  }

  @Test
  void stayWithThePixelsWhenOnlyTheEndIsEdited() {
    Film before = Films.of(PATH);
    Film after = Films.of(PATH, "keyframe.3.zoom=1e6", "keyframe.3.re=-0.7462", "title=New");

    assertThat(new Fingerprints(after).of(0, 120)).isEqualTo(new Fingerprints(before).of(0, 120));
    assertThat(Films.render(after, 119)).isEqualTo(Films.render(before, 119));
    assertThat(new Fingerprints(after).of(300, 360))
        .isNotEqualTo(new Fingerprints(before).of(300, 360));
  }
}
