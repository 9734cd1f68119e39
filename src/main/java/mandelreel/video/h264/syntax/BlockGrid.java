package mandelreel.video.h264.syntax;

/**
 * The layout of arrays with an entry for each luma block of 8x8. A border above and at both sides
 * stands for the outside of the picture. A macroblock's index is that of its first block.
 *
 * @param columns the picture's width in macroblocks
 */
public record BlockGrid(int columns, int rows) {
  public int stride() {
    return 2 * columns + 2;
  }

  public int size() {
    return stride() * (2 * rows + 1);
  }

  public int macroblock(int column, int row) {
    return (2 * row + 1) * stride() + 2 * column + 1;
  }

  public int block(int macroblock, int block) {
    return macroblock + (block >> 1) * stride() + (block & 1);
  }
}
