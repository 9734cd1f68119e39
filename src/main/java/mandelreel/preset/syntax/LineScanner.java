package mandelreel.preset.syntax;

import mandelreel.preset.syntax.Type.Kind;
import org.jspecify.annotations.Nullable;

/**
 * Splits a preset's text into keys and values, in one pass. {@link java.util.Properties} cannot do
 * this: it knows no line numbers, hides repeated keys and eats the backslashes of Windows paths.
 */
public final class LineScanner {
  private static final String LINE_ENDS = "\n\r\u0085\u2028\u2029";

  private final String text;
  private int lineNumber;
  private int lineStart;
  private int lineEnd;
  private int nextLine;

  public LineScanner(String text) {
    this.text = text;
  }

  public static boolean isLineEnd(char c) {
    return (c < ' ' || c > '~') && LINE_ENDS.indexOf(c) >= 0;
  }

  /** The next line that is neither blank nor a comment, or null at the end. */
  public @Nullable Line next() {
    while (advance()) {
      int first = skipSpaces(lineStart);
      if (first < lineEnd && text.charAt(first) != '#' && text.charAt(first) != '!') {
        return read(first);
      }
    }
    return null;
  }

  private boolean advance() {
    if (nextLine >= text.length()) {
      return false;
    }
    lineNumber++;
    lineStart = nextLine;
    lineEnd = lineStart;
    while (lineEnd < text.length() && !isLineEnd(text.charAt(lineEnd))) {
      lineEnd++;
    }
    // A Windows file that was converted to Windows line ends once more has two carriage returns.
    int width = text.startsWith("\r\n", lineEnd) ? 2 : text.startsWith("\r\r\n", lineEnd) ? 3 : 1;
    nextLine = Math.min(text.length(), lineEnd + width);
    return true;
  }

  private Line read(int nameStart) {
    int separator = Typing.indexOfAny("=:", text, nameStart, lineEnd);
    String name = Typing.trim(text.substring(nameStart, separator));
    ScopedKey target = ScopedKey.find(name);
    if (target != null && separator < lineEnd) {
      return readValue(name, nameStart, skipSpaces(separator + 1), target.key().type().kind());
    }
    // As in any properties file, a space may stand for the separator.
    int wordEnd = Typing.indexOfAny(" \t", text, nameStart, separator);
    String word = text.substring(nameStart, wordEnd);
    target = ScopedKey.find(word);
    if (target != null && separator == lineEnd && skipSpaces(wordEnd) < lineEnd) {
      return readValue(word, nameStart, skipSpaces(wordEnd), target.key().type().kind());
    }
    return separator < lineEnd
        ? readValue(name, nameStart, skipSpaces(separator + 1), Kind.TEXT)
        : new Line(lineNumber, name, null, lineStart, nameStart, lineEnd, lineEnd, nextLine);
  }

  private Line readValue(String name, int nameStart, int valueStart, Kind kind) {
    int number = lineNumber;
    int start = lineStart;
    StringBuilder value = new StringBuilder();
    String closers = "";
    int from = valueStart;
    int valueEnd;
    while (true) {
      int unquoted = from;
      if (value.isEmpty() && from < lineEnd) {
        closers = Typing.closers(text.charAt(from));
        unquoted += closers.isEmpty() ? 0 : 1;
      }
      if (!closers.isEmpty()) {
        int close = Typing.indexOfAny(closers, text, unquoted, lineEnd);
        if (close < lineEnd || continues(from, trimEnd(from, lineEnd))) {
          unquoted = close;
          closers = close < lineEnd ? "" : closers;
        }
      }
      int comment = commentStart(from, unquoted, kind);
      valueEnd = trimEnd(from, comment);
      boolean continued = comment == lineEnd && continues(from, valueEnd);
      value.append(text, from, continued ? valueEnd - 1 : valueEnd);
      if (!continued || !advance()) {
        break;
      }
      from = skipSpaces(lineStart);
    }
    String plain = Escapes.decode(Typing.unquote(Typing.trim(value.toString())), kind);
    return new Line(number, name, plain, start, nameStart, valueStart, valueEnd, nextLine);
  }

  /** Whether the piece ends in a backslash that is not itself escaped. */
  private boolean continues(int from, int to) {
    int i = to;
    while (i > from && text.charAt(i - 1) == '\\') {
      i--;
    }
    return (to - i) % 2 == 1;
  }

  private int commentStart(int valueStart, int from, Kind kind) {
    for (int i = from; i < lineEnd; i++) {
      if (text.charAt(i) == '#' && startsComment(valueStart, i, kind)) {
        return i;
      }
    }
    return lineEnd;
  }

  /** A hash sign is also part of "#ffb000" in colors, and of "Dive #3" and "C# notes" in text. */
  private boolean startsComment(int valueStart, int hash, Kind kind) {
    boolean spaceBefore = Typing.isSpace(text.charAt(hash - 1));
    boolean spaceAfter = hash + 1 == lineEnd || Typing.isSpace(text.charAt(hash + 1));
    if (kind == Kind.TEXT || kind == Kind.FILE) {
      return spaceBefore && spaceAfter;
    }
    if (kind != Kind.PALETTE && kind != Kind.COLOR) {
      return true;
    }
    if (spaceAfter) {
      return text.charAt(hash - 1) != '\\';
    }
    int previous = trimEnd(valueStart, hash);
    if (!spaceBefore || previous == valueStart || ",;".indexOf(text.charAt(previous - 1)) >= 0) {
      return false;
    }
    return kind == Kind.COLOR || !(isHexColor(hash, 6) || isHexColor(hash, 3));
  }

  private boolean isHexColor(int hash, int digits) {
    int end = hash + 1 + digits;
    return Typing.isHex(text, hash + 1, end)
        && (end == lineEnd || !Character.isLetterOrDigit(text.charAt(end)));
  }

  private int skipSpaces(int from) {
    int i = from;
    while (i < lineEnd && Typing.isSpace(text.charAt(i))) {
      i++;
    }
    return i;
  }

  private int trimEnd(int from, int to) {
    int i = to;
    while (i > from && Typing.isSpace(text.charAt(i - 1))) {
      i--;
    }
    return i;
  }
}
