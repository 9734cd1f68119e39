package mandelreel.pixel;

import java.util.Arrays;
import mandelreel.machine.ObjectPool;
import mandelreel.machine.WorkerPool;

/**
 * Lets the bright parts of a picture glow into their surroundings. For pictures of one size, and
 * one at a time.
 *
 * <p>The glow is worked out on a grid of cells that are about the same share of any picture, and
 * brightness is judged only after averaging to a fixed blur. So a draft glows like the video, and a
 * thin line does not flicker as it crosses the cells. As in lighting, the square of a channel
 * stands for its linear light.
 */
public final class Bloom {
  private static final int CELLS_ALONG_SHORTER_SIDE = 216;

  /** The blur at which brightness is judged, here and below as a share of the shorter side. */
  private static final double JUDGED_AT = 0.008;

  /** The glow is a mixture of blurs, which gives it a bright core and a long tail. */
  private static final double[] REACHES = {0.009, 0.028, 0.08};

  private static final float[] WEIGHTS = {0.45f, 0.35f, 0.25f};

  /** A cell glows not at all below the first brightness, and with all its light from the second. */
  private static final float DIM = 0.1f;

  private static final float BRIGHT = 0.95f;

  private final int width;
  private final int height;
  private final int cell;
  private final int columns;
  private final int rows;
  private final Plane[] light = new Plane[3];
  private final Plane[] glow = new Plane[3];
  private final ObjectPool<Band> bands = new ObjectPool<>(Band::new);

  public Bloom(int width, int height) {
    this.width = width;
    this.height = height;
    cell = Math.max(1, Math.min(Rgb.WHOLE, Math.min(width, height) / CELLS_ALONG_SHORTER_SIDE));
    columns = (width - 1) / cell + 1;
    rows = (height - 1) / cell + 1;
    Arrays.setAll(light, channel -> new Plane(columns, rows));
    Arrays.setAll(glow, channel -> new Plane(columns, rows));
  }

  /** Changes a picture in place, with a strength from 0 to 1. */
  public void apply(Frame frame, double strength, WorkerPool workers) {
    workers.forEach(rows, row -> bands.use(band -> band.average(frame.pixels(), row)));
    double cells = (double) Math.min(width, height) / cell;
    // A cell's own square blurs too.
    double judged = Math.sqrt(Math.max(0, JUDGED_AT * cells * JUDGED_AT * cells - 1.0 / 12));
    workers.forEach(3, channel -> light[channel].blur(judged));
    for (int row = 0; row < rows; row++) {
      keepBright(light[0].row(row), light[1].row(row), light[2].row(row));
    }
    workers.forEach(
        3,
        channel -> {
          glow[channel].clear();
          for (int i = 0; i < REACHES.length; i++) {
            light[channel].blur(REACHES[i] * cells);
            glow[channel].add(light[channel], WEIGHTS[i] * (float) strength);
          }
        });
    int tasks = Math.min(rows, 4 * workers.threads());
    workers.forEach(
        tasks,
        task ->
            bands.use(
                band ->
                    band.light(
                        frame.pixels(), height * task / tasks, height * (task + 1) / tasks)));
  }

  /** Turns colors from 0 to 1 into the linear light that they give off. */
  private static void keepBright(float[] red, float[] green, float[] blue) {
    for (int i = 0; i < red.length; i++) {
      float brightest = Math.max(red[i], Math.max(green[i], blue[i]));
      float x = Math.max(0, Math.min(1, (brightest - DIM) / (BRIGHT - DIM)));
      float share = x * x * (3 - 2 * x);
      red[i] *= red[i] * share;
      green[i] *= green[i] * share;
      blue[i] *= blue[i] * share;
    }
  }

  /** What one thread needs for some rows of pixels. */
  private final class Band {
    private final long[] sums = new long[width];
    private final long[] scratch = new long[width];
    private final GlowLoop loop = GlowLoop.fastest();

    /** For each channel, the rows of cells above and below a row of pixels, as wide as that. */
    private float[][] above = new float[3][width];

    private float[][] below = new float[3][width];

    void average(long[] pixels, int row) {
      int top = row * cell;
      int bottom = Math.min(height, top + cell);
      Arrays.fill(sums, 0);
      for (int y = top; y < bottom; y++) {
        GlowLoop.add(pixels, y * width, scratch, sums);
      }
      for (int column = 0; column < columns; column++) {
        int right = Math.min(width, (column + 1) * cell);
        int red = 0;
        int green = 0;
        int blue = 0;
        for (int x = column * cell; x < right; x++) {
          red += Rgb.red(sums[x]);
          green += Rgb.green(sums[x]);
          blue += Rgb.blue(sums[x]);
        }
        float each = 1f / (Rgb.FULL * (right - column * cell) * (bottom - top));
        light[0].row(row)[column] = red * each;
        light[1].row(row)[column] = green * each;
        light[2].row(row)[column] = blue * each;
      }
    }

    void light(long[] pixels, int top, int bottom) {
      int held = Integer.MIN_VALUE;
      for (int y = top; y < bottom; y++) {
        float place = Math.max(0, (y + 0.5f) / cell - 0.5f);
        int row = (int) place;
        if (row != held) {
          if (row != held + 1) {
            stretch(row, below);
          }
          float[][] spare = above;
          above = below;
          below = spare;
          stretch(Math.min(rows - 1, row + 1), below);
          held = row;
        }
        loop.screen(above, below, place - row, pixels, y * width);
      }
    }

    private void stretch(int row, float[][] out) {
      for (int channel = 0; channel < 3; channel++) {
        stretch(glow[channel].row(row), out[channel]);
      }
    }

    private void stretch(float[] cells, float[] out) {
      float perPixel = 1f / cell;
      int x = cell / 2;
      Arrays.fill(out, 0, Math.min(x, width), cells[0]);
      for (int column = 0; x < width; column++) {
        float step = (cells[Math.min(columns - 1, column + 1)] - cells[column]) * perPixel;
        float value = cells[column] + (cell % 2 == 0 ? step / 2 : 0);
        for (int end = Math.min(width, x + cell); x < end; x++, value += step) {
          out[x] = value;
        }
      }
    }
  }
}
