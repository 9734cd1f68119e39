package mandelreel.preset.palette;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import mandelreel.color.palette.Gradient;
import mandelreel.pixel.Rgb;

/**
 * Turns another program's gradient into ours. Its stops keep their positions. That program blends
 * them in its own way, so more stops go between them wherever the colors would differ visibly.
 */
final class StopFitter {
  private static final int TOLERANCE = 2 * Rgb.LEVEL;
  private static final int NARROWEST = Gradient.CYCLE / 1000;
  private static final int CHECKS = 8;

  private StopFitter() {}

  /** Takes stops in order, and that program's 0xRRGGBB color at each position between them. */
  static Gradient fit(List<Gradient.Stop> own, IntUnaryOperator colorAt) {
    for (List<Gradient.Stop> stops = own; ; ) {
      Gradient gradient = new Gradient(stops);
      List<Gradient.Stop> finer = new ArrayList<>();
      for (int i = 0; i < stops.size(); i++) {
        int from = stops.get(i).position();
        int to =
            i + 1 < stops.size()
                ? stops.get(i + 1).position()
                : stops.get(0).position() + Gradient.CYCLE;
        finer.add(stops.get(i));
        if (to - from > NARROWEST && strays(gradient, colorAt, from, to)) {
          int middle = (from + to) / 2 / 100 * 100 % Gradient.CYCLE;
          finer.add(new Gradient.Stop(colorAt.applyAsInt(middle), middle));
        }
      }
      if (finer.size() == stops.size() || finer.size() > Gradient.MAX_COLORS) {
        return gradient;
      }
      finer.sort(Comparator.comparingInt(Gradient.Stop::position));
      stops = finer;
    }
  }

  private static boolean strays(Gradient gradient, IntUnaryOperator colorAt, int from, int to) {
    return IntStream.range(1, CHECKS)
        .map(check -> (from + (to - from) * check / CHECKS) % Gradient.CYCLE)
        .anyMatch(
            at ->
                Rgb.difference(
                        gradient.color((double) at / Gradient.CYCLE),
                        Rgb.widen(colorAt.applyAsInt(at)))
                    > TOLERANCE);
  }
}
