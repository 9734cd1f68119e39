package mandelreel.bench;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;

/** Times whole commands of the packaged jar, beside the last release, ffmpeg and Imagina. */
final class ProductBenchmark {
  /** Imagina's CPU seconds for 2560x1440, on a day when the yardstick took this long. */
  private static final double YARDSTICK_SECONDS = 4.9;

  private static final Map<String, Double> PEER_SECONDS =
      new TreeMap<>(
          Map.of(
              "classic-1e9",
              1.2,
              "dendrite-1e1000",
              1.5,
              "e1016",
              2.2,
              "eleven-dimensions",
              8.1,
              "minibrot-1e288",
              11.9,
              "seahorse-1e25",
              12.8,
              "evolution-trees",
              58.1));

  /** Dense stretches of 20 s, or as long as the video has left. */
  private static final List<String> STRETCHES =
      List.of(
          "pinwheel --from 100 --to 120",
          "pinwheel --from 138",
          "filigree --from 120 --to 140",
          "frost --from 150 --to 170",
          "relief");

  private static final List<String> NO_FLAGS = List.of();

  private ProductBenchmark() {}

  static void dive() throws IOException, InterruptedException {
    Timed peer = ffmpegDive("1920x1080", 60, 1800);
    Timed ours = Timed.mandelreel(NO_FLAGS, "render", "classic");
    Timed single = Timed.mandelreel(NO_FLAGS, "render", "classic", "--threads", 1);
    show("ffmpeg into x264", peer);
    show("render classic", ours);
    Timed before = Timed.jar(LastRelease.jar(), NO_FLAGS, "render", "classic");
    show("  last release", before);
    show("  --threads 1", single);
    show("  --draft", Timed.mandelreel(NO_FLAGS, "render", "classic", "--draft"));
    show("preview classic", Timed.mandelreel(NO_FLAGS, "preview", "classic"));
    show(
        "  by the launcher",
        Timed.of(Path.of("mandelreel").toAbsolutePath(), "preview", "classic", "--quiet"));
    print("%.2f times the last release's speed, in CPU time", before.cpu() / ours.cpu());
    print("%.2f times ffmpeg's speed", peer.wall() / ours.wall());
    print("%.2f times the speed of one thread", single.wall() / ours.wall());
  }

  static void deep() throws IOException, InterruptedException {
    double product = 1;
    for (String stretch : STRETCHES) {
      Timed before = Timed.jar(LastRelease.jar(), NO_FLAGS, "render", stretch.split(" "));
      Timed ours = Timed.mandelreel(NO_FLAGS, "render", stretch.split(" "));
      print("%s: %.2f times as fast", stretch, before.cpu() / ours.cpu());
      show("  now", ours);
      show("  last release", before);
      product *= before.cpu() / ours.cpu();
    }
    print("geometric mean: %.2f", Math.pow(product, 1.0 / STRETCHES.size()));
  }

  static void stills() throws IOException, InterruptedException {
    double yardstick = ffmpegDive("640x360", 30, 300).cpu();
    print("yardstick: %.2f CPU s", yardstick);
    for (Map.Entry<String, Double> still : PEER_SECONDS.entrySet()) {
      double ours =
          Timed.mandelreel(NO_FLAGS, "preview", location(still.getKey()), "--set", "size=2560x1440")
              .cpu();
      double peer = still.getValue() * yardstick / YARDSTICK_SECONDS;
      print(
          "%-18s %5.2f CPU s, Imagina %5.1f: %.2f times", still.getKey(), ours, peer, peer / ours);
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
