package mandelreel.preset.syntax;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/** The pieces of which error messages are made. */
public final class Wording {
  private static final int MAX_SHOWN = 60;

  private Wording() {}

  /** A user's text in quotes: short, on one line and harmless to a terminal. */
  public static String quoted(String text) {
    return "'" + shortened(text) + "'";
  }

  /** As {@link #quoted}, without the quotes. */
  public static String shortened(String text) {
    return printable(text.length() > MAX_SHOWN ? text.substring(0, MAX_SHOWN) + "..." : text);
  }

  /** The text with a question mark for each control character. */
  public static String printable(String text) {
    char[] chars = text.toCharArray();
    for (int i = 0; i < chars.length; i++) {
      if (Character.isISOControl(chars[i]) || LineScanner.isLineEnd(chars[i])) {
        chars[i] = '?';
      }
    }
    return new String(chars);
  }

  /** Such as "a, b or c". */
  public static String either(List<String> words) {
    int last = words.size() - 1;
    return String.join(", ", words.subList(0, last)) + " or " + words.get(last);
  }

  public static String seconds(double seconds) {
    return new BigDecimal(seconds, new MathContext(12)).stripTrailingZeros().toPlainString() + " s";
  }

  /** The known word with the least edit distance from the typed one. */
  private static String nearest(String typed, Collection<String> known) {
    String nearest = "";
    int least = Integer.MAX_VALUE;
    for (String word : known) {
      int distance = distance(typed, word);
      if (distance < least) {
        least = distance;
        nearest = word;
      }
    }
    return nearest;
  }

  /** The nearest known word, if the typed one could be a misspelling of it. */
  public static Optional<String> misspelt(String typed, Collection<String> known) {
    String nearest = nearest(typed, known);
    // Two changes turn any short word into some other.
    return distance(typed, nearest) <= (typed.length() < 5 ? 1 : 2)
        ? Optional.of(nearest)
        : Optional.empty();
  }

  /** Damerau's edit distance, in any letter case, of the start of what was typed. */
  private static int distance(String typed, String known) {
    String a = typed.substring(0, Math.min(typed.length(), MAX_SHOWN)).toLowerCase(Locale.ROOT);
    String b = known.toLowerCase(Locale.ROOT);
    int[][] d = new int[a.length() + 1][b.length() + 1];
    for (int i = 0; i <= a.length(); i++) {
      for (int j = 0; j <= b.length(); j++) {
        if (i == 0 || j == 0) {
          d[i][j] = i + j;
          continue;
        }
        int replaced = d[i - 1][j - 1] + (a.charAt(i - 1) == b.charAt(j - 1) ? 0 : 1);
        d[i][j] = Math.min(replaced, Math.min(d[i - 1][j], d[i][j - 1]) + 1);
        if (i > 1
            && j > 1
            && a.charAt(i - 1) == b.charAt(j - 2)
            && a.charAt(i - 2) == b.charAt(j - 1)) {
          d[i][j] = Math.min(d[i][j], d[i - 2][j - 2] + 1);
        }
      }
    }
    return d[a.length()][b.length()];
  }
}
