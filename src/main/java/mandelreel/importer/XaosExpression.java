package mandelreel.importer;

import java.util.ArrayDeque;
import java.util.Objects;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import mandelreel.formula.Step;

/**
 * Works out a user formula of XaoS for one z and c. Only functions that steps can express are
 * known.
 */
final class XaosExpression {
  private static final int LONGEST = 500;
  private static final Pattern TOKEN =
      Pattern.compile("(?:\\d+\\.?\\d*|\\.\\d+)(?:e[-+]?\\d+)?|[a-z]+|\\S");

  /** A complex number. */
  record Value(double re, double im) {
    static final Value UNKNOWN = new Value(Double.NaN, Double.NaN);

    Value plus(Value other) {
      return new Value(re + other.re, im + other.im);
    }

    Value negated() {
      return new Value(-re, -im);
    }

    Value times(Value other) {
      return new Value(re * other.re - im * other.im, re * other.im + im * other.re);
    }

    Value over(Value other) {
      double norm = other.re * other.re + other.im * other.im;
      return times(new Value(other.re / norm, -other.im / norm));
    }

    Value power(double exponent) {
      if (exponent != Math.rint(exponent) || exponent < 0 || exponent > Step.HIGHEST_DEGREE) {
        return UNKNOWN;
      }
      return exponent == 0 ? new Value(1, 0) : times(power(exponent - 1));
    }

    double length() {
      return StrictMath.hypot(re, im);
    }

    boolean isCloseTo(Value other) {
      double slack = 1e-9 * other.length();
      return Math.abs(re - other.re) <= slack && Math.abs(im - other.im) <= slack;
    }
  }

  private final ArrayDeque<String> tokens;
  private final Value z;
  private final Value c;

  private XaosExpression(String text, Value z, Value c) {
    tokens =
        TOKEN
            .matcher(text)
            .results()
            .map(MatchResult::group)
            .collect(Collectors.toCollection(ArrayDeque::new));
    this.z = z;
    this.c = c;
  }

  /** Not a number if the text, which is in lower case, is not understood. */
  static Value evaluate(String text, Value z, Value c) {
    if (text.length() > LONGEST) {
      return Value.UNKNOWN;
    }
    XaosExpression parser = new XaosExpression(text, z, c);
    Value value = parser.sum();
    return parser.tokens.isEmpty() ? value : Value.UNKNOWN;
  }

  private Value sum() {
    Value value = product();
    while (sees("[-+]")) {
      value = value.plus(product());
    }
    return value;
  }

  private Value product() {
    Value value = power();
    while (sees("[*/({]|[a-z]+")) {
      if (takes("/")) {
        value = value.over(power());
      } else {
        takes("\\*");
        value = value.times(power());
      }
    }
    return value;
  }

  private Value power() {
    if (takes("\\+")) {
      return power();
    }
    if (takes("-")) {
      return power().negated();
    }
    Value base = atom();
    return takes("\\^") ? raised(base, power()) : base;
  }

  private Value atom() {
    String token = Objects.requireNonNullElse(tokens.poll(), "");
    return switch (token) {
      case "z" -> z;
      case "c" -> c;
      case "i" -> new Value(0, 1);
      case "(" -> before("\\)", sum());
      case "{" -> before("}", new Value(before("[;,]", sum()).re(), sum().re()));
      default -> token.matches("\\.?\\d.*") ? new Value(Double.parseDouble(token), 0) : call(token);
    };
  }

  private Value call(String function) {
    if (!takes("\\(")) {
      return Value.UNKNOWN;
    }
    Value w = sum();
    Value result =
        switch (function) {
          case "pow", "powi", "powd", "powdc" -> raised(before("[;,]", w), sum());
          case "sqr" -> w.times(w);
          case "re" -> new Value(w.re(), 0);
          case "im" -> new Value(w.im(), 0);
          case "abs" -> new Value(w.length(), 0);
          case "rabs" -> new Value(Math.abs(w.re()), 0);
          case "conj" -> new Value(w.re(), -w.im());
          case "bship" -> new Value(Math.abs(w.re()), Math.abs(w.im()));
          case "bshipr" -> new Value(Math.abs(w.re()), w.im());
          case "bshipi" -> new Value(w.re(), Math.abs(w.im()));
          default -> Value.UNKNOWN;
        };
    return before("\\)", result);
  }

  private static Value raised(Value base, Value exponent) {
    return exponent.im() == 0 ? base.power(exponent.re()) : Value.UNKNOWN;
  }

  /** The value, if the token that must follow it does. */
  private Value before(String token, Value value) {
    return takes(token) ? value : Value.UNKNOWN;
  }

  private boolean sees(String token) {
    return !tokens.isEmpty() && tokens.getFirst().matches(token);
  }

  private boolean takes(String token) {
    boolean seen = sees(token);
    if (seen) {
      tokens.removeFirst();
    }
    return seen;
  }
}
