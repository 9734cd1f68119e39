package mandelreel.expression;

import java.util.BitSet;
import java.util.Collection;
import java.util.List;

/**
 * A parsed expression. Its instructions run in order and each runs once, so evaluating it needs no
 * recursion, and takes a time that its length bounds.
 *
 * @param instructions only those that the result needs
 * @param results the index of the instruction that gives the result
 */
public record Expression(String text, List<Instruction> instructions, List<Integer> results) {
  public static final int MOST_CHARACTERS = 4000;
  public static final int MOST_NESTING = 50;

  /** What an expression is for, which decides what it may read. */
  public enum Use {
    /** It is added to a dial or to the rotation. */
    VALUE,
    /** It is added to the pace. The depth follows from that, and so cannot be read. */
    PACE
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
