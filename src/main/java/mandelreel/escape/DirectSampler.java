package mandelreel.escape;

import java.math.BigDecimal;
import java.math.MathContext;
import mandelreel.number.BigComplex;

/** Counts in plain doubles, for regions whose samples they can tell apart. */
final class DirectSampler implements Sampler {
  private final double originX;
  private final double originY;
  private final boolean julia;
  private final double juliaX;
  private final double juliaY;
  private final double unit;
  private final double tolerance;
  private final int limit;

  DirectSampler(Region region) {
    originX = rounded(region.origin().re());
    originY = rounded(region.origin().im());
    BigComplex constant = region.julia();
    julia = constant != null;
    juliaX = constant == null ? 0 : rounded(constant.re());
    juliaY = constant == null ? 0 : rounded(constant.im());
    unit = Math.scalb(1.0, region.exponent());
    // An orbit that comes back this closely belongs to a point far less than a sample from the set.
    tolerance = Math.scalb(1.0, 2 * Math.max(-52, Math.min(region.exponent() - 20, -32)));
    limit = region.limit();
  }

  private static double rounded(BigDecimal value) {
    return value.round(MathContext.DECIMAL128).doubleValue();
  }

  @Override
  public void count(Samples samples) {
    DirectBatch batch = samples.direct();
    batch.begin(limit);
    for (int i = 0; i < samples.size(); i++) {
      double x = originX + samples.x[i] * unit;
      double y = originY + samples.y[i] * unit;
      if (!julia) {
        if (inCardioidOrBulb(x, y)) {
          samples.count[i] = Samples.INSIDE;
        } else {
          batch.add(i, x, y, x, y);
        }
      } else if (juliaX * juliaX + juliaY * juliaY <= 4) {
        batch.add(i, x, y, juliaX, juliaY);
      } else {
        countStepByStep(samples, i, x, y);
      }
    }
    batch.run(limit, tolerance);
  }

  private static boolean inCardioidOrBulb(double x, double y) {
    double fromCusp = x - 0.25;
    double q = fromCusp * fromCusp + y * y;
    return q * (q + fromCusp) < 0.25 * y * y || (x + 1) * (x + 1) + y * y < 0.0625;
  }

  /** With a constant beyond 2 an orbit may pass 2 and come back, so no check can be skipped. */
  private void countStepByStep(Samples samples, int sample, double startX, double startY) {
    double x = startX;
    double y = startY;
    int count = 0;
    int later = 0;
    while (count < limit && later < DirectKernel.MAX_REPLAY && x * x + y * y < DirectKernel.FAR) {
      if (later > 0 || x * x + y * y > 4) {
        later++;
      } else {
        count++;
        Interruption.check();
      }
      double xy = (x + x) * y;
      x = x * x - y * y + juliaX;
      y = xy + juliaY;
    }
    samples.count[sample] = count < limit ? count : Samples.UNDECIDED;
    samples.fraction[sample] = SmoothCount.fraction(x * x + y * y, later);
  }
}
