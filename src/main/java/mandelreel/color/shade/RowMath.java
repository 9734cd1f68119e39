package mandelreel.color.shade;

import static mandelreel.color.shade.Strip.ROUNDER;

import mandelreel.color.Screen;
import mandelreel.expression.Operator;
import mandelreel.pixel.Rgb;

/**
 * A shader's operators on whole {@link Row}s, right to about five digits. The loops are short and
 * have no branch, so that the JIT vectorizes them. For one thread at a time.
 */
final class RowMath {
  private static final float PI = (float) Math.PI;
  private static final float LN_2 = 0.6931472f;

  /** It takes any difference that matters beyond one, so that a ramp becomes a step. */
  private static final float STEEP = 1e20f;

  /** Lower exponents would give numbers so small that processors are slow on them. */
  private static final float LOWEST_EXPONENT = -40;

  private static final int SQRT_HALF_BITS = Float.floatToRawIntBits(0.70710677f);

  private final float[] spare = new float[Colorizer.MOST_SAMPLES];
  private final Row inner = new Row();

  /** The samples in a row. */
  int size;

  /**
   * Sets a row to the result for some operands, with its values in {@code out}, which none of them
   * uses.
   */
  void apply(Operator operator, Row a, Row b, Row c, Row result, float[] out) {
    result.set(out, 1, 0);
    switch (operator) {
      case ADD -> combine(a, 1, b, 1, result);
      case SUBTRACT -> combine(a, 1, b, -1, result);
      case MULTIPLY -> multiply(a, b, out);
      case DIVIDE -> divide(a, b, out);
      case POWER -> power(a, b, out);
      case LESS -> less(a, b, result);
      case STEP -> {
        less(b, a, result);
        result.set(out, -1, 1);
      }
      case SIN -> cosine(a, -0.25, out);
      case COS -> cosine(a, 0, out);
      case ABS -> magnitude(a, out);
      case SQRT -> root(a, out);
      case LOG -> logarithm(a, out);
      case EXP -> exponential(a, out);
      case FLOOR -> floor(a, result);
      case FRACT -> fraction(a, out);
      case MIN -> least(a, b, 1, result);
      case MAX -> least(a, b, -1, result);
      case CLAMP -> {
        inner.set(spare, 1, 0);
        least(a, b, -1, inner);
        least(inner, c, 1, result);
      }
      case MIX -> mix(a, b, c, result);
      case SMOOTHSTEP -> smoothstep(a, b, c, result);
      case HSV -> hsv(a, b, c, out);
      default -> throw new IllegalArgumentException(operator + " has no loop");
    }
  }

  private void combine(Row a, double ofA, Row b, double ofB, Row result) {
    combine(a.values, (float) (a.scale * ofA), b.values, (float) (b.scale * ofB), result.values);
    result.offset = a.offset * ofA + b.offset * ofB;
  }

  private void combine(float[] a, float ofA, float[] b, float ofB, float[] out) {
    for (int i = 0; i < size; i++) {
      out[i] = Math.fma(a[i], ofA, b[i] * ofB);
    }
  }

  private void multiply(Row a, Row b, float[] out) {
    float[] x = a.values;
    float[] y = b.values;
    float xScale = (float) a.scale;
    float xOffset = (float) a.offset;
    float yScale = (float) b.scale;
    float yOffset = (float) b.offset;
    for (int i = 0; i < size; i++) {
      out[i] = Math.fma(x[i], xScale, xOffset) * Math.fma(y[i], yScale, yOffset);
    }
  }

  private void divide(Row a, Row b, float[] out) {
    float[] x = a.values;
    float[] y = b.values;
    float xScale = (float) a.scale;
    float xOffset = (float) a.offset;
    float yScale = (float) b.scale;
    float yOffset = (float) b.offset;
    for (int i = 0; i < size; i++) {
      out[i] = Math.fma(x[i], xScale, xOffset) / Math.fma(y[i], yScale, yOffset);
    }
  }

  private void power(Row base, Row exponent, float[] out) {
    logarithm(base, out);
    inner.set(out, 1, 0);
    multiply(inner, exponent, out);
    exponential(inner, out);
  }

  private void less(Row a, Row b, Row result) {
    combine(b, 1, a, -1, result);
    float[] out = result.values;
    float offset = (float) result.offset;
    result.offset = 0;
    for (int i = 0; i < size; i++) {
      out[i] = isNegative(-(out[i] + offset));
    }
  }

  private static float isNegative(float x) {
    return Math.min(1, (Math.abs(x) - x) * STEEP);
  }

  /** How far a value is above the nearest whole number. */
  private static float wrapped(float x) {
    return x - ((x + ROUNDER) - ROUNDER);
  }

  /** Wraps a row that is scaled and shifted. */
  private void wrap(Row a, double factor, double addend, float[] out) {
    float[] x = a.values;
    float scale = (float) (a.scale * factor);
    double shift = a.offset * factor + addend;
    float offset = (float) (shift - Math.rint(shift));
    for (int i = 0; i < size; i++) {
      out[i] = wrapped(Math.fma(x[i], scale, offset));
    }
  }

  private void cosine(Row a, double turns, float[] out) {
    wrap(a, 0.5 / Math.PI, turns, out);
    for (int i = 0; i < size; i++) {
      float x = Math.fma(Math.abs(out[i]), -2 * PI, PI / 2);
      float square = x * x;
      out[i] =
          x
              * Math.fma(
                  square,
                  Math.fma(square, Math.fma(square, -1.8363e-4f, 8.30629e-3f), -0.16664824f),
                  0.9999966f);
    }
  }

  private void fraction(Row a, float[] out) {
    wrap(a, 1, 0, out);
    for (int i = 0; i < size; i++) {
      out[i] += isNegative(out[i]);
    }
  }

  private void floor(Row a, Row result) {
    float[] x = a.values;
    float[] out = result.values;
    result.offset = Math.rint(a.offset);
    float scale = (float) a.scale;
    float offset = (float) (a.offset - result.offset);
    for (int i = 0; i < size; i++) {
      float value = Math.fma(x[i], scale, offset);
      out[i] = value - wrapped(value) - isNegative(wrapped(value));
    }
  }

  private void magnitude(Row a, float[] out) {
    float[] x = a.values;
    float scale = (float) a.scale;
    float offset = (float) a.offset;
    for (int i = 0; i < size; i++) {
      out[i] = Math.abs(Math.fma(x[i], scale, offset));
    }
  }

  private void root(Row a, float[] out) {
    float[] x = a.values;
    float scale = (float) a.scale;
    float offset = (float) a.offset;
    for (int i = 0; i < size; i++) {
      out[i] = (float) Math.sqrt(Math.fma(x[i], scale, offset));
    }
  }

  /** That of the root, which is NaN for a negative number, doubled. */
  private void logarithm(Row a, float[] out) {
    root(a, out);
    splitExponents(out);
    for (int i = 0; i < size; i++) {
      float t = (out[i] - 1) / (out[i] + 1);
      out[i] = Math.fma(t, Math.fma(t * t, Math.fma(t * t, 0.8343f, 1.33305f), 4), spare[i]);
    }
  }

  /** Leaves numbers near one, and in the spare row twice the logarithm of what it took off. */
  private void splitExponents(float[] values) {
    for (int i = 0; i < size; i++) {
      int bits = Float.floatToRawIntBits(values[i]) & Integer.MAX_VALUE;
      int exponent = (bits - SQRT_HALF_BITS) >> 23;
      spare[i] = Math.fma(values[i], 0, exponent * (2 * LN_2));
      values[i] = Float.intBitsToFloat(bits - (exponent << 23));
    }
  }

  /** A series for its 64th root, squared six times. */
  private void exponential(Row a, float[] out) {
    float[] x = a.values;
    float scale = (float) (a.scale / 64);
    float offset = (float) (a.offset / 64);
    for (int i = 0; i < size; i++) {
      float y = Math.max(LOWEST_EXPONENT / 64, Math.fma(x[i], scale, offset));
      out[i] =
          Math.fma(
              y,
              Math.fma(
                  y, Math.fma(y, Math.fma(y, Math.fma(y, 1f / 120, 1f / 24), 1f / 6), 0.5f), 1),
              1);
    }
    for (int i = 0; i < size; i++) {
      out[i] = square(square(square(square(square(square(out[i]))))));
    }
  }

  private static float square(float x) {
    return x * x;
  }

  /** With a sign of -1, the greater. The offset that they share stays a double. */
  private void least(Row a, Row b, int sign, Row result) {
    double shared =
        a.offset * b.offset > 0
                && Math.abs(a.offset - b.offset) < Math.min(Math.abs(a.offset), Math.abs(b.offset))
            ? a.offset
            : 0;
    float[] x = a.values;
    float[] y = b.values;
    float[] out = result.values;
    float xScale = (float) (sign * a.scale);
    float xOffset = (float) (sign * (a.offset - shared));
    float yScale = (float) (sign * b.scale);
    float yOffset = (float) (sign * (b.offset - shared));
    for (int i = 0; i < size; i++) {
      out[i] = Math.min(Math.fma(x[i], xScale, xOffset), Math.fma(y[i], yScale, yOffset));
    }
    result.set(out, sign, shared);
  }

  private void mix(Row a, Row b, Row share, Row result) {
    if (share.scale == 0) {
      combine(a, 1 - share.offset, b, share.offset, result);
      return;
    }
    combine(b, 1, a, -1, result);
    multiply(result, share, result.values);
    result.offset = 0;
    combine(result, 1, a, 1, result);
  }

  private void smoothstep(Row low, Row high, Row x, Row result) {
    if (low.scale == 0 && high.scale == 0 && low.offset != high.offset) {
      double width = high.offset - low.offset;
      inner.set(x, 1 / width, -low.offset / width);
    } else {
      inner.set(spare, 1, 0);
      combine(high, 1, low, -1, inner);
      combine(x, 1, low, -1, result);
      divide(result, inner, spare);
      inner.offset = 0;
    }
    float[] out = result.values;
    unit(inner, out);
    for (int i = 0; i < size; i++) {
      out[i] = out[i] * out[i] * Math.fma(out[i], -2, 3);
    }
    result.offset = 0;
  }

  /** Clamps to the range from 0 to 1. */
  private void unit(Row a, float[] out) {
    float[] x = a.values;
    float scale = (float) a.scale;
    float offset = (float) a.offset;
    for (int i = 0; i < size; i++) {
      out[i] = Math.max(0, Math.min(1, Math.fma(x[i], scale, offset)));
    }
  }

  private void hsv(Row hue, Row saturation, Row value, float[] out) {
    wrap(hue, 1, 0, out);
    for (int i = 0; i < size; i++) {
      float away = 6 * Math.abs(out[i]);
      out[i] = Math.abs(away - 1) - Math.abs(away - 2);
    }
    if (saturation.scale == 0) {
      inner.set(out, -0.5 * saturation.offset, 1 - 0.5 * saturation.offset);
    } else {
      inner.set(out, 0.5, 0.5);
      multiply(inner, saturation, out);
      inner.set(out, -1, 1);
    }
    multiply(inner, value, out);
  }

  void length(float[] x, float[] y, float[] out) {
    for (int i = 0; i < size; i++) {
      out[i] = (float) Math.sqrt(Math.fma(x[i], x[i], y[i] * y[i]));
    }
  }

  /** The angles of vectors, anticlockwise from the screen's right. */
  void angle(float[] x, float[] y, Screen screen, float[] scratch, float[] out) {
    float[] right = spare;
    float[] up = scratch;
    double unit = screen.thousandths() / 1000;
    combine(x, (float) (screen.rightX() * unit), y, (float) (screen.rightY() * unit), right);
    combine(x, (float) (-screen.downX() * unit), y, (float) (-screen.downY() * unit), up);
    for (int i = 0; i < size; i++) {
      out[i] =
          (Math.abs(right[i]) - Math.abs(up[i]))
              / (Math.abs(right[i]) + Math.abs(up[i]) + 1 / STEEP);
    }
    arcTangents(out);
    // So far it is the angle from the nearest diagonal, which is now unfolded into each quadrant.
    for (int i = 0; i < size; i++) {
      out[i] = Math.fma(out[i] + PI / 4, Math.fma(isNegative(right[i]), 2, -1), PI / 2);
    }
    for (int i = 0; i < size; i++) {
      out[i] *= Math.fma(isNegative(up[i]), -2, 1);
    }
  }

  /** From -1 to 1, after Abramowitz and Stegun, 4.4.47. */
  private void arcTangents(float[] values) {
    for (int i = 0; i < size; i++) {
      float s = square(values[i]);
      values[i] *=
          Math.fma(
              s,
              Math.fma(s, Math.fma(s, Math.fma(s, 0.0208351f, -0.085133f), 0.180141f), -0.3302995f),
              0.999866f);
    }
  }

  /**
   * Leaves a channel of {@link Rgb} in the low bits. What is not finite turns into NaN, which has
   * none.
   */
  void channel(Row a, float[] out) {
    float[] x = a.values;
    float scale = (float) a.scale;
    float offset = (float) a.offset;
    for (int i = 0; i < size; i++) {
      float value = Math.fma(x[i], scale, offset);
      float capped = Math.min(1, value);
      out[i] = Math.fma(capped + Math.abs(capped), Rgb.FULL / 2f, Math.fma(value, 0, ROUNDER));
    }
  }
}
