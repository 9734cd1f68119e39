package mandelreel.bench;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.ToDoubleFunction;

/** Times two commands against each other. They take turns, so that a slow minute hits both. */
final class Race {
  private static final int RUNS = 3;

  interface Run {
    Timed time() throws IOException, InterruptedException;
  }

  private Race() {}

  /** Races a command against the same of the last release, and returns its own median CPU time. */
  static double withLastRelease(String name, Object... args)
      throws IOException, InterruptedException {
    Path release = LastRelease.jar();
    return of(
        name,
        () -> Timed.mandelreel(List.of(), args),
        "last release",
        () -> Timed.jar(release, List.of(), args));
  }

  /** Prints the medians of both, and returns that of the first's CPU time. */
  static double of(String name, Run own, String otherName, Run other)
      throws IOException, InterruptedException {
    List<Timed> ours = new ArrayList<>();
    List<Timed> theirs = new ArrayList<>();
    for (int run = 0; run < RUNS; run++) {
      ours.add(own.time());
      theirs.add(other.time());
    }
    System.out.printf(
        Locale.ROOT,
        "%-30s %6.1f s %6.1f CPU s %6.1f MB; %s %6.1f CPU s %6.1f MB: %.2f times as fast%n",
        name,
        median(ours, Timed::wall),
        median(ours, Timed::cpu),
        median(ours, Timed::megabytes),
        otherName,
        median(theirs, Timed::cpu),
        median(theirs, Timed::megabytes),
        median(theirs, Timed::cpu) / median(ours, Timed::cpu));
    return median(ours, Timed::cpu);
  }

  private static double median(List<Timed> runs, ToDoubleFunction<Timed> figure) {
    return runs.stream().mapToDouble(figure).sorted().toArray()[runs.size() / 2];
  }
}
