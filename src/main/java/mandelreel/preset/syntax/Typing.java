package mandelreel.preset.syntax;

/**
 * Text helpers that forgive the odd spaces and quotes which editors, word processors and web pages
 * put around a value.
 */
public final class Typing {
  private static final String OPENING_QUOTES = "\"'\u201c\u2018\u201e\u00ab";
  private static final String[] CLOSING_QUOTES = {
    "\"", "'", "\u201d", "\u2019", "\u201c\u201d", "\u00bb"
  };

  private Typing() {}

  /** Whether it is a space of any width, including none, or the end-of-file mark of DOS. */
  public static boolean isSpace(char c) {
    if (c < 0x80) {
      return c == ' ' || (c >= '\t' && c <= '\r') || c == 0x1a;
    }
    return Character.isSpaceChar(c) || "\u200b\u200e\u200f\u2060\ufeff".indexOf(c) >= 0;
  }

  public static String trim(String text) {
    int start = 0;
    int end = text.length();
    while (start < end && isSpace(text.charAt(start))) {
      start++;
    }
    while (end > start && isSpace(text.charAt(end - 1))) {
      end--;
    }
    return text.substring(start, end);
  }

  /** The text without the spaces and the pair of quotes around it. */
  public static String bare(String text) {
    return trim(unquote(trim(text)));
  }

  public static String withoutSpaces(String text) {
    StringBuilder kept = new StringBuilder();
    for (int i = 0; i < text.length(); i++) {
      if (!isSpace(text.charAt(i))) {
        kept.append(text.charAt(i));
      }
    }
    return kept.toString();
  }

  /** What is between the quotes, if the whole text is one quotation. */
  static String unquote(String text) {
    String closers = text.isEmpty() ? "" : closers(text.charAt(0));
    int last = text.length() - 1;
    return last > 0 && indexOfAny(closers, text, 1, text.length()) == last
        ? text.substring(1, last)
        : text;
  }

  /** The characters that end a quotation which this one opens; none if it is no quote. */
  static String closers(char opening) {
    int index = OPENING_QUOTES.indexOf(opening);
    return index < 0 ? "" : CLOSING_QUOTES[index];
  }

  /** The first place in a range that holds one of the characters, or else the range's end. */
  public static int indexOfAny(String characters, String text, int from, int to) {
    int i = from;
    while (i < to && characters.indexOf(text.charAt(i)) < 0) {
      i++;
    }
    return i;
  }

  public static boolean isDigit(char c) {
    return c >= '0' && c <= '9';
  }

  /** Whether a range of the text is there and holds only hexadecimal digits. */
  public static boolean isHex(String text, int from, int to) {
    for (int i = from; i < to; i++) {
      if (i >= text.length() || text.charAt(i) > 'f' || Character.digit(text.charAt(i), 16) < 0) {
        return false;
      }
    }
    return true;
  }
}
