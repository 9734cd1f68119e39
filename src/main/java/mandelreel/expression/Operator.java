package mandelreel.expression;

import java.util.EnumSet;
import java.util.List;
import java.util.Locale;

/** What an {@link Instruction} does. The functions mean what they do in GLSL. */
public enum Operator {
  CONSTANT(0),
  VARIABLE(0),
  NEGATE(1),
  ADD(2),
  SUBTRACT(2),
  MULTIPLY(2),
  DIVIDE(2),
  POWER(2),
  LESS(2),
  SIN(1),
  COS(1),
  ABS(1),
  SQRT(1),
  LOG(1),
  EXP(1),
  FLOOR(1),
  FRACT(1),
  MIN(2),
  MAX(2),
  CLAMP(3),
  MIX(3),
  STEP(2),
  SMOOTHSTEP(3),
  /** The integral of its operand over the time so far. */
  SUM(1),
  /** One channel of the palette's color at a place. */
  PALETTE(1),
  RGB(3),
  /** The red of a hue, saturation and value. The other channels are that of a shifted hue. */
  HSV(3);

  /** Those that an expression calls by name. */
  static final List<Operator> FUNCTIONS = List.copyOf(EnumSet.range(SIN, SUM));

  /** Those and the ones that make colors, which only a shader may call. */
  static final List<Operator> SHADER_FUNCTIONS = List.copyOf(EnumSet.range(SIN, HSV));

  private final int arity;

  Operator(int arity) {
    this.arity = arity;
  }

  public int arity() {
    return arity;
  }

  /** The result for these operands, of which those beyond its arity are ignored. */
  public double apply(double a, double b, double c) {
    return switch (this) {
      case NEGATE -> -a;
      case ADD -> a + b;
      case SUBTRACT -> a - b;
      case MULTIPLY -> a * b;
      case DIVIDE -> a / b;
      case POWER -> StrictMath.pow(a, b);
      case LESS -> a < b ? 1 : 0;
      case SIN -> StrictMath.sin(a);
      case COS -> StrictMath.cos(a);
      case ABS -> Math.abs(a);
      case SQRT -> Math.sqrt(a);
      case LOG -> StrictMath.log(a);
      case EXP -> StrictMath.exp(a);
      case FLOOR -> Math.floor(a);
      case FRACT -> a - Math.floor(a);
      case MIN -> Math.min(a, b);
      case MAX -> Math.max(a, b);
      case CLAMP -> Math.min(Math.max(a, b), c);
      case MIX -> a * (1 - c) + b * c;
      case STEP -> b < a ? 0 : 1;
      case SMOOTHSTEP -> smoothstep((c - a) / (b - a));
      case HSV -> c * (1 - b * Math.min(Math.max(2 - Math.abs(6 * (a - Math.floor(a)) - 3), 0), 1));
      default -> throw new IllegalStateException(this + " needs more than its operands");
    };
  }

  /** Rises from 0 to 1 as x does, with no corner at either end. */
  public static double smoothstep(double x) {
    double within = Math.min(Math.max(x, 0), 1);
    return within * within * (3 - 2 * within);
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
