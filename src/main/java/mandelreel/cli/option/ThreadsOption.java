package mandelreel.cli.option;

import mandelreel.BadInputException;
import picocli.CommandLine.Option;

/** The option {@code --threads}. */
public final class ThreadsOption {
  @Option(
      names = "--threads",
      paramLabel = "N",
      description = "Threads to use; all cores by default. The result is the same.")
  private int threads = Runtime.getRuntime().availableProcessors();

  /** How many threads to use. Fewer than one is bad input. */
  public int count() {
    if (threads < 1) {
      throw new BadInputException("--threads: " + threads + " is too few; use 1 or more");
    }
    return threads;
  }
}
