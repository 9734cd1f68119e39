package mandelreel.expression;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import mandelreel.expression.Tokens.Kind;
import mandelreel.expression.Tokens.Token;

/**
 * Parses an expression by recursive descent. Only parentheses make it recurse, and those are
 * counted. A color is three numbers, so an operation on colors becomes one for each channel.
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
  /** The instructions that give a number, or the three channels of a color. */
  private record Term(List<Integer> channels) {
    Term(int number) {
      this(List.of(number));
    }

    static Term color(IntUnaryOperator channel) {
      return new Term(List.of(channel.applyAsInt(0), channel.applyAsInt(1), channel.applyAsInt(2)));
    }

    boolean isColor() {
      return channels.size() > 1;
    }

    /** A number is a gray. */
    int channel(int index) {
      return channels.get(isColor() ? index : 0);
    }
  }

  private final String text;
  private final Expression.Use use;
  private final Tokens tokens;
  private final Assembler code = new Assembler();
  private final Map<String, Term> named = new HashMap<>();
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
    Term result = comparison();
    expect("", tokens.take(";") ? "the end, since the result has been given" : "an operator");
    return code.finish(
        text, isShader() ? Term.color(result::channel).channels() : result.channels());
  }

  private Term comparison() {
    Term left = sum();
    while (true) {
      if (tokens.take("<")) {
        left = apply(Operator.LESS, left, sum());
      } else if (tokens.take(">")) {
        left = apply(Operator.LESS, sum(), left);
      } else {
        return left;
      }
    }
  }

  private Term sum() {
    Term left = product();
    while (true) {
      if (tokens.take("+")) {
        left = apply(Operator.ADD, left, product());
      } else if (tokens.take("-")) {
        left = apply(Operator.SUBTRACT, left, product());
      } else {
        return left;
      }
    }
  }

  private Term product() {
    Term left = power();
    while (true) {
      if (tokens.take("*")) {
        left = apply(Operator.MULTIPLY, left, power());
      } else if (tokens.take("/")) {
        left = apply(Operator.DIVIDE, left, power());
      } else {
        return left;
      }
    }
  }

  /** Powers group from the right, and bind more tightly than a sign: -a^-b^c is -(a^(-(b^c))). */
  private Term power() {
    List<Term> atoms = new ArrayList<>();
    BitSet negative = new BitSet();
    do {
      while (tokens.peek(0).text().equals("-") || tokens.peek(0).text().equals("+")) {
        negative.set(atoms.size(), negative.get(atoms.size()) != tokens.take().text().equals("-"));
      }
      atoms.add(atom());
    } while (tokens.take("^"));
    Term result = atoms.get(atoms.size() - 1);
    for (int i = atoms.size() - 1; i >= 0; i--) {
      result = negative.get(i) ? apply(Operator.NEGATE, result) : result;
      result = i > 0 ? apply(Operator.POWER, atoms.get(i - 1), result) : result;
    }
    return result;
  }

  private Term atom() {
    Token token = tokens.peek(0);
    if (token.text().equals("(")) {
      return parenthesized(false).get(0);
    }
    tokens.take();
    return switch (token.kind()) {
      case NUMBER -> new Term(code.constant(Double.parseDouble(token.text())));
      case NAME -> tokens.peek(0).text().equals("(") ? call(token) : value(token);
      default -> throw token.mistake("expected a number, a name or (, but found " + token);
    };
  }

  private List<Term> parenthesized(boolean several) {
    Token opening = tokens.take();
    if (++nesting > Expression.MOST_NESTING) {
      throw opening.mistake("it is nested more deeply than the limit of 50 levels");
    }
    List<Term> values = new ArrayList<>();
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

  private Term call(Token name) {
    List<Operator> functions = isShader() ? Operator.SHADER_FUNCTIONS : Operator.FUNCTIONS;
    Operator function =
        find(name, functions)
            .orElseThrow(() -> name.mistake(name + " is not a function; use " + list(functions)));
    List<Term> operands = parenthesized(true);
    if (operands.size() != function.arity()) {
      String values = function.arity() == 1 ? " value" : " values";
      throw name.mistake(name + " takes " + function.arity() + values + ", not " + operands.size());
    }
    if (function == Operator.SUM && operands.get(0).channels().stream().anyMatch(code::perPoint)) {
      throw name.mistake("sum adds up over time, and cannot use what differs from point to point");
    }
    if (Operator.FUNCTIONS.contains(function)) {
      return apply(function, operands.toArray(Term[]::new));
    }
    if (operands.stream().anyMatch(Term::isColor)) {
      throw name.mistake(name + " takes numbers, not colours");
    }
    return color(function, operands.stream().map(operand -> operand.channel(0)).toList());
  }

  private Term color(Operator function, List<Integer> numbers) {
    return switch (function) {
      case PALETTE -> Term.color(channel -> code.palette(numbers.get(0), channel));
      case HSV ->
          Term.color(
              channel -> {
                int hue =
                    code.operation(
                        Operator.SUBTRACT, List.of(numbers.get(0), code.constant(channel / 3.0)));
                return code.operation(function, List.of(hue, numbers.get(1), numbers.get(2)));
              });
      default -> new Term(numbers);
    };
  }

  private Term apply(Operator operator, Term... operands) {
    IntUnaryOperator channel =
        index ->
            code.operation(operator, Stream.of(operands).map(term -> term.channel(index)).toList());
    return Stream.of(operands).anyMatch(Term::isColor)
        ? Term.color(channel)
        : new Term(channel.applyAsInt(0));
  }

  private Term value(Token name) {
    Term known = named.get(name.text());
    if (known != null) {
      return known;
    }
    if (name.text().equals("pi")) {
      return new Term(code.constant(Math.PI));
    }
    if (find(name, Operator.SHADER_FUNCTIONS).isPresent()) {
      throw name.mistake(name + " is a function; write " + name.text() + "(...)");
    }
    List<Variable> offered = isShader() ? Variable.ALL : Variable.OF_TIME;
    Variable variable =
        find(name, Variable.ALL)
            .orElseThrow(() -> name.mistake(name + " is not known; use pi, " + list(offered)));
    if (!offered.contains(variable)) {
      throw name.mistake(name + " differs from point to point, so only a shader can use it");
    }
    if (variable == Variable.DEPTH && use == Expression.Use.PACE) {
      throw name.mistake("the pace cannot use depth, which follows from it; use t or progress");
    }
    return variable == Variable.COLOR
        ? Term.color(channel -> code.variable(variable, channel))
        : new Term(code.variable(variable, 0));
  }

  private boolean isShader() {
    return use == Expression.Use.SHADER;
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
