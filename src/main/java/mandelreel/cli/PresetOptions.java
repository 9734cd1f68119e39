package mandelreel.cli;

import java.util.ArrayList;
import java.util.List;
import mandelreel.preset.Preset;
import mandelreel.preset.Presets;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Which preset a command works on. */
final class PresetOptions {
  @Parameters(
      index = "0",
      paramLabel = "PRESET",
      description = "A preset file, or the name of a shipped preset.")
  private String preset = "";

  @Option(
      names = "--set",
      paramLabel = "KEY=VALUE",
      description = "Overrides a key; repeatable. A bare keyframe key is set in every keyframe.")
  private List<String> overrides = new ArrayList<>();

  Preset load() {
    return load(List.of());
  }

  /** Loads the preset with further overrides, which win over the user's. */
  Preset load(List<String> further) {
    List<String> all = new ArrayList<>(overrides);
    all.addAll(further);
    return Presets.load(preset, all);
  }
}
