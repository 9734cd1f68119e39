package mandelreel.cli.option;

import java.util.List;
import mandelreel.preset.Preset;
import picocli.CommandLine.Parameters;

/** Which preset a command works on. */
public final class PresetOptions extends PresetOverrides {
  @Parameters(
      index = "0",
      paramLabel = "PRESET",
      description = "A preset file, the name of a shipped preset, or a file that 'import' takes.")
  private String preset = "";

  public Preset load() {
    return load(List.of());
  }

  /** Loads the preset with further overrides, which win over the user's. */
  public Preset load(List<String> further) {
    return load(preset, further);
  }
}
