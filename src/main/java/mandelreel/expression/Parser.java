package mandelreel.expression;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import mandelreel.expression.Tokens.Kind;
import mandelreel.expression.Tokens.Token;

/**
 * Parses an expression by recursive descent. Only parentheses make it recurse, and those are
 * counted.
 *
 * <pre>
 * expression = { name "=" comparison ";" } comparison [ ";" ]
 * comparison = sum { ( "&lt;" | "&gt;" ) sum }
 * sum        = product { ( "+" | "-" ) product }
 * product    = power { ( "*" | "/" ) power }
 * power      = { "+" | "-" } atom [ "^" power ]
 * atom       = number | name | [ name ] "(" comparison { "," comparison } ")"
 * </pre>
 */
final class Parser {
  private final String text;
  private final Expression.Use use;
  private final Tokens tokens;
  private final Assembler code = new Assembler();
  private final Map<String, Integer> named = new HashMap<>();
  private int nesting;

  Parser(String text, Expression.Use use) {
    if (text.length() > Expression.MOST_CHARACTERS) {
      throw new SyntaxException(
          Expression.MOST_CHARACTERS, "it is longer than the limit of 4,000 characters");
    }
    this.text = text;
    this.use = use;
    tokens = new Tokens(text);
  }

  Expression parse() {
    while (tokens.peek(0).kind() == Kind.NAME && tokens.peek(1).text().equals("=")) {
      String name = tokens.take().text();
      tokens.take();
      named.put(name, comparison());
      expect(";", "an operator, or ; and then the result");
    }
    int result = comparison();
    expect("", tokens.take(";") ? "the end, since the result has been given" : "an operator");
    return code.finish(text, List.of(result));
  }

  private int comparison() {
    int left = sum();
    while (true) {
      if (tokens.take("<")) {
        left = code.operation(Operator.LESS, left, sum());
      } else if (tokens.take(">")) {
        left = code.operation(Operator.LESS, sum(), left);
      } else {
        return left;
      }
    }
  }

  private int sum() {
    int left = product();
    while (true) {
      if (tokens.take("+")) {
        left = code.operation(Operator.ADD, left, product());
      } else if (tokens.take("-")) {
        left = code.operation(Operator.SUBTRACT, left, product());
      } else {
        return left;
      }
    }
  }

  private int product() {
    int left = power();
    while (true) {
      if (tokens.take("*")) {
        left = code.operation(Operator.MULTIPLY, left, power());
      } else if (tokens.take("/")) {
        left = code.operation(Operator.DIVIDE, left, power());
      } else {
        return left;
      }
    }
  }

  /** Powers group from the right, and bind more tightly than a sign: -a^-b^c is -(a^(-(b^c))). */
  private int power() {
    List<Integer> atoms = new ArrayList<>();
    BitSet negative = new BitSet();
    do {
      while (tokens.peek(0).text().equals("-") || tokens.peek(0).text().equals("+")) {
        negative.set(atoms.size(), negative.get(atoms.size()) != tokens.take().text().equals("-"));
      }
      atoms.add(atom());
    } while (tokens.take("^"));
    int result = atoms.get(atoms.size() - 1);
    for (int i = atoms.size() - 1; i >= 0; i--) {
      result = negative.get(i) ? code.operation(Operator.NEGATE, result) : result;
      result = i > 0 ? code.operation(Operator.POWER, atoms.get(i - 1), result) : result;
    }
    return result;
  }

  private int atom() {
    Token token = tokens.peek(0);
    if (token.text().equals("(")) {
      return parenthesized(false).get(0);
    }
    tokens.take();
    return switch (token.kind()) {
      case NUMBER -> code.constant(Double.parseDouble(token.text()));
      case NAME -> tokens.peek(0).text().equals("(") ? call(token) : value(token);
      default -> throw token.mistake("expected a number, a name or (, but found " + token);
    };
  }

  private List<Integer> parenthesized(boolean several) {
    Token opening = tokens.take();
    if (++nesting > Expression.MOST_NESTING) {
      throw opening.mistake("it is nested more deeply than the limit of 50 levels");
    }
    List<Integer> values = new ArrayList<>();
    do {
      values.add(comparison());
    } while (several && tokens.take(","));
    if (tokens.peek(0).kind() == Kind.END) {
      throw opening.mistake("this ( is never closed");
    }
    expect(")", "an operator or )");
    nesting--;
    return values;
  }

  private int call(Token name) {
    Operator function =
        find(name, Operator.FUNCTIONS)
            .orElseThrow(
                () -> name.mistake(name + " is not a function; use " + list(Operator.FUNCTIONS)));
    List<Integer> operands = parenthesized(true);
    if (operands.size() != function.arity()) {
      String values = function.arity() == 1 ? " value" : " values";
      throw name.mistake(name + " takes " + function.arity() + values + ", not " + operands.size());
    }
    return code.operation(function, operands.toArray(Integer[]::new));
  }

  private int value(Token name) {
    Integer known = named.get(name.text());
    if (known != null) {
      return known;
    }
    if (name.text().equals("pi")) {
      return code.constant(Math.PI);
    }
    if (find(name, Operator.FUNCTIONS).isPresent()) {
      throw name.mistake(name + " is a function; write " + name.text() + "(...)");
    }
    Variable variable =
        find(name, Variable.ALL)
            .orElseThrow(() -> name.mistake(name + " is not known; use pi, " + list(Variable.ALL)));
    if (variable == Variable.DEPTH && use == Expression.Use.PACE) {
      throw name.mistake("the pace cannot use depth, which follows from it; use t or progress");
    }
    return code.variable(variable);
  }

  private void expect(String sign, String wanted) {
    Token found = tokens.peek(0);
    if (!tokens.take(sign)) {
      String hint = found.text().equals(",") ? "; write decimals with a point" : "";
      throw found.mistake("expected " + wanted + ", but found " + found + hint);
    }
  }

  private static <T> Optional<T> find(Token name, List<T> known) {
    return known.stream().filter(each -> name.text().equals(String.valueOf(each))).findFirst();
  }

  private static String list(List<?> names) {
    return names.stream().map(String::valueOf).collect(Collectors.joining(", "));
  }
}
