package mandelreel.expression;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Collects the instructions of an expression. What is written twice is computed once. */
final class Assembler {
  private final List<Instruction> instructions = new ArrayList<>();
  private final Map<Instruction, Integer> indices = new HashMap<>();

  int constant(double value) {
    return add(new Instruction(Operator.CONSTANT, List.of(), value, null));
  }

  int variable(Variable variable) {
    return add(new Instruction(Operator.VARIABLE, List.of(), 0, variable));
  }

  int operation(Operator operator, Integer... operands) {
    return add(new Instruction(operator, List.of(operands), 0, null));
  }

  /** The expression with these results, without the instructions that they do not need. */
  Expression finish(String text, List<Integer> results) {
    List<Instruction> kept = new ArrayList<>();
    int[] moved = new int[instructions.size()];
    for (int index : Expression.needed(instructions, results).stream().toArray()) {
      Instruction old = instructions.get(index);
      List<Integer> operands = old.operands().stream().map(operand -> moved[operand]).toList();
      moved[index] = kept.size();
      kept.add(new Instruction(old.operator(), operands, old.constant(), old.variable()));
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
