package mandelreel.image;

import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.font.LineBreakMeasurer;
import java.awt.font.TextLayout;
import java.awt.geom.AffineTransform;
import java.awt.geom.RoundRectangle2D;
import java.awt.image.BufferedImage;
import java.text.BreakIterator;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import mandelreel.pixel.Frame;
import mandelreel.pixel.Rgb;
import org.jspecify.annotations.Nullable;

/**
 * Text on a dark, translucent box or with a shadow, so that it is legible on any background.
 *
 * @param argb row by row, with the colors already multiplied by alpha
 */
public record Plate(int width, int height, int[] argb) {
  private static final Color BACKING = new Color(8, 8, 12, 176);

  /** In units of the font's size. */
  private static final float LINE = 1.35f;

  private static final float SIDE_MARGIN = 0.6f;
  private static final float TOP_MARGIN = 0.25f;

  private static final float SHRINK = 0.85f;

  /** A text may fill this share of the picture's height, or more if it asks for large letters. */
  private static final double USUAL_HEIGHT = 0.4;

  private static final double LINES_OF_LARGE_LETTERS = 6;

  /**
   * With fewer letters than this to a line, a word that would be broken is made smaller instead.
   */
  private static final int FEW_LETTERS = 15;

  /**
   * Sets a text that {@link Typeface#check} accepts for a picture of a size, with a margin all
   * round. It gets smaller if it would not fit.
   */
  public static Plate of(String text, TextStyle style, int width, int height, int margin) {
    float size = Math.min(width, height) * (float) (style.size() / 100);
    int mostWidth = width - 2 * margin;
    double mostHeight =
        Math.max(
            Math.floor(USUAL_HEIGHT * height),
            Math.min(height - 2 * margin, LINES_OF_LARGE_LETTERS * size));
    while (true) {
      List<TextLayout> lines = new ArrayList<>();
      boolean whole =
          breakLines(text, style.font(), size, mostWidth - 2 * SIDE_MARGIN * size, lines);
      if (size <= 1
          || (heightOf(lines, size) <= mostHeight && (whole || size * FEW_LETTERS < mostWidth))) {
        return of(lines, style, size);
      }
      size *= SHRINK;
    }
  }

  private static Plate of(List<TextLayout> lines, TextStyle style, float size) {
    double widest = lines.stream().mapToDouble(TextLayout::getVisibleAdvance).max().orElse(0);
    int width = (int) Math.ceil(widest + 2 * SIDE_MARGIN * size);
    int height = heightOf(lines, size);
    BufferedImage image = new BufferedImage(width, height, BufferedImage.TYPE_INT_ARGB_PRE);
    Graphics2D pen = image.createGraphics();
    pen.setRenderingHint(RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_ON);
    if (style.box()) {
      pen.setColor(BACKING);
      pen.fill(new RoundRectangle2D.Float(0, 0, width, height, size * 0.7f, size * 0.7f));
    }
    pen.setColor(new Color(style.color()));
    for (int i = 0; i < lines.size(); i++) {
      TextLayout line = lines.get(i);
      double free = width - 2 * SIDE_MARGIN * size - line.getVisibleAdvance();
      double left = SIDE_MARGIN * size + free * style.placement().across;
      double trailing = line.isLeftToRight() ? 0 : line.getAdvance() - line.getVisibleAdvance();
      double baseline = size * (TOP_MARGIN + LINE * i + 1);
      // As outlines, so that no hinting makes a draft's letters differ from the video's.
      pen.fill(line.getOutline(AffineTransform.getTranslateInstance(left - trailing, baseline)));
    }
    pen.dispose();
    int[] argb = (int[]) image.getRaster().getDataElements(0, 0, width, height, null);
    if (!style.box()) {
      Shadow.addBehind(argb, width, size, style.color());
    }
    return new Plate(width, height, argb);
  }

  private static int heightOf(List<TextLayout> lines, float size) {
    return (int) Math.ceil(size * (LINE * lines.size() + 2 * TOP_MARGIN));
  }

  /** Adds the lines of a text to a list. Returns whether all its words stayed whole. */
  private static boolean breakLines(
      String text, @Nullable String font, float size, float width, List<TextLayout> lines) {
    boolean whole = true;
    BreakIterator words = BreakIterator.getLineInstance(Locale.ROOT);
    for (String typed : text.lines().toList()) {
      String paragraph = typed.isEmpty() ? " " : typed;
      words.setText(paragraph);
      LineBreakMeasurer measurer =
          new LineBreakMeasurer(
              Typeface.styled(paragraph, font, size).getIterator(), Typeface.CONTEXT);
      while (measurer.getPosition() < paragraph.length()) {
        lines.add(measurer.nextLayout(Math.max(size, width)));
        whole &= words.isBoundary(measurer.getPosition());
      }
    }
    return whole;
  }

  /** Lays the plate over as much of a picture as it overlaps. */
  public void drawOn(Frame picture, Placement placement, int margin, double opacity) {
    int left = margin + (int) ((picture.width() - 2 * margin - width) * placement.across);
    int top = margin + (int) ((picture.height() - 2 * margin - height) * placement.down);
    for (int y = Math.max(0, -top); y < Math.min(height, picture.height() - top); y++) {
      for (int x = Math.max(0, -left); x < Math.min(width, picture.width() - left); x++) {
        int at = (top + y) * picture.width() + left + x;
        if (argb[y * width + x] != 0) {
          picture.pixels()[at] = over(argb[y * width + x], opacity, picture.pixels()[at]);
        }
      }
    }
  }

  private static long over(int argb, double opacity, long color) {
    double kept = 1 - opacity * (argb >>> 24) / 255;
    long ink = Rgb.widen(argb);
    return Rgb.ofShares(
        (opacity * Rgb.red(ink) + kept * Rgb.red(color)) / Rgb.FULL,
        (opacity * Rgb.green(ink) + kept * Rgb.green(color)) / Rgb.FULL,
        (opacity * Rgb.blue(ink) + kept * Rgb.blue(color)) / Rgb.FULL);
  }
}
