package mandelreel.color.shade;

/**
 * A shader's value at each sample of a strip: {@code values[i] * scale + offset}.
 *
 * <p>Adding or multiplying by a number only changes the two doubles, so it costs nothing. It also
 * keeps the fraction of a count of a billion, which a float alone would lose.
 */
final class Row {
  private static final float[] ZEROS = new float[Colorizer.MOST_SAMPLES];

  float[] values = ZEROS;
  double scale;
  double offset;

  void set(float[] otherValues, double otherScale, double otherOffset) {
    values = otherValues;
    scale = otherScale;
    offset = otherOffset;
  }

  /** Becomes the same number at all samples. */
  void set(double number) {
    set(ZEROS, 0, number);
  }

  /** Becomes {@code other * factor + addend}. */
  void set(Row other, double factor, double addend) {
    set(other.values, other.scale * factor, other.offset * factor + addend);
  }
}
