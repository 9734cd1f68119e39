package mandelreel.video.h264.pixel;

import static mandelreel.pixel.Bytes.load;
import static mandelreel.pixel.Bytes.store;

import java.util.Arrays;

/**
 * A picture that waits to be encoded. By then it has left the processor's caches. So each
 * macroblock's samples lie together, and what is asked of all macroblocks is measured beforehand.
 */
public final class SourcePicture {
  /** The activity below which a macroblock holds only a gentle gradient. */
  public static final int SMOOTH = 110;

  /** A row of a {@link Tile} without its padding. */
  private static final int ROW = 4 * Tile.end(Tile.CHROMA);

  private static final int MACROBLOCK = 4 * ROW;

  private final int columns;
  private final byte[] samples;
  private final int[] activities;
  private final Sketches sketches;

  SourcePicture(int columns, int rows) {
    this.columns = columns;
    samples = new byte[MACROBLOCK * columns * rows];
    activities = new int[columns * rows];
    sketches = new Sketches(columns, rows);
  }

  /** Takes a row of macroblocks. */
  void put(Band band, int row) {
    for (int column = 0; column < columns; column++) {
      int index = row * columns + column;
      activities[index] = band.activity(column);
      gather(band, column, index * MACROBLOCK);
      sketches.put(column, row, samples, index * MACROBLOCK, ROW);
    }
  }

  private void gather(Band band, int column, int start) {
    byte[] out = samples;
    int stride = band.stride;
    for (int y = 0, from = 16 * column; y < 16; y++, from += stride) {
      int to = start + (y & 3) * ROW + 16 * (y >> 2);
      store(out, to, load(band.luma, from));
      store(out, to + 8, load(band.luma, from + 8));
    }
    for (int y = 0, from = 8 * column; y < 8; y++, from += stride / 2) {
      int to = start + (y & 3) * ROW + 8 * (y >> 2);
      store(out, to + Tile.CB, load(band.cb, from));
      store(out, to + Tile.CR, load(band.cr, from));
    }
  }

  /** How much detail a macroblock has: its luma's squared deviation from the mean of each block. */
  public int activity(int column, int row) {
    return activities[row * columns + column];
  }

  public void read(int column, int row, byte[] tile) {
    int start = (row * columns + column) * MACROBLOCK;
    for (int y = 0; y < 4; y++) {
      System.arraycopy(samples, start + y * ROW, tile, y * Tile.ROW, ROW);
    }
  }

  public void sketch(int column, int row, Sketch sketch) {
    sketches.get(column, row, sketch);
  }

  public boolean same(SourcePicture other) {
    return Arrays.equals(samples, other.samples);
  }
}
