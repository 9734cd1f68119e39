package mandelreel.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import mandelreel.cli.option.WorkOptions;
import mandelreel.export.container.Join;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
    name = "join",
    description = "Joins the parts from 'render --part' into the video of a single run.",
    footer = {"  mandelreel join out/dive-part-*.mp4 -o dive.mp4"})
final class JoinCommand implements Callable<Integer> {
  @Spec private CommandSpec command = CommandSpec.create();

  @Parameters(paramLabel = "PART", arity = "1..*", description = "All the parts, in any order.")
  private List<Path> parts = new ArrayList<>();

  @Option(
      names = {"-o", "--output"},
      paramLabel = "FILE",
      required = true,
      description = "The file to write, of the same kind as the parts.")
  private Path output = Path.of("");

  @Option(
      names = "--adopt",
      description = "Also takes parts that different builds made from the same preset.")
  private boolean adopt;

  @Override
  public Integer call() throws IOException {
    long start = System.nanoTime();
    long bytes = Join.write(parts, adopt, output);
    command.commandLine().getOut().println(WorkOptions.written(output.toString(), bytes, start));
    return 0;
  }
}
