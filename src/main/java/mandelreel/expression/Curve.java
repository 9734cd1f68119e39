package mandelreel.expression;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * An expression as a function of time. Safe for any number of threads.
 *
 * <p>Each {@code sum} is tabulated by the midpoint rule, as far as it has been asked for. The steps
 * do not depend on the frame rate, so a draft gets the same values as the video.
 */
public final class Curve {
  private static final double FINEST_STEP = 1.0 / 128;

  /** Steps get longer in a video of hours, which bounds the time and the memory for a table. */
  private static final double MOST_STEPS = 1 << 20;

  private static final double MOST_INSTRUCTIONS_RUN = 1 << 24;

  /** Where the variables come from. */
  public interface Inputs {
    double value(Variable variable, double seconds);
  }

  private final Expression expression;
  private final Inputs inputs;

  /** The indices of the sums. */
  private final List<Integer> sums;

  /** Those of the instructions that the sums need, and their own. */
  private final int[] summed;

  private final double step;

  /** A row for each step, with the value of each sum at its start. */
  private double[] table;

  private int rows = 1;

  /** The curve for a video of so many seconds. */
  public Curve(Expression expression, Inputs inputs, double length) {
    this.expression = expression;
    this.inputs = inputs;
    List<Instruction> instructions = expression.instructions();
    sums =
        IntStream.range(0, instructions.size())
            .filter(i -> instructions.get(i).operator() == Operator.SUM)
            .boxed()
            .toList();
    summed = Expression.needed(instructions, sums).stream().toArray();
    step = step(length, summed.length);
    table = new double[sums.size()];
  }

  /** The seconds between the rows of a table, each of which takes so many instructions. */
  public static double step(double length, int instructions) {
    double most = Math.min(MOST_STEPS, MOST_INSTRUCTIONS_RUN / instructions);
    double step = FINEST_STEP;
    while (length / step > most) {
      step *= 2;
    }
    return step;
  }

  /** The result, or zero where that is not finite. */
  public double at(double seconds) {
    return finite(values(seconds)[expression.results().get(0)]);
  }

  /** The value of each instruction; zero for those that differ from point to point. */
  public double[] values(double seconds) {
    double[] values = new double[expression.instructions().size()];
    for (int i = 0, sum = 0; i < values.length; i++) {
      Instruction instruction = expression.instructions().get(i);
      values[i] =
          instruction.operator() == Operator.SUM
              ? integral(sum++, seconds)
              : evaluate(instruction, values, seconds);
    }
    return values;
  }

  private double evaluate(Instruction instruction, double[] values, double seconds) {
    if (instruction.perPoint()) {
      return 0;
    }
    Variable variable = instruction.variable();
    if (variable != null) {
      return inputs.value(variable, seconds);
    }
    if (instruction.operator() == Operator.CONSTANT) {
      return instruction.constant();
    }
    return instruction
        .operator()
        .apply(
            instruction.operand(0, values),
            instruction.operand(1, values),
            instruction.operand(2, values));
  }

  private synchronized double integral(int sum, double seconds) {
    int row = (int) Math.max(0, seconds / step);
    while (rows < row + 2) {
      addRow();
    }
    double before = table[row * sums.size() + sum];
    return before + (table[(row + 1) * sums.size() + sum] - before) * (seconds / step - row);
  }

  private void addRow() {
    int width = sums.size();
    if (table.length < (rows + 1) * width) {
      table = Arrays.copyOf(table, 2 * table.length);
    }
    double[] values = new double[summed[summed.length - 1] + 1];
    int at = rows * width;
    for (int i : summed) {
      Instruction instruction = expression.instructions().get(i);
      if (instruction.operator() == Operator.SUM) {
        double gain = step * finite(instruction.operand(0, values));
        // An outer sum sees this one as it is in the middle of the step.
        values[i] = table[at - width] + gain / 2;
        table[at] = table[at - width] + gain;
        at++;
      } else {
        values[i] = evaluate(instruction, values, (rows - 0.5) * step);
      }
    }
    rows++;
  }

  private static double finite(double value) {
    return Double.isFinite(value) ? value : 0;
  }
}
