package mandelreel.expression;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One step of an {@link Expression}.
 *
 * @param operands the indices of earlier instructions
 * @param constant for {@link Operator#CONSTANT}
 * @param variable for {@link Operator#VARIABLE}
 */
public record Instruction(
    Operator operator, List<Integer> operands, double constant, @Nullable Variable variable) {
  /** The value of its nth operand among those of all instructions; zero if it has no such. */
  double operand(int n, double[] values) {
    return n < operands.size() ? values[operands.get(n)] : 0;
  }
}
