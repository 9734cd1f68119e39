package mandelreel.video;

import java.math.BigInteger;

/** Frames per second, as a fraction in lowest terms. */
public record FrameRate(int numerator, int denominator) {
  public FrameRate {
    int divisor = BigInteger.valueOf(numerator).gcd(BigInteger.valueOf(denominator)).intValue();
    numerator /= divisor;
    denominator /= divisor;
  }

  public double perSecond() {
    return (double) numerator / denominator;
  }

  /** When a frame, counted from 0, is shown. */
  public double secondsAt(long frame) {
    return (double) (frame * denominator) / numerator;
  }
}
