package mandelreel.escape;

import java.util.Arrays;
import mandelreel.number.FloatExpComplex;
import mandelreel.number.Log2;

/** For each sample of a batch, how far its z moves when the sample moves by one unit. */
final class Derivatives {
  /** A derivative below 2^this gives a distance that is as good as endless. */
  private static final int FLATTEST = -220;

  private static final double FARTHEST = 1e30;

  private final double[] x;
  private final double[] y;
  private final int[] exponent;

  /** What each iteration adds: one unit of c, or nothing in a Julia set. */
  private FloatExpComplex drift = FloatExpComplex.ZERO;

  Derivatives(int capacity) {
    x = new double[capacity];
    y = new double[capacity];
    exponent = new int[capacity];
  }

  void begin(Plane plane, int size) {
    drift = plane.julia() ? FloatExpComplex.ZERO : FloatExpComplex.ONE.scaled(plane.exponent());
    Arrays.fill(x, 0, size, 1);
    Arrays.fill(y, 0, size, 0);
    Arrays.fill(exponent, 0, size, plane.exponent());
  }

  /** Follows one iteration from z. */
  void step(int sample, FloatExpComplex z) {
    map(sample, z.scaled(1), drift);
  }

  /** Replaces the derivative d by a d + b. */
  void map(int sample, FloatExpComplex a, FloatExpComplex b) {
    set(sample, new FloatExpComplex(x[sample], y[sample], exponent[sample]).timesPlus(a, b));
  }

  private void set(int sample, FloatExpComplex value) {
    x[sample] = value.re();
    y[sample] = value.im();
    exponent[sample] = value.exponent();
  }

  /** Lays out derivatives in any range, each over its own power of two. */
  void loadScaled(int[] samples, int size, Tangents tangents) {
    for (int lane = 0; lane < size; lane++) {
      int sample = samples[lane];
      tangents.x[lane] = x[sample];
      tangents.y[lane] = y[sample];
      tangents.drift[lane] =
          drift.re() * FloatExpComplex.powerOfTwo(drift.exponent() - exponent[sample]);
    }
  }

  void storeScaled(int sample, Tangents tangents, int lane) {
    set(sample, FloatExpComplex.of(tangents.x[lane], tangents.y[lane], exponent[sample]));
  }

  /** Lays out derivatives as plain doubles. */
  void loadPlain(Lanes lanes, Tangents tangents) {
    Arrays.fill(tangents.drift, 0, lanes.size, drift.x());
    for (int lane = 0; lane < lanes.size; lane++) {
      int sample = lanes.sample[lane];
      double scale = FloatExpComplex.powerOfTwo(Math.max(exponent[sample], FLATTEST));
      tangents.x[lane] = x[sample] * scale;
      tangents.y[lane] = y[sample] * scale;
    }
  }

  void storePlain(int sample, Tangents tangents, int lane) {
    x[sample] = tangents.x[lane];
    y[sample] = tangents.y[lane];
    exponent[sample] = 0;
  }

  /** Writes Milnor's distance estimate, z ln|z| / d, from a large term and its derivative. */
  static void writeDistance(
      Scratch samples, int sample, double zx, double zy, double dx, double dy) {
    double norm = zx * zx + zy * zy;
    double steepness = dx * dx + dy * dy;
    double scale = SmoothCount.log2(norm) * (Log2.LN_2 / 2) / steepness;
    double x = (zx * dx + zy * dy) * scale;
    double y = (zy * dx - zx * dy) * scale;
    double size = Math.abs(x) + Math.abs(y);
    if (size > FARTHEST && size < Double.POSITIVE_INFINITY) {
      x *= FARTHEST / size;
      y *= FARTHEST / size;
    } else if (!Double.isFinite(size)) {
      // Either the derivative overflowed, next to the set, or it vanished, at a saddle.
      x = steepness < norm ? FARTHEST : 0;
      y = 0;
    }
    samples.distanceX[sample] = (float) x;
    samples.distanceY[sample] = (float) y;
  }
}
