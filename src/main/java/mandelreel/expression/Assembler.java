package mandelreel.expression;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Collects the instructions of an expression. What is written twice is computed once. */
final class Assembler {
  private static final int MOST_MULTIPLIED = 64;

  private final List<Instruction> instructions = new ArrayList<>();
  private final Map<Instruction, Integer> indices = new HashMap<>();

  int constant(double value) {
    return add(new Instruction(Operator.CONSTANT, List.of(), value, null, false));
  }

  int variable(Variable variable, int channel) {
    return add(
        new Instruction(Operator.VARIABLE, List.of(), channel, variable, variable.perPoint()));
  }

  int palette(int place, int channel) {
    return add(new Instruction(Operator.PALETTE, List.of(place), channel, null, true));
  }

  int operation(Operator operator, List<Integer> operands) {
    boolean perPoint = operands.stream().anyMatch(this::perPoint);
    if (perPoint && operator == Operator.POWER) {
      Instruction exponent = instructions.get(operands.get(1));
      int whole = (int) exponent.constant();
      if (exponent.operator() == Operator.CONSTANT
          && whole == exponent.constant()
          && whole > 0
          && whole <= MOST_MULTIPLIED) {
        return multiplied(operands.get(0), whole);
      }
    }
    return add(new Instruction(operator, operands, 0, null, perPoint));
  }

  /** A general power takes longer, and has no value for a negative base. */
  private int multiplied(int base, int exponent) {
    if (exponent == 1) {
      return base;
    }
    return operation(
        Operator.MULTIPLY,
        List.of(multiplied(base, exponent / 2), multiplied(base, exponent - exponent / 2)));
  }

  boolean perPoint(int index) {
    return instructions.get(index).perPoint();
  }

  /** The expression with these results, without the instructions that they do not need. */
  Expression finish(String text, List<Integer> results) {
    List<Instruction> kept = new ArrayList<>();
    int[] moved = new int[instructions.size()];
    for (int index : Expression.needed(instructions, results).stream().toArray()) {
      Instruction old = instructions.get(index);
      List<Integer> operands = old.operands().stream().map(operand -> moved[operand]).toList();
      moved[index] = kept.size();
      kept.add(
          new Instruction(
              old.operator(), operands, old.constant(), old.variable(), old.perPoint()));
    }
    return new Expression(
        text, List.copyOf(kept), results.stream().map(result -> moved[result]).toList());
  }

  private int add(Instruction instruction) {
    Integer known = indices.putIfAbsent(instruction, instructions.size());
    if (known != null) {
      return known;
    }
    instructions.add(instruction);
    return instructions.size() - 1;
  }
}
