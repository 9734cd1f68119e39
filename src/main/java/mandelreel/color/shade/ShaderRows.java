package mandelreel.color.shade;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.TreeSet;
import mandelreel.expression.Expression;
import mandelreel.expression.Instruction;

/**
 * Where a shader keeps the value of each instruction: in a row with an entry for each sample. A row
 * is used again once its value is no longer needed, so that all of them stay in the nearest cache.
 */
final class ShaderRows {
  /** The samples in a row. */
  static final int LENGTH = 256;

  private static final int NONE = -1;

  /** For each instruction, its row, or none if only uniform values depend on it. */
  private final int[] rows;

  private int count;

  ShaderRows(Expression expression) {
    List<Instruction> instructions = expression.instructions();
    int[] lastUse = new int[instructions.size()];
    for (int i = 0; i < lastUse.length; i++) {
      for (int operand : instructions.get(i).operands()) {
        lastUse[operand] = instructions.get(i).perPoint() ? i : lastUse[operand];
      }
    }
    expression.results().forEach(result -> lastUse[result] = lastUse.length);
    rows = new int[lastUse.length];
    Deque<Integer> free = new ArrayDeque<>();
    for (int i = 0; i < rows.length; i++) {
      if (!instructions.get(i).perPoint()) {
        rows[i] = lastUse[i] > 0 ? count++ : NONE;
        continue;
      }
      rows[i] = free.isEmpty() ? count++ : free.pop();
      for (int operand : new TreeSet<>(instructions.get(i).operands())) {
        if (lastUse[operand] == i && instructions.get(operand).perPoint()) {
          free.push(rows[operand]);
        }
      }
    }
  }

  int count() {
    return count;
  }

  boolean has(int instruction) {
    return rows[instruction] != NONE;
  }

  int of(int instruction) {
    return rows[instruction];
  }
}
