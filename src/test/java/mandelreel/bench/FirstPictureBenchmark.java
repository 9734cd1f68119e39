package mandelreel.bench;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import mandelreel.studio.Page;
import mandelreel.studio.Studio;

/** Times the studio in Chromium, from a key press to the first coarse picture of the new view. */
final class FirstPictureBenchmark {
  private static final int STEPS = 11;
  private static final String SEAHORSE = "re=-0.743643887037151&im=0.131825904205330";
  private static final List<String> VIEWS =
      List.of(
          "re=-0.8&im=0&zoom=0.35",
          SEAHORSE + "&zoom=1e4",
          SEAHORSE + "&zoom=1e10",
          "re=0&im=1&zoom=1e100");

  /** Pans one way or the other, and waits for the page's own measure of that picture. */
  private static final String STEP =
      """
      const start = performance.now();
      const timed = new Promise((resolve) =>
        new PerformanceObserver((_, observer) => {
          observer.disconnect();
          resolve(performance.now() - start);
        }).observe({ type: "measure" }));
      document.body.dispatchEvent(new KeyboardEvent("keydown", { key: arguments[0], bubbles: true }));
      return timed;
      """;

  private FirstPictureBenchmark() {}

  static void run() throws IOException {
    int threads = Runtime.getRuntime().availableProcessors();
    try (Studio studio =
            new Studio(
                new Studio.Options(null, null, List.of(), 0, threads, Path.of("out")),
                System.err::println);
        Page page = new Page(1280, 720)) {
      page.open(studio.address());
      for (String view : VIEWS) {
        page.driver().get("about:blank");
        page.open(studio.address().resolve("/#" + view));
        String finished = page.text("#progress");
        double[] millis = new double[STEPS];
        for (int i = 0; i < STEPS; i++) {
          Object taken = page.script(STEP, i % 2 == 0 ? "ArrowLeft" : "ArrowRight");
          millis[i] = ((Number) Objects.requireNonNull(taken)).doubleValue();
        }
        Arrays.sort(millis);
        System.out.printf(
            Locale.ROOT,
            "%s: first picture in %.0f ms (median; %.0f to %.0f). %s%n",
            view,
            millis[STEPS / 2],
            millis[0],
            millis[STEPS - 1],
            finished);
      }
    }
  }
}
