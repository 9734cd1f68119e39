package mandelreel.discover;

import java.util.ArrayList;
import java.util.List;
import mandelreel.preset.Preset;
import mandelreel.preset.PresetEditor;
import mandelreel.preset.syntax.Key;

/**
 * A dive that has been found.
 *
 * @param text its preset, which may be written into any folder of this machine
 * @param start the depth at which the search began
 * @param sights the depths of its best views, rising; the last is its end
 * @param notices what the user should know of how it departs from what was given
 */
public record Found(String text, double start, List<Double> sights, List<String> notices) {
  /** The preset, without its soundtrack. */
  public Preset preset() {
    return new Script(new PresetEditor(text)).silentPreset();
  }

  /** The same, with another name for its soundtrack. */
  public Found withAudio(String name) {
    return new Found(
        new PresetEditor(text).set(Key.AUDIO.toString(), name).text(), start, sights, notices);
  }

  /** Exactly so many rising depths: the deepest sights, and more where the gaps are widest. */
  public List<Double> sights(int count) {
    List<Double> depths = new ArrayList<>(List.of(start));
    depths.addAll(sights.subList(Math.max(0, sights.size() - count), sights.size()));
    while (depths.size() <= count) {
      int widest = 1;
      for (int i = 2; i < depths.size(); i++) {
        if (depths.get(i) - depths.get(i - 1) > depths.get(widest) - depths.get(widest - 1)) {
          widest = i;
        }
      }
      depths.add(widest, (depths.get(widest - 1) + depths.get(widest)) / 2);
    }
    return depths.subList(1, depths.size());
  }
}
