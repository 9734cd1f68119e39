package mandelreel.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import mandelreel.BadInputException;
import mandelreel.export.Job;
import mandelreel.export.Progress;
import mandelreel.preset.Preset;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** How a command does its work: on how many threads, and with how much to say. */
final class WorkOptions {
  private final long start = System.nanoTime();

  @Spec(Spec.Target.MIXEE)
  private CommandSpec command = CommandSpec.create();

  @Option(
      names = "--threads",
      paramLabel = "N",
      description = "Threads to use; all cores by default. The result is the same.")
  private @Nullable Integer threads;

  @Option(names = "--quiet", description = "Shows no progress.")
  private boolean quiet;

  /** Work on a job that gives a result. */
  interface Work<T> {
    T on(Job job) throws IOException;
  }

  /** Does the work, and shows its progress meanwhile. */
  <T> T run(Preset preset, Work<T> work) throws IOException {
    int count = threads == null ? Runtime.getRuntime().availableProcessors() : threads;
    if (count < 1) {
      throw new BadInputException("--threads: " + count + " is too few; use 1 or more");
    }
    PrintWriter err = command.commandLine().getErr();
    long pixels = preset.settings().size().pixels();
    try (ProgressBar bar =
            new ProgressBar(err, Terminal.showsErrorsLive(), pixels, System::nanoTime);
        Job job = new Job(preset, count, quiet ? Progress.SILENT : bar)) {
      return work.on(job);
    }
  }

  /** Where results go. */
  PrintWriter out() {
    return command.commandLine().getOut();
  }

  /** Prints a command's last line. */
  void reportWritten(Path file, long bytes) {
    String time = Units.duration((System.nanoTime() - start) / 1e9);
    out().println("Wrote " + file + " (" + Units.metric(bytes, "B") + ") in " + time);
  }
}
