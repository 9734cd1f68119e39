package mandelreel.bench;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;

/** Times the kinds of picture that load the way from samples to pixels, beside the last release. */
final class PictureBenchmark {
  private static final int RUNS = 3;
  private static final String STRETCH = "pinwheel --from 100 --to 110";
  private static final String HOLD = "pinwheel --set keyframe.1.hold=20 --from 150 --to 160";

  private PictureBenchmark() {}

  static void run() throws IOException, InterruptedException {
    for (String keys :
        List.of("look=plain", "shutter=180", "look=lacquer", "look=silk", "look=marble")) {
      compare(keys, STRETCH.split(" "), "--set", keys);
    }
    compare("a Julia morph", ProductBenchmark.location("julia-morph"));
    compare("a hold", (Object) HOLD.split(" "));
    Object[] linear = {STRETCH.split(" ")};
    Object[] ranked = {linear, "--set", "transfer=histogram"};
    show(
        "histogram",
        "linear",
        () -> Timed.mandelreel(List.of(), "render", ranked),
        () -> Timed.mandelreel(List.of(), "render", linear));
  }

  private interface Run {
    Timed time() throws IOException, InterruptedException;
  }

  private static void compare(String name, Object... args)
      throws IOException, InterruptedException {
    show(
        name,
        "last release",
        () -> Timed.mandelreel(List.of(), "render", args),
        () -> Timed.jar(LastRelease.jar(), List.of(), "render", args));
  }

  /** The two take turns, so that a slow minute of the machine hits both. */
  private static void show(String name, String otherName, Run own, Run other)
      throws IOException, InterruptedException {
    double[][] seconds = new double[2][RUNS];
    for (int run = 0; run < RUNS; run++) {
      seconds[0][run] = own.time().cpu();
      seconds[1][run] = other.time().cpu();
    }
    Arrays.sort(seconds[0]);
    Arrays.sort(seconds[1]);
    double ours = seconds[0][RUNS / 2];
    double theirs = seconds[1][RUNS / 2];
    System.out.printf(
        Locale.ROOT,
        "%-14s %6.1f CPU s, %s %6.1f: %.2f times as fast%n",
        name,
        ours,
        otherName,
        theirs,
        theirs / ours);
  }
}
