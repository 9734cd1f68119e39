package mandelreel.bench;

import java.io.IOException;
import java.util.List;
import java.util.stream.Stream;
import mandelreel.color.NamedLook;
import mandelreel.testing.Words;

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
    withAndWithout("transfer=histogram");
  }

  static void timeline() throws IOException, InterruptedException {
    withAndWithout("rotation.add=5*t");
    withAndWithout("phase.add=0.1*exp(-4*fract(2*t))");
  }

  /** Each shader has about twenty operations, and runs beside a look with the same channels. */
  static void shaders() throws IOException, InterruptedException {
    withAndWithout(
        "shader=a = sin(count / 3); b = cos(count / 7 + a); c = fract(count / 11); mix(palette(v + a * b / 9), hsv(c, 0.6, 1), 0.2 + 0.1 * b) * (0.9 + 0.1 * a)");
    withAndWithout("shader=" + NamedLook.NEON.keys().get("shader"), "look=emboss");
    withAndWithout("bloom=0.6");
  }

  /** What the first key costs, where the others are set on both sides. */
  private static void withAndWithout(String key, String... others)
      throws IOException, InterruptedException {
    List<String> without =
        Words.of(
            SHORT_STRETCH.split(" "), Stream.of(others).map(other -> "--set=" + other).toList());
    Race.of(
        key,
        () -> Timed.mandelreel(List.of(), "render", without, "--set", key),
        "without",
        () -> Timed.mandelreel(List.of(), "render", without));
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
