package mandelreel.importer;

import java.util.List;
import mandelreel.preset.Preset;
import mandelreel.preset.Presets;

/**
 * A preset made from another program's file.
 *
 * @param name what outputs are named after: safe as a file's name, and without an extension
 * @param text a valid preset that names no other file
 * @param warnings a line for each thing that the preset leaves out, as {@code file: warning: what}
 */
public record Imported(String name, String text, List<String> warnings) {
  /** Reads the text, with the KEY=VALUE overrides of {@code --set}. */
  public Preset preset(List<String> overrides) {
    return Presets.parse(text, name, overrides);
  }
}
