package mandelreel.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import mandelreel.cli.option.PresetOptions;
import mandelreel.cli.option.PresetOutput;
import mandelreel.cli.option.PresetSources;
import mandelreel.escape.Samplers;
import mandelreel.export.plan.PathCheck;
import mandelreel.film.Film;
import mandelreel.importer.Imported;
import mandelreel.importer.Importer;
import mandelreel.preset.syntax.Wording;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
    name = "import",
    description = "Makes a preset from another program's file, or gets one back from our own.",
    footer = {
      "  mandelreel import place.kfr -o place.properties",
      "  mandelreel import fractint.par --entry Filament",
      "  mandelreel import dive.mp4 -o dive.properties"
    })
final class ImportCommand implements Callable<Integer> {
  @Spec private CommandSpec command = CommandSpec.create();

  @Parameters(
      paramLabel = "FILE",
      description =
          "A .png or a video from Mandelreel, or one of other programs' " + Importer.KINDS + ".")
  private Path file = Path.of("");

  @Option(
      names = {"-o", "--output"},
      paramLabel = "PRESET",
      description = "The file to write. Default: standard output.")
  private @Nullable Path output;

  @Option(names = "--entry", paramLabel = "NAME", description = PresetOptions.ENTRY_HELP)
  private @Nullable String entry;

  @Option(names = "--force", description = "Replaces the file if it exists.")
  private boolean force;

  @Override
  public Integer call() throws IOException {
    Imported imported = PresetSources.read(file, entry);
    if (output == null) {
      command.commandLine().getOut().print(imported.text());
    } else {
      new PresetOutput(output, force).write(imported.text());
      command.commandLine().getOut().println(output);
    }
    imported.warnings().forEach(command.commandLine().getErr()::println);
    if (PresetSources.isLocation(file.toString())) {
      command.commandLine().getOut().flush();
      Film film = new Film(imported.preset(List.of()), new Samplers());
      film.samplers().vectorization().startPlain();
      PathCheck.ofLocation(film, Wording.printable(file.toString()))
          .forEach(command.commandLine().getErr()::println);
    }
    return 0;
  }
}
