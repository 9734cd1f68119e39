package mandelreel.cluster;

import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** How many cores Spark has given this executor, which is not how many the machine has. */
final class ExecutorCores {
  private static final Pattern LOCAL = Pattern.compile("local(?:\\[([0-9]+|\\*)(?:\\s*,.*)?\\])?");
  private static final Pattern ARGUMENT = Pattern.compile(" --cores ([0-9]+)");

  private ExecutorCores() {}

  /**
   * {@code spark.executor.cores} may be unset, and its default depends on the cluster manager. Each
   * of them passes the real number on the executor's command line.
   */
  static int of(String master, int configured, String commandLine) {
    Matcher local = LOCAL.matcher(master);
    if (local.matches()) {
      String threads = local.group(1) == null ? "1" : local.group(1);
      return threads.equals("*")
          ? Runtime.getRuntime().availableProcessors()
          : Integer.parseInt(threads);
    }
    Matcher argument = ARGUMENT.matcher(commandLine);
    return argument.find() ? Integer.parseInt(argument.group(1)) : configured;
  }
}
