package mandelreel.exposure;

import java.util.Arrays;
import java.util.stream.IntStream;
import mandelreel.film.Film;
import mandelreel.film.Shot;
import mandelreel.frame.DirectRenderer;
import mandelreel.frame.FrameRenderer;
import mandelreel.machine.WorkerPool;
import mandelreel.preset.Size;
import mandelreel.pyramid.Shades;
import mandelreel.testing.Films;

/**
 * The worst that automatic values do along a film.
 *
 * @param falselyBlack the share of a frame that is black but would escape at 20 times the limit
 * @param span of the outside's luma, from the 1st to the 99.5th percentile
 * @param darkest the luma of that 1st percentile, at its brightest
 * @param flicker the second difference of mean luma
 * @param surplus the median ratio of the limit to the least one that leaves 0.5% falsely black
 */
record Standards(double falselyBlack, double span, double darkest, double flicker, double surplus) {
  private static final Size CHECKED = new Size(128, 72);

  /** Measures flicker on every frame, and the rest on every {@code step}th. */
  static Standards of(Film film, int step) {
    try (WorkerPool workers = new WorkerPool(2)) {
      DirectRenderer direct = new DirectRenderer(film, CHECKED, workers);
      Standards[] frames =
          IntStream.iterate(film.frames() - 1, frame -> frame >= 0, frame -> frame - step)
              .mapToObj(frame -> of(film.shot(frame), direct))
              .toArray(Standards[]::new);
      double[] surplus = Arrays.stream(frames).mapToDouble(Standards::surplus).sorted().toArray();
      return new Standards(
          Arrays.stream(frames).mapToDouble(Standards::falselyBlack).max().orElseThrow(),
          Arrays.stream(frames).mapToDouble(Standards::span).min().orElseThrow(),
          Arrays.stream(frames).mapToDouble(Standards::darkest).max().orElseThrow(),
          flicker(film, workers),
          surplus[surplus.length / 2]);
    }
  }

  private static Standards of(Shot shot, DirectRenderer direct) {
    int[] counts = new int[(int) CHECKED.pixels()];
    direct.count(shot.view(), 20 * shot.iterations(), counts, done -> {});
    int[] pixels = Films.rgb(direct.render(shot, done -> {}));
    double[] luma =
        IntStream.range(0, counts.length)
            .filter(i -> counts[i] >= 0 && counts[i] < shot.iterations())
            .mapToDouble(i -> Films.luma(pixels[i]))
            .sorted()
            .toArray();
    long late = Arrays.stream(counts).filter(count -> count >= shot.iterations()).count();
    Arrays.sort(counts);
    double least = Math.max(1, counts[counts.length - 1 - counts.length / 200]);
    boolean seen = luma.length > counts.length / 100;
    double darkest = seen ? luma[luma.length / 100] : 0;
    double span = seen ? luma[(int) (luma.length * 0.995)] - darkest : 255;
    return new Standards(
        (double) late / counts.length, span, darkest, 0, shot.iterations() / least);
  }

  private static double flicker(Film film, WorkerPool workers) {
    FrameRenderer renderer = new FrameRenderer(film, 1L << 26, workers);
    Shades shades = new Shades(1L << 26);
    double[] mean = new double[film.frames()];
    double worst = 0;
    for (int frame = 0; frame < mean.length; frame++) {
      int[] pixels = Films.rgb(Films.frame(film, renderer, frame, shades));
      mean[frame] = Arrays.stream(pixels).mapToDouble(Films::luma).average().orElseThrow();
      if (frame >= 2) {
        worst = Math.max(worst, Math.abs(mean[frame] - 2 * mean[frame - 1] + mean[frame - 2]));
      }
    }
    return worst;
  }
}
