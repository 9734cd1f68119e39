package mandelreel.preset.syntax;

import java.util.List;
import mandelreel.BadInputException;

/** Reads one number: 1e9, 1E+009, 10^9, 2.5x10^9, 1_024_000, 1,024,000, 1 024 000 or 0,35. */
public final class NumberScanner {
  public static final String NOT_A_NUMBER = "is not a number";

  private static final String MINUS_SIGNS = "\u2212\u2010\u2011\u2012\u2013\u2014\ufe63\uff0d";

  private final String typed;
  private final String text;

  NumberScanner(String typed) {
    this.typed = Typing.bare(typed);
    char[] chars = this.typed.toCharArray();
    for (int i = 0; i < chars.length; i++) {
      char c = chars[i];
      if (c == 'E') {
        chars[i] = 'e';
      } else if (c == 'X' || c == '*' || c == '\u00d7' || c == '\u00b7') {
        chars[i] = 'x';
      } else if (c == '\'' || c == '\u2019' || Typing.isSpace(c)) {
        chars[i] = ' ';
      } else if (c > 0x7f && MINUS_SIGNS.indexOf(c) >= 0) {
        chars[i] = '-';
      }
    }
    text = new String(chars);
  }

  Decimal scan() {
    String unsigned = withoutSign(text);
    String mantissa = unsigned;
    int exponent = 0;
    int power = unsigned.indexOf("10^");
    int e = unsigned.indexOf('e');
    if (power >= 0) {
      String factor = unsigned.substring(0, power).strip();
      if (!factor.isEmpty() && !factor.endsWith("x")) {
        throw notNumber();
      }
      mantissa = factor.isEmpty() ? "1" : factor.substring(0, factor.length() - 1);
      exponent = exponent(unsigned.substring(power + 3).strip());
    } else if (e >= 0) {
      mantissa = unsigned.substring(0, e);
      exponent = exponent(unsigned.substring(e + 1).strip());
    }
    mantissa = mantissa.strip();
    int point = decimalMark(mantissa);
    String whole = wholePart(mantissa.substring(0, point));
    String fraction = point < mantissa.length() ? digits(mantissa.substring(point + 1), "_ ") : "";
    if (whole.isEmpty() && fraction.isEmpty()) {
      throw notNumber();
    }
    if (whole.length() + fraction.length() > Decimal.MAX_DIGITS) {
      throw problem("has more digits than the limit of 1,000,000");
    }
    return Decimal.of(text.startsWith("-"), whole + fraction, exponent - fraction.length());
  }

  private static String withoutSign(String number) {
    return number.startsWith("-") || number.startsWith("+") ? number.substring(1).strip() : number;
  }

  private int exponent(String signed) {
    String digits = digits(withoutSign(signed), "_");
    if (digits.isEmpty()) {
      throw notNumber();
    }
    int value = 0;
    for (int i = 0; i < digits.length(); i++) {
      value = 10 * value + digits.charAt(i) - '0';
      if (value > Decimal.MAX_EXPONENT) {
        throw problem("has an exponent past the limit of 1e" + Decimal.MAX_EXPONENT);
      }
    }
    return signed.startsWith("-") ? -value : value;
  }

  /**
   * The index of the decimal mark, or the length if there is none. It is the last point or comma,
   * unless that character is repeated and so groups thousands.
   */
  private int decimalMark(String mantissa) {
    int last = Math.max(mantissa.lastIndexOf('.'), mantissa.lastIndexOf(','));
    if (last < 0 || mantissa.indexOf(mantissa.charAt(last)) < last) {
      return mantissa.length();
    }
    if (mantissa.charAt(last) == ',' && couldGroupThousands(mantissa, last)) {
      throw ambiguous(typed, ',');
    }
    return last;
  }

  /** Whether an unsigned number with one mark has the form of 1,024. */
  public static boolean couldGroupThousands(String number, int mark) {
    if (mark < 1 || mark > 3 || number.length() != mark + 4 || number.charAt(0) == '0') {
      return false;
    }
    for (int i = 0; i < number.length(); i++) {
      if (i != mark && !Typing.isDigit(number.charAt(i))) {
        return false;
      }
    }
    return true;
  }

  static BadInputException ambiguous(String number, char mark) {
    List<String> readings =
        List.of(number.replace(String.valueOf(mark), ""), number.replace(mark, '.'));
    return new BadInputException(
        Wording.quoted(number)
            + " is ambiguous; write "
            + Wording.quoted(readings.get(0))
            + " or "
            + Wording.quoted(readings.get(1)));
  }

  /** Underscores may stand anywhere; any other separator must group thousands. */
  private String wholePart(String grouped) {
    int first = Typing.indexOfAny("., ", grouped, 0, grouped.length());
    if (first == grouped.length()) {
      return digits(grouped, "_");
    }
    char separator = grouped.charAt(first);
    if (first < 1 || first > 3 || grouped.charAt(0) == '0' || (grouped.length() - first) % 4 != 0) {
      throw notNumber();
    }
    for (int i = first; i < grouped.length(); i++) {
      if ((grouped.charAt(i) == separator) != ((i - first) % 4 == 0)) {
        throw notNumber();
      }
    }
    return digits(grouped, String.valueOf(separator));
  }

  private String digits(String part, String separators) {
    StringBuilder digits = new StringBuilder(part.length());
    for (int i = 0; i < part.length(); i++) {
      char c = part.charAt(i);
      if (Typing.isDigit(c)) {
        digits.append(c);
      } else if (separators.indexOf(c) < 0) {
        throw notNumber();
      }
    }
    return digits.toString();
  }

  private BadInputException notNumber() {
    return problem(NOT_A_NUMBER);
  }

  private BadInputException problem(String cause) {
    return new BadInputException(Wording.quoted(typed) + " " + cause);
  }
}
