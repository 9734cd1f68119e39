package mandelreel.color.shade;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import mandelreel.expression.Expression;
import mandelreel.expression.Instruction;

/**
 * Which array each of a shader's instructions writes to. An array is used again once its values are
 * no longer needed, so that all of them stay in the nearest cache.
 */
final class ShaderRows {
  private final List<Instruction> instructions;
  private final int[] arrays;
  private int count;

  ShaderRows(Expression expression) {
    instructions = expression.instructions();
    // For each instruction, the one whose array holds its values.
    int[] owners = new int[instructions.size()];
    int[] lastUse = new int[owners.length];
    for (int i = 0; i < owners.length; i++) {
      owners[i] = i;
      for (int operand : instructions.get(i).operands()) {
        lastUse[owners[operand]] = i;
        owners[i] = onlyScales(i) && varies(operand) ? owners[operand] : owners[i];
      }
    }
    expression.results().forEach(result -> lastUse[owners[result]] = owners.length);
    arrays = new int[owners.length];
    Deque<Integer> free = new ArrayDeque<>();
    for (int i = 0; i < arrays.length; i++) {
      if (varies(i) && owners[i] == i) {
        arrays[i] = free.isEmpty() ? count++ : free.pop();
      }
      for (int operand : instructions.get(i).operands()) {
        if (varies(operand) && lastUse[owners[operand]] == i) {
          free.push(arrays[owners[operand]]);
          lastUse[owners[operand]] = 0;
        }
      }
    }
  }

  /** Whether an instruction is one {@link Row} times a number, plus a number. */
  boolean onlyScales(int index) {
    List<Integer> operands = instructions.get(index).operands();
    return switch (instructions.get(index).operator()) {
      case NEGATE -> varies(index);
      case ADD, SUBTRACT, MULTIPLY -> varies(operands.get(0)) != varies(operands.get(1));
      case DIVIDE -> varies(operands.get(0)) && !varies(operands.get(1));
      default -> false;
    };
  }

  private boolean varies(int index) {
    return instructions.get(index).perPoint();
  }

  int count() {
    return count;
  }

  int arrayOf(int instruction) {
    return arrays[instruction];
  }
}
