package mandelreel.expression;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Splits an expression into numbers, names and signs, and reads them one at a time. */
final class Tokens {
  private static final Pattern TOKEN =
      Pattern.compile(
          "(?s)[\\s\\p{Z}]*+(?<token>"
              + "(?<number>(?:\\d++\\.?+\\d*+|\\.\\d++)(?:[eE][-+]?\\d++)?)"
              + "|(?<name>[A-Za-z_]\\w*+)|.|$)");

  private static final int LONGEST_QUOTE = 30;

  enum Kind {
    NUMBER,
    NAME,
    SIGN,
    END
  }

  /** A token in lower case, and the index at which it starts. */
  record Token(Kind kind, String text, int index) {
    SyntaxException mistake(String cause) {
      return new SyntaxException(index, cause);
    }

    /** As a message names it: short, and harmless to a terminal. */
    @Override
    public String toString() {
      if (kind == Kind.END) {
        return "the end";
      }
      String shown =
          text.length() > LONGEST_QUOTE ? text.substring(0, LONGEST_QUOTE) + "..." : text;
      return "'" + shown.replaceAll("\\p{C}", "?") + "'";
    }
  }

  private final List<Token> tokens = new ArrayList<>();
  private int next;

  Tokens(String text) {
    // Word processors and web pages have signs of their own for minus and times.
    Matcher matcher = TOKEN.matcher(text.replace('\u2212', '-').replace('\u00d7', '*'));
    while (matcher.find() && !matcher.group("token").isEmpty()) {
      Kind kind = matcher.group("name") == null ? Kind.SIGN : Kind.NAME;
      tokens.add(
          new Token(
              matcher.group("number") == null ? kind : Kind.NUMBER,
              matcher.group("token").toLowerCase(Locale.ROOT).replaceAll("^colour$", "color"),
              matcher.start("token")));
    }
    tokens.add(new Token(Kind.END, "", text.length()));
  }

  /** The token that is so many after the next. */
  Token peek(int ahead) {
    return tokens.get(Math.min(next + ahead, tokens.size() - 1));
  }

  Token take() {
    Token token = peek(0);
    next++;
    return token;
  }

  /** Takes the next token if it is this sign. */
  boolean take(String sign) {
    boolean found = peek(0).text().equals(sign);
    next += found ? 1 : 0;
    return found;
  }
}
