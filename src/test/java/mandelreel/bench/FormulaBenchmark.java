package mandelreel.bench;

import java.io.IOException;
import java.util.List;
import java.util.Locale;
import mandelreel.escape.Samplers;
import mandelreel.film.Film;
import mandelreel.preset.Presets;

/**
 * A Burning Ship dive beside a Mandelbrot dive. Both are as long, about as deep, and end at a
 * minibrot. Their limits and sizes are printed, to show how alike they are.
 */
final class FormulaBenchmark {

  private static final List<String> SETTINGS =
      List.of("size=640x360", "fps=30", "duration=30", "hold=0", "palette=ember");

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
    int limit = film.iterations(film.position(film.frames() / 2));
    System.out.printf(
        Locale.ROOT,
        "%s: %.1f CPU s, limit halfway %d, %.1f MB%n",
        name,
        timed.cpu(),
        limit,
        timed.megabytes());
    return timed.cpu();
  }
}
