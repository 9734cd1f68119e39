package mandelreel.cli.option;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;
import mandelreel.cli.terminal.ProgressBar;
import mandelreel.cli.terminal.Terminal;
import mandelreel.cli.terminal.Units;
import mandelreel.export.schedule.Job;
import mandelreel.export.schedule.Progress;
import mandelreel.preset.Preset;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** How a command does its work: on how many threads, and with how much to say. */
public final class WorkOptions {
  private final long start = System.nanoTime();

  @Spec(Spec.Target.MIXEE)
  private CommandSpec command = CommandSpec.create();

  @Mixin private ThreadsOption threads = new ThreadsOption();

  @Option(names = "--quiet", description = "Shows no progress.")
  private boolean quiet;

  /** Work on a job that gives a result. */
  public interface Work<T> {
    T on(Job job) throws IOException;
  }

  /** Work that reports its progress. */
  public interface Watched<T> {
    T tell(Progress progress) throws IOException;
  }

  /** Does the work, and shows its progress meanwhile. */
  public <T> T run(Preset preset, Work<T> work) throws IOException {
    int count = threads.count();
    return watch(
        preset,
        progress -> {
          try (Job job = new Job(preset, count, progress)) {
            return work.on(job);
          }
        });
  }

  public int threads() {
    return threads.count();
  }

  /** Shows the progress of work that brings its own threads. */
  public <T> T watch(Preset preset, Watched<T> work) throws IOException {
    long pixels = preset.settings().size().pixels();
    try (ProgressBar bar =
        new ProgressBar(err(), Terminal.showsErrorsLive(), pixels, System::nanoTime)) {
      if (!quiet) {
        bar.keepAlive();
      }
      return work.tell(quiet ? Progress.noticesTo(bar::notice) : bar);
    }
  }

  /** Prints a line for each warning, also with {@code --quiet}. */
  public void warn(List<?> warnings) {
    // Spaces at the end cover a progress bar that the line is written over.
    String form = Terminal.showsErrorsLive() ? "\r%-79s%n" : "%s%n";
    warnings.forEach(warning -> err().printf(form, warning).flush());
  }

  /** Where results go. */
  public PrintWriter out() {
    return command.commandLine().getOut();
  }

  public PrintWriter err() {
    return command.commandLine().getErr();
  }

  /** Prints a command's last line. */
  public void reportWritten(Path file, long bytes) {
    out().println(written(file.toString(), bytes));
  }

  public String written(String output, long bytes) {
    return written(output, bytes, start);
  }

  /** A command's last line, where {@code start} is from {@link System#nanoTime}. */
  public static String written(String output, long bytes, long start) {
    String time = Units.duration((System.nanoTime() - start) / 1e9);
    return "Wrote " + output + " (" + Units.metric((double) bytes, "B") + ") in " + time;
  }
}
