package mandelreel.image;

import mandelreel.pixel.Frame;
import mandelreel.pixel.Rgb;

/** Writes numbers onto a picture in dot-matrix letters, so that no font need be installed. */
public final class Label {
  private static final String LETTERS = "0123456789.:-eimostzcu";

  /** Seven rows of five dots for each letter: a row is one digit in base 32. */
  private static final String[] DOTS = {
    "ehjlphe", "4c4444e", "eh1248v", "v2421he", "26aiv22", "vgu11he", "68guhhe", "v124888",
    "ehhehhe", "ehhf12c", "00000cc", "0cc0cc0", "000e000", "00ehvge", "40c444e", "00qllll",
    "00ehhhe", "00fge1u", "88s8896", "00v248v", "00egghe", "00hhhjd"
  };

  private static final int DOT = 2;
  private static final int COLUMNS = 5;
  private static final int ROWS = 7;
  private static final int ADVANCE = (COLUMNS + 1) * DOT;

  public static final int HEIGHT = ROWS * DOT;

  private Label() {}

  /** Draws as much of the text as fits in {@code width} pixels. Unknown letters are spaces. */
  public static void draw(Frame picture, String text, int left, int top, int width, int rgb) {
    for (int i = 0; i < Math.min(text.length(), width / ADVANCE); i++) {
      int letter = LETTERS.indexOf(text.charAt(i));
      for (int y = 0; letter >= 0 && y < HEIGHT; y++) {
        int row = Character.digit(DOTS[letter].charAt(y / DOT), 32);
        for (int x = 0; x < COLUMNS * DOT; x++) {
          if ((row >> (COLUMNS - 1 - x / DOT) & 1) != 0) {
            picture.pixels()[(top + y) * picture.width() + left + i * ADVANCE + x] = Rgb.widen(rgb);
          }
        }
      }
    }
  }
}
