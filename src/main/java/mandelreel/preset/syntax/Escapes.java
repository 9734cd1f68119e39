package mandelreel.preset.syntax;

import mandelreel.preset.syntax.Type.Kind;

/** The backslash escapes of {@link java.util.Properties}, told apart from Windows paths. */
public final class Escapes {
  private static final String ESCAPED = "\\:=#! ";
  private static final String CONTROL_LETTERS = "tnrf";
  private static final String CONTROLS = "\t\n\r\f";

  private Escapes() {}

  /**
   * Undoes the escapes. If any backslash starts no valid escape, the value is probably a Windows
   * path, and is returned as it is.
   */
  static String decode(String value, Kind kind) {
    if (value.indexOf('\\') < 0) {
      return value;
    }
    StringBuilder plain = new StringBuilder(value.length());
    int i = 0;
    while (i < value.length()) {
      char c = value.charAt(i++);
      if (c != '\\') {
        plain.append(c);
        continue;
      }
      boolean inPath = kind != Kind.TEXT || followsDrive(value, i - 1);
      char next = i < value.length() ? value.charAt(i++) : '\0';
      if (ESCAPED.indexOf(next) >= 0) {
        plain.append(next);
      } else if (next == 'u' && Typing.isHex(value, i, i + 4)) {
        plain.append((char) Integer.parseInt(value, i, i + 4, 16));
        i += 4;
      } else if (CONTROL_LETTERS.indexOf(next) >= 0 && !inPath) {
        plain.append(CONTROLS.charAt(CONTROL_LETTERS.indexOf(next)));
      } else {
        return value;
      }
    }
    return plain.toString();
  }

  /** Whether "C:" stands before the backslash. Properties would have escaped that colon. */
  private static boolean followsDrive(String value, int backslash) {
    return backslash >= 2
        && value.charAt(backslash - 1) == ':'
        && Character.isLetter(value.charAt(backslash - 2))
        && (backslash == 2 || value.charAt(backslash - 3) == ' ');
  }

  /** Writes a value on one line, so that nothing in it reads as a quote, comment or escape. */
  public static String encode(String value) {
    StringBuilder written = new StringBuilder();
    int last = value.length() - 1;
    for (int i = 0; i <= last; i++) {
      char c = value.charAt(i);
      boolean trimmed = (i == 0 || i == last) && Typing.isSpace(c);
      boolean quote = i == 0 && !Typing.closers(c).isEmpty();
      if (c == '\\' || c == '#') {
        written.append('\\').append(c);
      } else if (trimmed || quote || !isPrintable(c)) {
        written.append("\\u").append(Integer.toHexString(0x10000 | c), 1, 5);
      } else {
        written.append(c);
      }
    }
    return written.toString();
  }

  public static boolean isPrintable(String value) {
    return value.codePoints().allMatch(c -> c > Character.MAX_VALUE || isPrintable((char) c));
  }

  private static boolean isPrintable(char c) {
    return !Character.isISOControl(c) && !Character.isSurrogate(c) && !LineScanner.isLineEnd(c);
  }
}
