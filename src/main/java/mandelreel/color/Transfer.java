package mandelreel.color;

import java.util.Arrays;

/**
 * A curve that bends a value before it is looked up in the palette. Each leaves 0 and 1 where they
 * are, and gives low values more of the palette.
 *
 * <p>The curves are built from square roots, which are exact on every machine, and which the JIT
 * vectorizes.
 */
public enum Transfer {
  LINEAR,
  SQRT,
  CBRT,

  /** log2(1 + 31 v) / 5. */
  LOG,

  /** The count is read through a histogram. It bends nothing else. */
  HISTOGRAM;

  private static final float LOG_GAIN = 31;
  private static final float LOG_SCALE = 1 / lnOver32(1 + LOG_GAIN);

  /** About how much steeper than a straight line it is, where the lowest counts lie. */
  double steepness() {
    return bends() ? 5 : 1;
  }

  public boolean bends() {
    return this != LINEAR && this != HISTOGRAM;
  }

  /** Bends the first so many values. Those below zero become zero, if it bends at all. */
  public void bend(float[] values, int count) {
    switch (this) {
      case LINEAR, HISTOGRAM -> {}
      case SQRT -> squareRoots(values, count);
      case CBRT -> cubeRoots(values, count);
      case LOG -> logarithms(values, count);
    }
  }

  private static void squareRoots(float[] values, int count) {
    for (int i = 0; i < count; i++) {
      values[i] = sqrt(Math.max(0, values[i]));
    }
  }

  /** The cube root r is the fourth root of value times r. Each round quarters the error. */
  private static void cubeRoots(float[] values, int count) {
    float[] roots = new float[count];
    Arrays.fill(roots, 1);
    for (int round = 0; round < 6; round++) {
      improve(roots, values, count);
    }
    System.arraycopy(roots, 0, values, 0, count);
  }

  private static void improve(float[] roots, float[] values, int count) {
    for (int i = 0; i < count; i++) {
      roots[i] = sqrt(sqrt(Math.max(0, values[i] * roots[i])));
    }
  }

  private static void logarithms(float[] values, int count) {
    for (int i = 0; i < count; i++) {
      values[i] = LOG_SCALE * lnOver32(1 + LOG_GAIN * Math.max(0, values[i]));
    }
  }

  /** Four roots bring x close to 1, where the series of the inverse hyperbolic tangent is quick. */
  private static float lnOver32(float x) {
    float root = sqrt(sqrt(sqrt(sqrt(x))));
    float t = (root - 1) / (root + 1);
    float square = t * t;
    return t * (1 + square * (1f / 3 + square * (1f / 5)));
  }

  private static float sqrt(float x) {
    return (float) Math.sqrt(x);
  }
}
