package mandelreel.cli.option;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.stream.Stream;
import mandelreel.BadInputException;
import mandelreel.importer.Imported;
import mandelreel.preset.Preset;
import mandelreel.preset.Presets;
import mandelreel.preset.syntax.Key;
import mandelreel.preset.syntax.TextFile;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** How a command changes the preset that it loads. */
public class PresetOverrides {
  public static final String ENTRY_HELP = "Which entry of a .par or .ugr file that has many.";

  @Spec(Spec.Target.MIXEE)
  private CommandSpec command = CommandSpec.create();

  @Option(
      names = "--set",
      paramLabel = "KEY=VALUE",
      completionCandidates = KeyNames.class,
      description = {
        "Overrides a key; repeatable. A bare keyframe key is set in every keyframe.",
        "Keys: ${COMPLETION-CANDIDATES}."
      })
  private List<String> overrides = new ArrayList<>();

  @Option(names = "--entry", paramLabel = "NAME", description = ENTRY_HELP)
  private @Nullable String entry;

  private @Nullable Imported imported;

  /** An empty preset, with the user's overrides and further ones. */
  public Preset loadEmpty(String name, List<String> further) {
    return Presets.parse("", name, Stream.concat(overrides.stream(), further.stream()).toList());
  }

  /** Loads the preset with further overrides, which win over the user's. */
  public Preset load(String preset, List<String> further) {
    List<String> all = new ArrayList<>(overrides);
    all.addAll(further);
    if (PresetSources.needsImport(preset)) {
      return imported(preset).preset(all);
    }
    return Presets.load(preset, entry == null ? all : withPaletteEntry(all));
  }

  /** Makes the next load import its file anew. */
  public void forgetImport() {
    imported = null;
  }

  List<String> overrides() {
    return overrides;
  }

  /** Imports the file once, so that its warnings are shown once. */
  private Imported imported(String preset) {
    if (imported == null) {
      imported = PresetSources.read(Path.of(preset), entry);
      imported.warnings().forEach(command.commandLine().getErr()::println);
    }
    return imported;
  }

  /** Beside a preset of our own, an entry can only be of the file in {@code --set palette}. */
  private List<String> withPaletteEntry(List<String> all) {
    List<String> chosen =
        all.stream()
            .map(set -> TextFile.extension(set).equals("ugr") ? set + ":" + entry : set)
            .toList();
    if (chosen.equals(all)) {
      throw new BadInputException(
          "--entry: only .par and .ugr files have entries; in a preset, write"
              + " palette = FILE.ugr:NAME");
    }
    return chosen;
  }

  /** The table of keys, for the help. */
  static final class KeyNames implements Iterable<String> {
    @Override
    public Iterator<String> iterator() {
      return Stream.of(Key.values()).map(Key::toString).distinct().iterator();
    }
  }
}
