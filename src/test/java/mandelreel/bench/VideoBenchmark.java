package mandelreel.bench;

import java.io.IOException;
import java.util.List;

/** Times the kinds of video that people make, beside the last release. */
final class VideoBenchmark {
  private static final String STRETCH = "pinwheel --from 100 --to 120";
  private static final String SHORT_STRETCH = "pinwheel --from 100 --to 110";

  private VideoBenchmark() {}

  static void dives() throws IOException, InterruptedException {
    race(STRETCH, "filigree --from 120 --to 140", "frost --from 150 --to 170", "classic");
  }

  static void looks() throws IOException, InterruptedException {
    race("relief");
    for (String look : List.of("lacquer", "silk", "marble")) {
      race(STRETCH + " --set look=" + look);
    }
  }

  static void formulas() throws IOException, InterruptedException {
    race("rigging --from 40 --to 60", "paisley --from 20 --to 40");
  }

  /** Those that load the way from samples to pixels. */
  static void pictures() throws IOException, InterruptedException {
    race(
        SHORT_STRETCH + " --set shutter=180",
        "pinwheel --set keyframe.1.hold=20 --from 150 --to 160");
    Race.withLastRelease("a Julia morph", "render", ProductBenchmark.location("julia-morph"));
    Object linear = SHORT_STRETCH.split(" ");
    Race.of(
        "transfer = histogram",
        () -> Timed.mandelreel(List.of(), "render", linear, "--set", "transfer=histogram"),
        "linear",
        () -> Timed.mandelreel(List.of(), "render", linear));
  }

  /** With the 128-bit vectors that many laptops have. */
  static void narrow() throws IOException, InterruptedException {
    Object stretch = SHORT_STRETCH.split(" ");
    Race.of(
        "128-bit vectors",
        () -> Timed.mandelreel(List.of("-XX:MaxVectorSize=16"), "render", stretch),
        "widest",
        () -> Timed.mandelreel(List.of(), "render", stretch));
  }

  private static void race(String... commands) throws IOException, InterruptedException {
    for (String command : commands) {
      Race.withLastRelease(command, "render", command.split(" "));
    }
  }
}
