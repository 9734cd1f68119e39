package mandelreel.escape.direct;

/** The continuous count, from the potential of Douady and Hubbard. */
public final class SmoothCount {
  /** Makes the continuous counts equal to the whole ones on average. */
  public static final float ALIGNMENT = 1.375f;

  private static final int TABLE_BITS = 8;
  private static final int REST_BITS = 52 - TABLE_BITS;
  private static final long ONE_BITS = Double.doubleToRawLongBits(1);
  private static final long WHOLE_BITS = Double.doubleToRawLongBits(0x1p52);
  private static final double[] LOG2 = new double[(1 << TABLE_BITS) + 1];

  static {
    for (int i = 0; i < LOG2.length; i++) {
      LOG2[i] = StrictMath.log(1 + (double) i / (1 << TABLE_BITS)) / StrictMath.log(2);
    }
  }

  /** The last squared magnitude within the bailout is nearly always above the bailout's root. */
  private static final int FIRST_DOUBLING = 11;

  private static final int STEP_BITS = 7;

  /** The logarithm of the logarithm, from there to the bailout, in steps of a double's top bits. */
  private static final float[] LOG2_LOG2 = new float[(14 << STEP_BITS) + 1];

  static {
    for (int i = 0; i < LOG2_LOG2.length; i++) {
      double mantissa = 1 + (double) (i % (1 << STEP_BITS)) / (1 << STEP_BITS);
      LOG2_LOG2[i] = (float) log2(FIRST_DOUBLING + (i >> STEP_BITS) + log2(mantissa));
    }
  }

  private SmoothCount() {}

  /**
   * What to add to the whole count.
   *
   * @param norm the squared magnitude of a large term of the orbit
   * @param later how many iterations after the escape that term comes
   */
  static float fraction(double norm, int later) {
    long bits = Double.doubleToRawLongBits(norm);
    int entry = (int) (bits >>> (52 - STEP_BITS)) - ((1023 + FIRST_DOUBLING) << STEP_BITS);
    if (entry < 0 || entry >= LOG2_LOG2.length - 1) {
      return (float) (later + ALIGNMENT - log2(log2(norm)));
    }
    float rest = ((int) (bits >>> (36 - STEP_BITS)) & 0xffff) * 0x1p-16f;
    return later
        + ALIGNMENT
        - Math.fma(rest, LOG2_LOG2[entry + 1] - LOG2_LOG2[entry], LOG2_LOG2[entry]);
  }

  /** Within 3e-6, continuous, the same on every machine, and blind to the sign. */
  public static double log2(double value) {
    long bits = Double.doubleToRawLongBits(value);
    int entry = (int) (bits >>> REST_BITS) & ((1 << TABLE_BITS) - 1);
    // On x86, converting an integer waits for the loop's last round. Moving its bits does not.
    double rest = Double.longBitsToDouble(ONE_BITS | (bits << (12 + TABLE_BITS)) >>> 12) - 1;
    double exponent = Double.longBitsToDouble(WHOLE_BITS | (bits << 1) >>> 53) - (0x1p52 + 1023);
    return exponent + LOG2[entry] + rest * (LOG2[entry + 1] - LOG2[entry]);
  }
}
