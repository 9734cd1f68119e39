package mandelreel.bench;

import java.io.IOException;
import java.util.List;
import java.util.Locale;
import mandelreel.escape.Samplers;
import mandelreel.film.Film;
import mandelreel.preset.Presets;

/**
 * A Burning Ship dive beside a Mandelbrot dive. Both are as long, about as deep, and end at a
 * minibrot. Their mean counts are printed, to show how alike they are.
 */
final class FormulaBenchmark {
  private static final String SIZE = "size=640x360";
  private static final List<String> SETTINGS =
      List.of(SIZE, "fps=30", "duration=30", "hold=0", "palette=ember");

  private FormulaBenchmark() {}

  static void run() throws IOException, InterruptedException {
    double mandelbrot = dive("Mandelbrot", ProductBenchmark.location("like-rigging").toString());
    double ship = dive("Burning Ship", "rigging");
    System.out.printf(Locale.ROOT, "ratio %.2f; the target is at most 3%n", ship / mandelbrot);
  }

  private static double dive(String name, String preset) throws IOException, InterruptedException {
    List<String> overrides = SETTINGS.stream().map(setting -> "--set=" + setting).toList();
    Timed timed = Timed.mandelreel(List.of(), "render", preset, overrides, "-o", "dive.mp4");
    Film film = new Film(Presets.load(preset, SETTINGS), new Samplers());
    double counts = 0;
    for (int frame = 0; frame < film.frames(); frame++) {
      counts += film.work(frame) / film.frames();
    }
    System.out.printf(
        Locale.ROOT,
        "%s: %.1f CPU s, mean count %.0f, %.1f MB%n",
        name,
        timed.cpu(),
        counts,
        timed.megabytes());
    return timed.cpu();
  }
}
