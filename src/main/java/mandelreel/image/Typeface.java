package mandelreel.image;

import java.awt.Font;
import java.awt.GraphicsEnvironment;
import java.awt.font.FontRenderContext;
import java.awt.font.TextAttribute;
import java.text.AttributedString;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import mandelreel.BadInputException;
import org.jspecify.annotations.Nullable;

/** Finds, among the system's fonts, one for each letter of a text. */
public final class Typeface {
  static final FontRenderContext CONTEXT = new FontRenderContext(null, true, true);

  private static final int LONGEST_TEXT = 1000;
  private static final int FIRST_SYMBOL = 0x2000;

  private Typeface() {}

  /**
   * Refuses a text that cannot be drawn.
   *
   * @throws BadInputException with a cause that lacks its subject
   */
  public static void check(String text) {
    if (text.length() > LONGEST_TEXT) {
      throw new BadInputException("is too long to show; the limit is " + LONGEST_TEXT + " letters");
    }
    try {
      new Font(Font.SANS_SERIF, Font.PLAIN, 12).getStringBounds("x", CONTEXT);
    } catch (RuntimeException | LinkageError | InternalError noFonts) {
      throw new BadInputException(
          "needs a font, and Java finds none; install fontconfig, a font such as DejaVu Sans and a"
              + " JDK with font support, or remove the text");
    }
    text.lines().filter(line -> !line.isEmpty()).forEach(line -> styled(line, null, 12));
  }

  /** The names of the installed families, and those of Java's own, such as Serif. */
  public static List<String> families() {
    return List.of(
        GraphicsEnvironment.getLocalGraphicsEnvironment().getAvailableFontFamilyNames(Locale.ROOT));
  }

  /** A line that is not empty, in a family or else in sans-serif, wherever that has the letter. */
  static AttributedString styled(String line, @Nullable String family, float size) {
    String text = line.replaceAll("\\p{Cc}", " ");
    Font plain =
        new Font(family == null ? Font.SANS_SERIF : family, Font.PLAIN, 1).deriveFont(size);
    AttributedString styled = new AttributedString(text);
    styled.addAttribute(TextAttribute.FONT, plain);
    Font other = plain;
    for (int i = 0; i < text.length(); i = text.offsetByCodePoints(i, 1)) {
      int letter = text.codePointAt(i);
      if (!draws(plain, letter) && !invisible(letter)) {
        other = draws(other, letter) ? other : fontFor(letter).deriveFont(size);
        styled.addAttribute(TextAttribute.FONT, other, i, i + Character.charCount(letter));
      }
    }
    return styled;
  }

  /** Fonts of coloured emoji claim their letters, but hold pictures that Java cannot draw. */
  private static boolean draws(Font font, int letter) {
    return font.canDisplay(letter)
        && (letter < FIRST_SYMBOL
            || Character.isSpaceChar(letter)
            || Character.isLetter(letter)
            || !font.deriveFont(64f)
                .createGlyphVector(CONTEXT, Character.toChars(letter))
                .getVisualBounds()
                .isEmpty());
  }

  /** Joiners, marks of direction and variation selectors only steer their neighbours. */
  private static boolean invisible(int letter) {
    return Character.getType(letter) == Character.FORMAT || (letter & ~0xf) == 0xfe00;
  }

  private static Font fontFor(int letter) {
    Optional<Font> font =
        Arrays.stream(GraphicsEnvironment.getLocalGraphicsEnvironment().getAllFonts())
            .filter(candidate -> draws(candidate, letter))
            .findFirst();
    return font.orElseThrow(
        () ->
            new BadInputException(
                String.format(
                    Locale.ROOT,
                    "has the letter U+%04X (%s), which no installed font can draw; install a font"
                        + " for that script, such as one of the Noto fonts; for emoji it must have no colours, as Symbola",
                    letter,
                    Character.getName(letter))));
  }
}
