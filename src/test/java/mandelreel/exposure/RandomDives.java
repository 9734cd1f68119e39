package mandelreel.exposure;

import java.math.BigDecimal;
import java.util.Optional;
import java.util.Random;
import mandelreel.escape.minibrot.Minibrot;
import mandelreel.escape.minibrot.Minibrots;
import mandelreel.number.BigComplex;
import mandelreel.number.Figures;

/** Presets that dive to a minibrot near a random point of the set's edge. */
final class RandomDives {
  private static final int LONGEST_PERIOD = 400;

  private RandomDives() {}

  /** Odd seeds aim beside the minibrot, so that it is not always in the middle. */
  static String of(int seed) {
    Random random = new Random(31L * seed + 0x9e3779b97f4a7c15L * seed);
    while (true) {
      double re = random.nextDouble(-2, 0.5);
      double im = random.nextDouble(0, 1.2);
      int count = count(re, im);
      if (count < 30 || count > 200) {
        continue;
      }
      BigComplex point = new BigComplex(BigDecimal.valueOf(re), BigDecimal.valueOf(im));
      Optional<Minibrot> found =
          Minibrots.nearest(point, 10 + random.nextInt(6), 1, LONGEST_PERIOD);
      if (found.isPresent() && found.get().log2Zoom() > 16) {
        double log2Zoom = found.get().log2Zoom() - (seed % 2 == 0 ? 0 : random.nextDouble(3, 8));
        double aside = seed % 2 == 0 ? 0 : 0.3 * Math.pow(2, -log2Zoom);
        BigComplex nucleus = found.get().nucleus();
        return ("re=" + nucleus.re().add(BigDecimal.valueOf(aside)).toPlainString())
            + ("; im=" + nucleus.im().toPlainString())
            + ("; k1.zoom=" + Figures.zoom(Math.max(4, log2Zoom - 16), 3))
            + ("; k2.zoom=" + Figures.zoom(log2Zoom, 3));
      }
    }
  }

  private static int count(double re, double im) {
    double x = 0;
    double y = 0;
    int count = 0;
    for (; count < 1000 && x * x + y * y <= 4; count++) {
      double next = x * x - y * y + re;
      y = 2 * x * y + im;
      x = next;
    }
    return count;
  }
}
