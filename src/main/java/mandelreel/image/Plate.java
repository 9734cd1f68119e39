package mandelreel.image;

import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.font.LineBreakMeasurer;
import java.awt.font.TextLayout;
import java.awt.geom.AffineTransform;
import java.awt.geom.RoundRectangle2D;
import java.awt.image.BufferedImage;
import java.text.AttributedCharacterIterator;
import java.util.ArrayList;
import java.util.List;
import mandelreel.pixel.Frame;
import mandelreel.pixel.Rgb;

/**
 * White text on a dark, translucent plate, which is legible on any background.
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

  /** Sets a text that {@link Typeface#check} accepts, in a smaller size if it would not fit. */
  public static Plate of(String text, float size, int mostWidth, int mostHeight, boolean centred) {
    List<TextLayout> lines = lines(text, size, mostWidth - 2 * SIDE_MARGIN * size);
    int height = (int) Math.ceil(size * (LINE * lines.size() + 2 * TOP_MARGIN));
    if (height > mostHeight && size > 1) {
      return of(text, size * SHRINK, mostWidth, mostHeight, centred);
    }
    double widest = lines.stream().mapToDouble(TextLayout::getVisibleAdvance).max().orElse(0);
    int width = (int) Math.ceil(widest + 2 * SIDE_MARGIN * size);
    BufferedImage image = new BufferedImage(width, height, BufferedImage.TYPE_INT_ARGB_PRE);
    Graphics2D pen = image.createGraphics();
    pen.setRenderingHint(RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_ON);
    pen.setColor(BACKING);
    pen.fill(new RoundRectangle2D.Float(0, 0, width, height, size * 0.7f, size * 0.7f));
    pen.setColor(Color.WHITE);
    for (int i = 0; i < lines.size(); i++) {
      TextLayout line = lines.get(i);
      double left = centred ? (width - line.getVisibleAdvance()) / 2 : SIDE_MARGIN * size;
      double trailing = line.isLeftToRight() ? 0 : line.getAdvance() - line.getVisibleAdvance();
      double baseline = size * (TOP_MARGIN + LINE * i + 1);
      // As outlines, so that no hinting makes a draft's letters differ from the video's.
      pen.fill(line.getOutline(AffineTransform.getTranslateInstance(left - trailing, baseline)));
    }
    pen.dispose();
    return new Plate(
        width, height, (int[]) image.getRaster().getDataElements(0, 0, width, height, null));
  }

  private static List<TextLayout> lines(String text, float size, float width) {
    List<TextLayout> lines = new ArrayList<>();
    for (String paragraph : text.lines().toList()) {
      AttributedCharacterIterator letters =
          Typeface.styled(paragraph.isEmpty() ? " " : paragraph, size).getIterator();
      LineBreakMeasurer measurer = new LineBreakMeasurer(letters, Typeface.CONTEXT);
      while (measurer.getPosition() < letters.getEndIndex()) {
        lines.add(measurer.nextLayout(Math.max(size, width)));
      }
    }
    return lines;
  }

  /** Lays the plate over as much of a picture as it overlaps. */
  public void drawOn(Frame picture, int left, int top, double opacity) {
    for (int y = Math.max(0, -top); y < Math.min(height, picture.height() - top); y++) {
      for (int x = Math.max(0, -left); x < Math.min(width, picture.width() - left); x++) {
        int at = (top + y) * picture.width() + left + x;
        picture.pixels()[at] = over(argb[y * width + x], opacity, picture.pixels()[at]);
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
