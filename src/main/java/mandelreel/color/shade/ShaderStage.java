package mandelreel.color.shade;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import mandelreel.color.Shader;
import mandelreel.expression.Instruction;
import mandelreel.expression.Operator;
import mandelreel.expression.Variable;
import mandelreel.pixel.ChannelLoops;
import mandelreel.pixel.Rgb;

/**
 * Replaces a strip's colors outside the set by a {@link Shader}'s. It interprets the instructions
 * one by one, each as a vector loop over the whole strip, so nothing of a preset's text is
 * compiled.
 */
final class ShaderStage implements Stage {
  private static final ThreadLocal<Workspace> WORKSPACES = ThreadLocal.withInitial(Workspace::new);

  /** One thread's row for each instruction, and the arrays behind them. */
  private static final class Workspace {
    final RowMath math = new RowMath();

    final long[] colors = new long[Colorizer.MOST_SAMPLES];
    Row[] rows = {};
    float[][] arrays = {};
  }

  private interface Step {
    void run(Strip strip, Workspace work);
  }

  private final ChannelLoops channels = ChannelLoops.fastest();
  private final Shader shader;
  private final ShaderRows layout;
  private final long interior;
  private final Step[] steps;
  private final int[] results;

  ShaderStage(Shader shader, ColorTable palette, long interior) {
    this.shader = shader;
    this.interior = interior;
    layout = new ShaderRows(shader.expression());
    steps = new Step[shader.expression().instructions().size()];
    Arrays.setAll(steps, index -> step(index, palette));
    results = shader.expression().results().stream().mapToInt(Integer::intValue).toArray();
  }

  @Override
  public void apply(Strip strip) {
    Workspace work = WORKSPACES.get();
    if (work.rows.length < steps.length) {
      work.rows = Stream.generate(Row::new).limit(steps.length).toArray(Row[]::new);
    }
    if (work.arrays.length < layout.count()) {
      work.arrays = new float[layout.count()][Colorizer.MOST_SAMPLES];
    }
    work.math.size = strip.size;
    for (Step step : steps) {
      step.run(strip, work);
    }
    for (int i = 0; i < results.length; i++) {
      work.math.channel(work.rows[results[i]], strip.scratch);
      channels.join(strip.scratch, i, strip.counts, interior, strip.size, strip.colors, strip.at);
    }
  }

  private Step step(int index, ColorTable palette) {
    Instruction instruction = shader.expression().instructions().get(index);
    Variable variable = instruction.variable();
    if (!instruction.perPoint()) {
      return (strip, work) -> work.rows[index].set(shader.uniform(index));
    }
    if (instruction.constant() > 0) {
      // The step for a color's first channel fills in the other two as well.
      return (strip, work) -> {};
    }
    if (variable != null) {
      return load(variable, index);
    }
    List<Integer> operands = instruction.operands();
    int a = operands.get(0);
    int b = operands.get(Math.min(1, operands.size() - 1));
    int c = operands.get(operands.size() - 1);
    Operator operator = instruction.operator();
    if (operator == Operator.PALETTE) {
      return (strip, work) -> {
        palette.read(work.rows[a], strip.size, strip.scratch, work.colors);
        unpack(work.colors, 0, strip.size, index, work);
      };
    }
    if (layout.onlyScales(index)) {
      return scaling(operator, a, b, index);
    }
    return (strip, work) ->
        work.math.apply(
            operator,
            work.rows[a],
            work.rows[b],
            work.rows[c],
            work.rows[index],
            array(index, work));
  }

  private Step scaling(Operator operator, int a, int b, int index) {
    boolean first = shader.expression().instructions().get(a).perPoint();
    int row = first ? a : b;
    double number = shader.uniform(first ? b : a);
    double factor =
        switch (operator) {
          case MULTIPLY -> number;
          case DIVIDE -> 1 / number;
          case NEGATE -> -1;
          default -> operator == Operator.SUBTRACT && !first ? -1 : 1;
        };
    double addend =
        switch (operator) {
          case ADD -> number;
          case SUBTRACT -> first ? -number : number;
          default -> 0;
        };
    return (strip, work) -> work.rows[index].set(work.rows[row], factor, addend);
  }

  private Step load(Variable variable, int index) {
    return switch (variable) {
      case COUNT -> (strip, work) -> work.rows[index].set(strip.counts, 1, strip.base);
      case V -> (strip, work) -> work.rows[index].set(strip.place, 1, 0);
      case STRIPES -> (strip, work) -> work.rows[index].set(strip.stripes, 1, 0);
      case DISTANCE ->
          (strip, work) -> {
            work.math.length(strip.x, strip.y, array(index, work));
            work.rows[index].set(array(index, work), strip.screen.thousandths(), 0);
          };
      case ANGLE ->
          (strip, work) -> {
            work.math.angle(strip.x, strip.y, strip.screen, strip.scratch, array(index, work));
            work.rows[index].set(array(index, work), 1, 0);
          };
      default -> (strip, work) -> unpack(strip.colors, strip.at, strip.size, index, work);
    };
  }

  private float[] array(int instruction, Workspace work) {
    return work.arrays[layout.arrayOf(instruction)];
  }

  private void unpack(long[] colors, int from, int size, int index, Workspace work) {
    for (int channel = 0; channel < 3; channel++) {
      float[] values = array(index + channel, work);
      channels.split(colors, from, size, channel, values);
      work.rows[index + channel].set(values, 1.0 / Rgb.FULL, 0);
    }
  }
}
