package mandelreel.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.CountDownLatch;
import mandelreel.BadInputException;
import mandelreel.cli.option.PresetOptions;
import mandelreel.cli.option.ThreadsOption;
import mandelreel.studio.Browser;
import mandelreel.studio.Studio;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
    name = "studio",
    description = "Opens a page in the browser to explore, set keyframes and render.",
    footer = {
      "  mandelreel studio",
      "  mandelreel studio tour",
      "  mandelreel studio my.properties --port 8080"
    })
final class StudioCommand implements Callable<Integer> {
  private static final int HIGHEST_PORT = 65535;

  @Spec private CommandSpec command = CommandSpec.create();

  @Parameters(
      index = "0",
      arity = "0..1",
      paramLabel = "PRESET",
      description = "A preset file, new or not, or the name of a shipped preset.")
  private @Nullable String preset;

  @Option(
      names = "--port",
      paramLabel = "N",
      description = "By default " + Studio.USUAL_PORT + ", or any free one if that is taken.")
  private @Nullable Integer port;

  @Option(
      names = "--set",
      paramLabel = "KEY=VALUE",
      description = "Changes a key, as an unsaved edit; repeatable.")
  private List<String> overrides = new ArrayList<>();

  @Option(names = "--entry", paramLabel = "NAME", description = PresetOptions.ENTRY_HELP)
  private @Nullable String entry;

  @Mixin private ThreadsOption threads = new ThreadsOption();

  @Option(names = "--quiet", description = "Prints only the address.")
  private boolean quiet;

  /** Serves until the process ends or the thread is interrupted. */
  @Override
  public Integer call() throws IOException {
    if (port != null && (port < 0 || port > HIGHEST_PORT)) {
      throw new BadInputException("--port: " + port + " is not a port; give 0 to " + HIGHEST_PORT);
    }
    PrintWriter err = command.commandLine().getErr();
    var options =
        new Studio.Options(preset, entry, overrides, port, threads.count(), Path.of("out"));
    try (Studio studio = new Studio(options, err::println)) {
      Runtime.getRuntime().addShutdownHook(new Thread(studio::close));
      command.commandLine().getOut().println(studio.address());
      boolean opened = Browser.open(studio.address());
      if (!quiet) {
        String advice = opened ? "The studio is opening in your browser." : "Open it in a browser.";
        err.println(advice + " Save there before Ctrl+C stops it.");
      }
      new CountDownLatch(1).await();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
    return 0;
  }
}
