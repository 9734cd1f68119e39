package mandelreel.bench;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import mandelreel.discover.DiveStyle;

/**
 * Times {@code discover} against the seconds that it may take on two cores. The runs take the
 * styles in turn, so the single deepest one has the default style.
 */
final class DiscoverBenchmark {
  private record Target(String zoom, int runs, int seconds) {}

  private static final List<Target> TARGETS =
      List.of(new Target("1e30", 8, 10), new Target("1e100", 4, 30), new Target("1e1000", 1, 600));

  private DiscoverBenchmark() {}

  static void run() throws IOException, InterruptedException {
    DiveStyle[] styles = DiveStyle.values();
    for (Target target : TARGETS) {
      double[] seconds = new double[target.runs];
      for (int i = 0; i < seconds.length; i++) {
        List<Object> options =
            List.of("--zoom", target.zoom, "--style", styles[i % styles.length], "--seed", i);
        seconds[i] = Timed.mandelreel(List.of(), "discover", options).wall();
      }
      Arrays.sort(seconds);
      System.out.printf(
          Locale.ROOT,
          "to %s: %.1f s (median of %d; %.1f to %.1f); the target is %d s%n",
          target.zoom,
          seconds[seconds.length / 2],
          seconds.length,
          seconds[0],
          seconds[seconds.length - 1],
          target.seconds);
    }
  }
}
