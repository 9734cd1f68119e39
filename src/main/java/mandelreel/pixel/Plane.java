package mandelreel.pixel;

import java.util.Arrays;

/** One channel of a small picture, which can be blurred by any amount in the same time. */
final class Plane {
  /** Smoothing twice in each direction makes the blur about round. */
  private static final int ROUNDS = 2;

  /** Added to keep long tails from the tiny numbers on which processors are slow. */
  private static final float FLOOR = 1e-12f;

  private final float[][] rows;
  private final float[][] columns;

  Plane(int width, int height) {
    rows = new float[height][width];
    columns = new float[width][height];
  }

  float[] row(int y) {
    return rows[y];
  }

  void clear() {
    for (float[] row : rows) {
      Arrays.fill(row, 0);
    }
  }

  void add(Plane other, float weight) {
    for (int y = 0; y < rows.length; y++) {
      combine(rows[y], other.rows[y], weight);
    }
  }

  /**
   * Blurs with this standard deviation. Near an edge it takes the mean of what lies within the
   * picture, so the edge neither darkens nor flares up when something bright crosses it.
   */
  void blur(double deviation) {
    if (deviation > 0) {
      // One exponential smoothing that keeps a share k has the variance k / (1 - k)^2.
      double variance = deviation * deviation / (2 * ROUNDS);
      float kept = (float) (1 + (1 - Math.sqrt(1 + 4 * variance)) / (2 * variance));
      blurAcross(rows, kept, columns);
      blurAcross(columns, kept, rows);
    }
  }

  /** Blurs from line to line, which vectorizes, and writes the result transposed. */
  private static void blurAcross(float[][] lines, float kept, float[][] out) {
    float[][] weights = new float[lines.length][1];
    for (float[] weight : weights) {
      weight[0] = 1;
    }
    smooth(weights, kept);
    smooth(lines, kept);
    for (int i = 0; i < lines.length; i++) {
      transpose(lines[i], 1 / weights[i][0], out, i);
    }
  }

  private static void transpose(float[] line, float scale, float[][] out, int index) {
    for (int j = 0; j < line.length; j++) {
      out[j][index] = line[j] * scale;
    }
  }

  /** The result lacks the factor 1 - kept of each pass, which the weights make up for. */
  private static void smooth(float[][] lines, float kept) {
    for (int round = 0; round < ROUNDS; round++) {
      for (int i = 1; i < lines.length; i++) {
        combine(lines[i], lines[i - 1], kept);
      }
      for (int i = lines.length - 2; i >= 0; i--) {
        combine(lines[i], lines[i + 1], kept);
      }
    }
  }

  private static void combine(float[] line, float[] other, float weight) {
    for (int j = 0; j < line.length; j++) {
      line[j] += other[j] * weight + FLOOR;
    }
  }
}
