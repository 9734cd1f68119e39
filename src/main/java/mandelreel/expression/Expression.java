package mandelreel.expression;

import java.util.BitSet;
import java.util.Collection;
import java.util.List;

/**
 * A parsed expression. Its instructions run in order and each runs once, so evaluating it needs no
 * recursion, and takes a time that its length bounds.
 *
 * @param instructions only those that the result needs
 * @param results the index of the instruction that gives the result; for a shader, those of red,
 *     green and blue
 */
public record Expression(String text, List<Instruction> instructions, List<Integer> results) {
  public static final int MOST_CHARACTERS = 4000;
  public static final int MOST_NESTING = 50;

  /** What an expression is for, which decides what it may read. */
  public enum Use {
    /** It is added to a dial or to the rotation. */
    VALUE,
    /** It is added to the pace. The depth follows from that, and so cannot be read. */
    PACE,
    /** It gives the color of a point. */
    SHADER
  }

  /**
   * Parses a text.
   *
   * @throws SyntaxException at its first mistake
   */
  public static Expression parse(String text, Use use) {
    return new Parser(text, use).parse();
  }

  public boolean uses(Variable variable) {
    return instructions.stream().anyMatch(instruction -> instruction.variable() == variable);
  }

  public boolean uses(Operator operator) {
    return instructions.stream().anyMatch(instruction -> instruction.operator() == operator);
  }

  /**
   * Whether the result surely stays the same when {@code v} grows by one, given a cyclic palette.
   */
  public boolean repeatsWithV() {
    // How much each value grows with it: a constant, or else NaN.
    double[] growth = new double[instructions.size()];
    for (int i = 0; i < growth.length; i++) {
      Instruction step = instructions.get(i);
      double a = step.operand(0, growth);
      double b = step.operand(1, growth);
      boolean unmoved = a == 0 && b == 0 && step.operand(2, growth) == 0;
      growth[i] =
          switch (step.operator()) {
            case VARIABLE -> step.variable() == Variable.V ? 1 : 0;
            case NEGATE -> -a;
            case ADD -> a + b;
            case SUBTRACT -> a - b;
            case MULTIPLY -> unmoved ? 0 : a == 0 ? constant(step, 0) * b : a * constant(step, 1);
            case PALETTE, FRACT -> a == Math.rint(a) ? 0 : Double.NaN;
            case HSV ->
                a == Math.rint(a) && b == 0 && step.operand(2, growth) == 0 ? 0 : Double.NaN;
            default -> unmoved ? 0 : Double.NaN;
          };
    }
    return results.stream().allMatch(result -> growth[result] == 0);
  }

  /** An operand's value if it is a constant, and else NaN. */
  private double constant(Instruction step, int operand) {
    Instruction source = instructions.get(step.operands().get(operand));
    return source.operator() == Operator.CONSTANT ? source.constant() : Double.NaN;
  }

  /** Marks some instructions, and all that they depend on. */
  static BitSet needed(List<Instruction> instructions, Collection<Integer> wanted) {
    BitSet needed = new BitSet();
    wanted.forEach(needed::set);
    for (int i = needed.length() - 1; i >= 0; i = needed.previousSetBit(i - 1)) {
      instructions.get(i).operands().forEach(needed::set);
    }
    return needed;
  }

  @Override
  public String toString() {
    return text;
  }
}
