package mandelreel.video.h264.pixel;

import static mandelreel.video.h264.pixel.Tile.CB;
import static mandelreel.video.h264.pixel.Tile.CR;
import static mandelreel.video.h264.pixel.Tile.HIGH_BITS;
import static mandelreel.video.h264.pixel.Tile.load;
import static mandelreel.video.h264.pixel.Tile.store;

import org.jcodec.common.model.Picture;

/** Reads the picture that is being encoded: whole macroblocks, in JCodec's signed samples. */
public final class SourcePicture {
  /** The activity below which a macroblock holds only a gentle gradient. */
  public static final int SMOOTH = 110;

  private final Kernels kernels;
  private final byte[] luma;
  private final byte[] cb;
  private final byte[] cr;
  private final int width;

  /** The activity of each column of blocks in the last measured row of macroblocks. */
  private final int[] activities;

  public SourcePicture(Picture picture, Kernels kernels) {
    this.kernels = kernels;
    luma = picture.getPlaneData(0);
    cb = picture.getPlaneData(1);
    cr = picture.getPlaneData(2);
    width = picture.getWidth();
    activities = new int[width / 4];
  }

  /** Measures the activity of a row of macroblocks. */
  public void measureRow(int row) {
    int bulk = width & -Kernels.RUN;
    kernels.activity(luma, 16 * row * width, width, 0, bulk, activities);
    Kernels.PLAIN.activity(luma, 16 * row * width, width, bulk, width, activities);
  }

  /**
   * How much detail a macroblock of that row has: its luma's squared deviation from the mean of
   * each block.
   */
  public int activity(int column) {
    int at = 4 * column;
    return activities[at] + activities[at + 1] + activities[at + 2] + activities[at + 3];
  }

  public void read(int column, int row, byte[] tile) {
    for (int y = 0, at = lumaIndex(column, row); y < 16; y++, at += width) {
      store(tile, Tile.row(y, 16), load(luma, at) ^ HIGH_BITS);
      store(tile, Tile.row(y, 16) + 8, load(luma, at + 8) ^ HIGH_BITS);
    }
    for (int y = 0, at = chromaIndex(column, row); y < 8; y++, at += width >> 1) {
      store(tile, CB + Tile.row(y, 8), load(cb, at) ^ HIGH_BITS);
      store(tile, CR + Tile.row(y, 8), load(cr, at) ^ HIGH_BITS);
    }
  }

  public void sketch(int column, int row, Sketch sketch) {
    sketch.takeLuma(luma, lumaIndex(column, row), width, HIGH_BITS);
    sketch.takeChroma(0, cb, chromaIndex(column, row), width / 2, HIGH_BITS);
    sketch.takeChroma(1, cr, chromaIndex(column, row), width / 2, HIGH_BITS);
  }

  private int lumaIndex(int column, int row) {
    return 16 * (row * width + column);
  }

  private int chromaIndex(int column, int row) {
    return 4 * row * width + 8 * column;
  }
}
