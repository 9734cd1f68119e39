package mandelreel.expression;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One step of an {@link Expression}.
 *
 * @param operands the indices of earlier instructions
 * @param constant for {@link Operator#CONSTANT}; for a part of a color, its channel from 0 to 2
 * @param variable for {@link Operator#VARIABLE}
 * @param perPoint whether its value differs from point to point of a picture
 */
public record Instruction(
    Operator operator,
    List<Integer> operands,
    double constant,
    @Nullable Variable variable,
    boolean perPoint) {
  /** The value of its nth operand among those of all instructions; zero if it has no such. */
  double operand(int n, double[] values) {
    return n < operands.size() ? values[operands.get(n)] : 0;
  }
}
