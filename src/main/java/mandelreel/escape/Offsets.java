package mandelreel.escape;

import mandelreel.number.WideComplex;

/** Points that follow a reference orbit side by side, each as its offset dz from that orbit. */
final class Offsets {
  /** Keys per doubling of a squared magnitude. */
  static final int KEY_SCALE = 16;

  static final int LOWEST_KEY = -(1 << 30);

  /** An offset with a smaller squared magnitude gets an exponent. */
  static final double SMALLEST_PLAIN = 0x1p-800;

  /** The offset is (x + iy) * 2^exponent. The exponent is zero wherever doubles will do. */
  final double[] x;

  final double[] y;
  final int[] exponent;

  /** The offset dc of the parameter, in the region's units. */
  final double[] cx;

  final double[] cy;

  /** The key of 1 / (the relative error allowed in a skip). It is added to the next two. */
  final int[] strictness;

  final int[] dzKey;
  final int[] dcKey;

  /** The squared derivative of z by the first term is {@code gain * 2^gainLog}. */
  final double[] gain;

  final double[] gainLog;

  /** The number of the point's term, less that of the reference orbit's. */
  final int[] lead;

  final int[] sample;

  Offsets(int capacity) {
    x = new double[capacity + Lanes.PADDING];
    y = new double[capacity + Lanes.PADDING];
    cx = new double[capacity + Lanes.PADDING];
    cy = new double[capacity + Lanes.PADDING];
    exponent = new int[capacity];
    strictness = new int[capacity];
    dzKey = new int[capacity];
    dcKey = new int[capacity];
    gain = new double[capacity];
    gainLog = new double[capacity];
    lead = new int[capacity];
    sample = new int[capacity];
  }

  /** A coarse logarithm of a squared magnitude, which compares numbers of any range as ints. */
  static int key(double norm) {
    return (int) (Double.doubleToRawLongBits(norm) >>> 48) - 1023 * KEY_SCALE;
  }

  static int key(WideComplex value) {
    return key(value.re() * value.re() + value.im() * value.im())
        + 2 * KEY_SCALE * value.exponent();
  }

  WideComplex dz(int lane) {
    return WideComplex.of(x[lane], y[lane], exponent[lane]);
  }

  /** Sets the offset of a lane whose exponent is zero. */
  void set(int lane, double newX, double newY) {
    double norm = newX * newX + newY * newY;
    if (norm >= SMALLEST_PLAIN) {
      x[lane] = newX;
      y[lane] = newY;
      dzKey[lane] = key(norm) + strictness[lane];
    } else {
      set(lane, WideComplex.of(newX, newY, 0));
    }
  }

  void set(int lane, WideComplex dz) {
    boolean plain = dz.exponent() >= -400;
    x[lane] = plain ? dz.x() : dz.re();
    y[lane] = plain ? dz.y() : dz.im();
    exponent[lane] = plain ? 0 : dz.exponent();
    dzKey[lane] = key(dz) + strictness[lane];
  }

  /** Multiplies the squared derivative by {@code factor * 2^log}. */
  void amplify(int lane, double factor, int log) {
    long bits = Double.doubleToRawLongBits(gain[lane] * factor);
    long shift = (bits >> 52) - 1023;
    gain[lane] = Double.longBitsToDouble(bits - (shift << 52));
    gainLog[lane] += (double) (shift + log);
  }

  void copy(int lane, Offsets target, int to) {
    target.x[to] = x[lane];
    target.y[to] = y[lane];
    target.exponent[to] = exponent[lane];
    target.cx[to] = cx[lane];
    target.cy[to] = cy[lane];
    target.strictness[to] = strictness[lane];
    target.dzKey[to] = dzKey[lane];
    target.dcKey[to] = dcKey[lane];
    target.gain[to] = gain[lane];
    target.gainLog[to] = gainLog[lane];
    target.lead[to] = lead[lane];
    target.sample[to] = sample[lane];
  }
}
