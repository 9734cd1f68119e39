package mandelreel.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import mandelreel.testing.Watcher;
import mandelreel.testing.Words;

/** Times {@code preview --watch} at 720p, from saving an edit to the written picture. */
final class WatchBenchmark {
  private static final int EDITS = 9;
  private static final String PLACE =
      "size=720p\nre=-1.7480271785\nim=0.0000087174\npalette=ocean\n";

  private WatchBenchmark() {}

  static void run() throws IOException, InterruptedException {
    Path folder = Files.createDirectories(Path.of("target", "watch"));
    Path preset = Files.writeString(folder.resolve("watched.properties"), PLACE + "zoom=1.024e9");
    List<String> command =
        Words.of(
            Path.of(System.getProperty("java.home"), "bin", "java"),
            "-jar",
            Path.of("target", "mandelreel.jar"),
            "preview",
            preset,
            "--watch",
            "-o",
            folder.resolve("watched.png"));
    try (Watcher watcher = new Watcher(new ProcessBuilder(command))) {
      watcher.await("Wrote");
      for (String edit : List.of("zoom=1.024e9\nphase=0.%d", "zoom=1.%de9")) {
        double[] seconds = new double[EDITS];
        int iterated = 0;
        for (int i = 0; i < EDITS; i++) {
          // A person takes a moment between edits, in which the JIT compiler catches up.
          Thread.sleep(1000);
          long start = System.nanoTime();
          Files.writeString(preset, PLACE + edit.formatted(i + 1));
          iterated += watcher.await("Wrote").contains("without iterating") ? 0 : 1;
          seconds[i] = (System.nanoTime() - start) / 1e9;
        }
        Arrays.sort(seconds);
        System.out.printf(
            Locale.ROOT,
            "watch, a change of %s: %.2f s (median; %.2f to %.2f); %d of %d iterated%n",
            edit.contains("phase") ? "colour" : "zoom",
            seconds[EDITS / 2],
            seconds[0],
            seconds[EDITS - 1],
            iterated,
            EDITS);
      }
    }
  }
}
