package mandelreel.escape;

import mandelreel.number.FloatExpComplex;

/** Points that follow a reference orbit side by side, each as its offset dz from that orbit. */
public final class Offsets {
  /** Keys per doubling of a squared magnitude. */
  public static final int KEY_SCALE = 16;

  /** From a key to the exponent of the magnitude. */
  private static final int KEY_SHIFT = 5;

  static final int LOWEST_KEY = -(1 << 30);

  /** An offset with a lower key gets an exponent. */
  static final int LOWEST_PLAIN_KEY = -800 * KEY_SCALE;

  /** Keeps the keys of offsets that shrink for ever from overflowing. */
  private static final int LOWEST_EXPONENT = -(1 << 24);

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
  public static int key(double norm) {
    return (int) (Double.doubleToRawLongBits(norm) >>> 48) - 1023 * KEY_SCALE;
  }

  public static int key(FloatExpComplex value) {
    return key(value.re() * value.re() + value.im() * value.im())
        + 2 * KEY_SCALE * value.exponent();
  }

  FloatExpComplex dz(int lane) {
    return FloatExpComplex.of(x[lane], y[lane], exponent[lane]);
  }

  /** Sets the offset to (newX + i newY) * 2^log. */
  void set(int lane, double newX, double newY, int log) {
    int key = key(newX * newX + newY * newY);
    if (key < LOWEST_PLAIN_KEY || log < LOWEST_EXPONENT) {
      set(lane, FloatExpComplex.of(newX, newY, log));
    } else {
      store(lane, newX, newY, log, key);
    }
  }

  void set(int lane, FloatExpComplex dz) {
    store(lane, dz.re(), dz.im(), dz.exponent(), key(dz.re() * dz.re() + dz.im() * dz.im()));
  }

  private void store(int lane, double newX, double newY, int log, int mantissaKey) {
    int key = mantissaKey + 2 * KEY_SCALE * log;
    int newExponent = (key >> KEY_SHIFT) & ((key - LOWEST_PLAIN_KEY) >> 31);
    double scale = FloatExpComplex.powerOfTwo(log - newExponent);
    x[lane] = newX * scale;
    y[lane] = newY * scale;
    exponent[lane] = newExponent;
    dzKey[lane] = key + strictness[lane];
  }

  /** Multiplies the squared derivative by {@code factor * 2^log}. */
  void amplify(int lane, double factor, int log) {
    long bits = Double.doubleToRawLongBits(gain[lane] * factor);
    long shift = (bits >> 52) - 1023;
    gain[lane] = Double.longBitsToDouble(bits - (shift << 52));
    gainLog[lane] += (double) (shift + log);
  }

  /** Swaps two lanes through the last one, which must be free. */
  void swap(int one, int other) {
    copy(one, this, sample.length - 1);
    copy(other, this, one);
    copy(sample.length - 1, this, other);
  }

  /** Copies some lanes to the first ones of the target. */
  void copyRange(int from, int count, Offsets target) {
    for (int i = 0; i < count; i++) {
      copy(from + i, target, i);
    }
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
