package mandelreel.bench;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;

/** Times whole commands of the packaged jar, beside the last release, ffmpeg and Imagina. */
final class ProductBenchmark {
  /**
   * Imagina's CPU seconds for 2560x1440 with its faster setting, on a day when the yardstick took
   * this long.
   */
  private static final double YARDSTICK_SECONDS = 5.7;

  private static final Map<String, Double> PEER_SECONDS =
      new TreeMap<>(
          Map.of(
              "classic-1e9",
              0.8,
              "dendrite-1e1000",
              2.0,
              "e1016",
              2.8,
              "eleven-dimensions",
              10.0,
              "minibrot-1e288",
              6.5,
              "seahorse-1e25",
              15.0,
              "evolution-trees",
              49.8));

  private static final List<String> NO_FLAGS = List.of();

  private ProductBenchmark() {}

  static void ffmpeg() throws IOException, InterruptedException {
    Race.of(
        "render classic",
        () -> Timed.mandelreel(NO_FLAGS, "render", "classic"),
        "ffmpeg into x264",
        () -> ffmpegDive("1920x1080", 60, 1800));
  }

  static void stills() throws IOException, InterruptedException {
    double yardstick = ffmpegDive("640x360", 30, 300).cpu();
    print("yardstick: %.2f CPU s", yardstick);
    Race.withLastRelease("preview classic", "preview", "classic");
    for (Map.Entry<String, Double> still : PEER_SECONDS.entrySet()) {
      double ours =
          Race.withLastRelease(
              still.getKey(), "preview", location(still.getKey()), "--set", "size=2560x1440");
      double peer = still.getValue() * yardstick / YARDSTICK_SECONDS;
      print("  Imagina %.1f CPU s: %.2f times as fast", peer, peer / ours);
    }
  }

  static void memory() throws IOException, InterruptedException {
    for (int seconds : new int[] {3, 30}) {
      show(
          "1080p, 512 MB, " + seconds + " s",
          Timed.mandelreel(
              List.of("-Xmx512m"), "render", "tour", "--from", 6, "--to", 6 + seconds));
    }
    show(
        "4K, 4 GB, 4 s",
        Timed.mandelreel(
            List.of("-Xmx4g"), "render", "tour", "--set", "size=4k", "--from", 12, "--to", 16));
  }

  private static Timed ffmpegDive(String size, int rate, int frames)
      throws IOException, InterruptedException {
    String source =
        String.join(
            ":",
            "mandelbrot=size=" + size,
            "rate=" + rate,
            "maxiter=1500:start_x=-1.7480271785:start_y=0.0000087174",
            "start_scale=1:end_scale=0.0000000009765625",
            "end_pts=" + (frames - 1),
            "bailout=2:inner=black");
    return Timed.of(
        "ffmpeg -v error -nostdin -f lavfi -i".split(" "),
        source,
        "-frames:v",
        frames,
        "-pix_fmt yuv420p -c:v libx264 -preset veryfast -crf 18 peer.mp4".split(" "));
  }

  static Path location(String name) {
    return Path.of("src", "test", "resources", "bench", name + ".properties").toAbsolutePath();
  }

  private static void show(String name, Timed timed) {
    print(
        "%-22s %6.1f s  %6.1f CPU s  %5.0f MB resident  %6.1f MB written",
        name, timed.wall(), timed.cpu(), timed.residentMegabytes(), timed.megabytes());
  }

  private static void print(String format, Object... values) {
    System.out.println(String.format(Locale.ROOT, format, values));
  }
}
