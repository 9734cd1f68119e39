package mandelreel.importer;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import mandelreel.preset.Preset;
import mandelreel.preset.Presets;
import mandelreel.preset.syntax.Key;

/**
 * A preset made from another program's file.
 *
 * @param name what outputs are named after: safe as a file's name, and without an extension
 * @param text a valid preset that names no other file
 * @param warnings a line for each thing that the preset leaves out, as {@code file: warning: what}
 * @param chosen the keys that the text sets to spread the palette well, and not after the file
 */
public record Imported(String name, String text, List<String> warnings, Set<Key> chosen) {
  public Imported(String name, String text, List<String> warnings) {
    this(name, text, warnings, Set.of());
  }

  /**
   * Reads the text, with the KEY=VALUE overrides of {@code --set}. Chosen keys give way to
   * overrides that they would defeat.
   */
  public Preset preset(List<String> overrides) {
    List<String> all = new ArrayList<>(overrides);
    boolean spaced = sets(overrides, Key.SENSITIVITY) || sets(overrides, Key.BASELINE);
    if (chosen.contains(Key.TRANSFER) && spaced && !sets(overrides, Key.TRANSFER)) {
      all.add("transfer=linear");
    }
    if (chosen.contains(Key.DENSITY)
        && (spaced || sets(overrides, Key.PALETTE))
        && !sets(overrides, Key.DENSITY)) {
      all.add("density=1");
    }
    return Presets.parse(text, name, all);
  }

  private static boolean sets(List<String> overrides, Key key) {
    return overrides.stream()
        .anyMatch(Pattern.compile("(?i)^\\s*([\\w.]+\\.\\d+\\.)?" + key + "\\s*=").asPredicate());
  }
}
