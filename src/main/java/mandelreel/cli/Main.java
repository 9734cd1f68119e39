package mandelreel.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.nio.file.InvalidPathException;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import mandelreel.BadInputException;
import mandelreel.cli.terminal.Terminal;
import mandelreel.machine.HotSpot;
import mandelreel.machine.NativeEncoding;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExecutionException;
import picocli.CommandLine.IVersionProvider;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ScopeType;
import picocli.CommandLine.UnmatchedArgumentException;

/** The {@code mandelreel} command. */
@Command(
    name = "mandelreel",
    description = "Turns a small file of keyframes into a Mandelbrot zoom video.",
    mixinStandardHelpOptions = true,
    versionProvider = Main.Version.class,
    scope = ScopeType.INHERIT,
    sortOptions = false,
    sortSynopsis = false,
    synopsisSubcommandLabel = "COMMAND",
    footerHeading = "%nExamples:%n",
    footer = {
      "  mandelreel render classic                      writes out/classic.mp4",
      "  mandelreel discover -o mine.properties         a dive that nobody has seen",
      "  mandelreel presets classic-auto > my.properties",
      "  mandelreel preview my.properties --sheet       the whole path at a glance",
      "  mandelreel render my.properties --draft",
      "  mandelreel render --help",
      "",
      "Exit codes: 0 done, 2 bad input, 1 any other failure."
    })
public final class Main {
  private static final int FAILED = 1;
  private static final int BAD_INPUT = 2;

  private static final Set<String> WITHOUT_FILES =
      Set.of("orbit", "presets", "--help", "-h", "--version", "-V");
  private static final List<Class<?>> COMMANDS =
      List.of(
          RenderCommand.class,
          PreviewCommand.class,
          PlanCommand.class,
          JoinCommand.class,
          ImportCommand.class,
          FindCommand.class,
          DiscoverCommand.class,
          OrbitCommand.class,
          StudioCommand.class,
          PresetsCommand.class);

  private Main() {}

  public static void main(String[] args) {
    System.setProperty("java.awt.headless", "true");
    if (args.length > 0
        && List.of("render", "preview", "plan", "discover", "studio").contains(args[0])) {
      HotSpot.advise();
    }
    System.exit(run(Terminal.standardOutput(), Terminal.standardError(), args));
  }

  /** Runs a command, and returns its exit code. */
  public static int run(PrintWriter out, PrintWriter err, String... args) {
    CommandLine line = commandLine(args);
    line.setOut(out)
        .setErr(err)
        .setExpandAtFiles(false)
        .setParameterExceptionHandler((problem, all) -> misused(problem))
        .setExecutionExceptionHandler((problem, command, parsed) -> failed(problem, err));
    try {
      Stream.of(args).forEach(NativeEncoding::requireIntact);
      if (args.length > 0 && !WITHOUT_FILES.contains(args[0])) {
        NativeEncoding.requireIntactWorkingFolder();
      }
      return line.execute(args);
    } catch (BadInputException | OutOfMemoryError e) {
      return failed(e, err);
    } finally {
      out.flush();
      err.flush();
    }
  }

  /** The parser for these arguments; without any, the one that knows every command. */
  static CommandLine commandLine(String... args) {
    CommandLine line = new CommandLine(new Main());
    for (Class<?> command : commandsFor(args)) {
      line.addSubcommand(command);
    }
    CommandLine orbit = line.getSubcommands().get("orbit");
    if (orbit != null) {
      // Without this, a number such as -0,75 would be taken for an option.
      orbit.setUnmatchedOptionsArePositionalParams(true);
    }
    return line;
  }

  /** Reading a command's annotations takes time, so only the one that is named is read. */
  private static List<Class<?>> commandsFor(String[] args) {
    for (Class<?> command : COMMANDS) {
      if (args.length > 0 && command.getAnnotation(Command.class).name().equals(args[0])) {
        return List.of(command);
      }
    }
    return COMMANDS;
  }

  private static int misused(ParameterException problem) {
    CommandLine command = problem.getCommandLine();
    PrintWriter err = command.getErr();
    if (command.getParent() == null && !(problem instanceof UnmatchedArgumentException)) {
      command.usage(err);
      return BAD_INPUT;
    }
    err.println(problem.getMessage());
    UnmatchedArgumentException.printSuggestions(problem, err);
    err.println("See '" + command.getCommandSpec().qualifiedName() + " --help'.");
    return BAD_INPUT;
  }

  /** Says what went wrong, and returns the exit code for it. */
  static int failed(Throwable problem, PrintWriter err) {
    Throwable cause = problem.getCause();
    if (cause != null
        && (problem instanceof UncheckedIOException || problem instanceof ExecutionException)) {
      return failed(cause, err);
    }
    if (problem instanceof InvalidPathException path
        && !NativeEncoding.canEncode(path.getInput())) {
      err.println(path.getInput() + ": " + NativeEncoding.explanation());
      return BAD_INPUT;
    }
    if (problem instanceof BadInputException || problem instanceof InvalidPathException) {
      err.println(problem.getMessage());
      return BAD_INPUT;
    }
    if (problem instanceof OutOfMemoryError) {
      err.println("Java ran out of memory; give it more with -Xmx (in JAVA_OPTS for the launcher)");
    } else if (problem instanceof IOException) {
      err.println("Could not finish: " + problem.getMessage());
    } else {
      err.println("This is a fault in Mandelreel, not in your input:");
      problem.printStackTrace(err);
    }
    return FAILED;
  }

  /** The version in the jar's manifest. */
  static final class Version implements IVersionProvider {
    @Override
    public String[] getVersion() {
      String version = Main.class.getPackage().getImplementationVersion();
      return new String[] {"mandelreel " + (version == null ? "(not packaged)" : version)};
    }
  }
}
