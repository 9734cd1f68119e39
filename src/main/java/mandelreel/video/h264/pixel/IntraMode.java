package mandelreel.video.h264.pixel;

/**
 * The ways to predict a whole macroblock from the samples above it and to its left (8.3.3 and
 * 8.3.4), in the order of their codes for luma.
 */
public enum IntraMode {
  VERTICAL(2),
  HORIZONTAL(1),
  DC(0),
  /** A linear gradient, which suits most of a fractal's outside. */
  PLANE(3);

  private final int chromaCode;

  IntraMode(int chromaCode) {
    this.chromaCode = chromaCode;
  }

  public int lumaCode() {
    return this == PLANE ? 3 : 2 - chromaCode;
  }

  public int chromaCode() {
    return chromaCode;
  }

  /** Whether the picture has the samples that the mode needs at this macroblock. */
  public boolean usable(int column, int row) {
    return (column > 0 || this == VERTICAL || this == DC)
        && (row > 0 || this == HORIZONTAL || this == DC);
  }

  public void predictLuma(DecodedPicture picture, int column, int row, byte[] tile) {
    IntraSquare square = picture.lumaSquare.moveTo(picture.lumaIndex(16 * column, 16 * row));
    predict(square, column > 0, row > 0, tile, 0);
  }

  public void predictChroma(DecodedPicture picture, int column, int row, byte[] tile) {
    for (int plane = 0; plane < 2; plane++) {
      int at = picture.chromaIndex(8 * column, 8 * row) + plane * picture.chromaSize;
      IntraSquare square = picture.chromaSquare.moveTo(at);
      predict(square, column > 0, row > 0, tile, plane == 0 ? Tile.CB : Tile.CR);
    }
  }

  private void predict(IntraSquare square, boolean left, boolean top, byte[] tile, int to) {
    switch (this) {
      case VERTICAL -> square.vertical(tile, to);
      case HORIZONTAL -> square.horizontal(tile, to);
      case DC -> square.means(left, top, tile, to);
      default -> square.plane(tile, to);
    }
  }
}
