package mandelreel.color.shade;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiConsumer;
import mandelreel.color.PackedSamples;
import mandelreel.color.Screen;
import mandelreel.color.Shader;
import mandelreel.expression.Instruction;
import mandelreel.expression.Operator;
import mandelreel.expression.Variable;
import mandelreel.kernel.Kernel;
import mandelreel.pixel.Rgb;
import org.jspecify.annotations.Nullable;

/**
 * Replaces a strip's colors outside the set by a {@link Shader}'s. It interprets the instructions
 * one by one, each as a vector loop over a row of samples. The rows hold doubles, which keep the
 * fraction of a count of a billion.
 */
final class ShaderStage implements Stage {
  private static final double[] NO_NUMBERS = {};
  private static final ThreadLocal<Workspace> WORKSPACES = ThreadLocal.withInitial(Workspace::new);

  /** One thread's rows, and the part of the strip that they hold. */
  private static final class Workspace {
    final List<double[]> rows = new ArrayList<>();
    final double[][] input = new double[3][];
    final double[][] output = new double[1][];
    final double[][] spare = new double[3][ShaderRows.LENGTH];
    final double[] numbers = new double[4];
    int from;
    int size;

    /** The stage whose uniform values the rows hold. */
    @Nullable ShaderStage owner;
  }

  private interface Step {
    void run(Strip strip, Workspace work);
  }

  private final Shader shader;
  private final ShaderRows rows;
  private final long interior;
  private final List<Step> steps = new ArrayList<>();
  private final ShaderKernels kernels = new ShaderKernels();
  private final Kernel channel = kernels.channel();

  ShaderStage(Shader shader, ColorTable palette, long interior) {
    this.shader = shader;
    this.interior = interior;
    rows = new ShaderRows(shader.expression());
    List<Instruction> instructions = shader.expression().instructions();
    for (int i = 0; i < instructions.size(); i++) {
      Instruction instruction = instructions.get(i);
      Variable variable = instruction.variable();
      // The step for a color's first channel also fills the rows of the next two instructions.
      if (!instruction.perPoint() || instruction.constant() > 0) {
        continue;
      }
      if (variable != null) {
        steps.add(load(variable, i));
      } else if (instruction.operator() == Operator.PALETTE) {
        steps.add(lookUp(palette, instruction.operands().get(0), i));
      } else {
        steps.add(operate(instruction, i));
      }
    }
  }

  @Override
  public void apply(Strip strip) {
    Workspace work = WORKSPACES.get();
    if (!equals(work.owner)) {
      prepare(work);
    }
    for (work.from = 0; work.from < strip.size; work.from += ShaderRows.LENGTH) {
      work.size = Math.min(ShaderRows.LENGTH, strip.size - work.from);
      for (int i = 0; i < steps.size(); i++) {
        steps.get(i).run(strip, work);
      }
      for (int i = 0; i < 3; i++) {
        work.input[0] = row(shader.expression().results().get(i), work);
        work.output[0] = work.spare[i];
        channel.pass(work.input, work.output, work.size, NO_NUMBERS);
      }
      pack(work.spare[0], work.spare[1], work.spare[2], strip, work.from, work.size);
    }
  }

  private void prepare(Workspace work) {
    work.owner = this;
    while (work.rows.size() < rows.count()) {
      work.rows.add(new double[ShaderRows.LENGTH]);
    }
    List<Instruction> instructions = shader.expression().instructions();
    for (int i = 0; i < instructions.size(); i++) {
      if (!instructions.get(i).perPoint() && rows.has(i)) {
        Arrays.fill(row(i, work), shader.uniform(i));
      }
    }
  }

  private double[] row(int instruction, Workspace work) {
    return work.rows.get(rows.of(instruction));
  }

  private Step operate(Instruction instruction, int index) {
    Kernel kernel = kernels.of(instruction.operator());
    int[] operands = instruction.operands().stream().mapToInt(Integer::intValue).toArray();
    return (strip, work) -> {
      for (int i = 0; i < operands.length; i++) {
        work.input[i] = row(operands[i], work);
      }
      work.output[0] = row(index, work);
      kernel.pass(work.input, work.output, work.size, NO_NUMBERS);
    };
  }

  private Step load(Variable variable, int index) {
    return switch (variable) {
      case COUNT -> (strip, work) -> widen(strip.counts, strip.base, work, row(index, work));
      case V ->
          (strip, work) ->
              System.arraycopy(strip.values, work.from, row(index, work), 0, work.size);
      case STRIPES -> (strip, work) -> widen(strip.stripes, 0, work, row(index, work));
      case DISTANCE ->
          measure(kernels.length(), index, (screen, numbers) -> numbers[0] = screen.thousandths());
      case ANGLE -> measure(kernels.angle(), index, ShaderStage::rightAndUp);
      default -> (strip, work) -> unpack(strip.colors, strip.at + work.from, index, work);
    };
  }

  private static void rightAndUp(Screen screen, double[] numbers) {
    numbers[0] = screen.rightX();
    numbers[1] = screen.rightY();
    numbers[2] = -screen.downX();
    numbers[3] = -screen.downY();
  }

  /** Runs a kernel on the distance estimate, with numbers that depend on the screen. */
  private Step measure(Kernel kernel, int index, BiConsumer<Screen, double[]> numbers) {
    return (strip, work) -> {
      widen(strip.x, 0, work, work.spare[0]);
      widen(strip.y, 0, work, work.spare[1]);
      numbers.accept(strip.screen, work.numbers);
      work.output[0] = row(index, work);
      kernel.pass(work.spare, work.output, work.size, work.numbers);
    };
  }

  private Step lookUp(ColorTable palette, int places, int index) {
    return (strip, work) -> {
      palette.read(row(places, work), work.size, strip.shaderColors);
      unpack(strip.shaderColors, 0, index, work);
    };
  }

  private static void widen(float[] values, double offset, Workspace work, double[] row) {
    int from = work.from;
    for (int i = 0; i < work.size; i++) {
      row[i] = values[from + i] + offset;
    }
  }

  private void unpack(long[] colors, int from, int index, Workspace work) {
    double[] red = row(index, work);
    double[] green = row(index + 1, work);
    double[] blue = row(index + 2, work);
    for (int i = 0; i < work.size; i++) {
      long color = colors[from + i];
      red[i] = Rgb.red(color) * (1.0 / Rgb.FULL);
      green[i] = Rgb.green(color) * (1.0 / Rgb.FULL);
      blue[i] = Rgb.blue(color) * (1.0 / Rgb.FULL);
    }
  }

  private void pack(double[] red, double[] green, double[] blue, Strip strip, int from, int size) {
    float[] counts = strip.counts;
    long[] colors = strip.colors;
    int at = strip.at + from;
    for (int i = 0; i < size; i++) {
      long color = Rgb.of(lowBits(red[i]), lowBits(green[i]), lowBits(blue[i]));
      colors[at + i] = counts[from + i] < PackedSamples.INSIDE ? color : interior;
    }
  }

  private static int lowBits(double rounded) {
    return (int) Double.doubleToRawLongBits(rounded);
  }
}
