package mandelreel.cli;

import java.io.PrintWriter;
import java.util.List;
import mandelreel.cli.terminal.Columns;
import mandelreel.preset.ShippedPresets;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
    name = "presets",
    description = "Lists the shipped presets, or prints one to start from.",
    footer = {"  mandelreel presets", "  mandelreel presets classic-auto > my.properties"})
final class PresetsCommand implements Runnable {
  @Spec private CommandSpec command = CommandSpec.create();

  @Parameters(arity = "0..1", paramLabel = "NAME", description = "The preset to print.")
  private @Nullable String name;

  @Override
  public void run() {
    PrintWriter out = command.commandLine().getOut();
    if (name != null) {
      out.print(ShippedPresets.text(name));
      return;
    }
    Columns.align(
            ShippedPresets.names().stream()
                .map(shipped -> List.of(shipped, ShippedPresets.description(shipped)))
                .toList())
        .forEach(out::println);
  }
}
