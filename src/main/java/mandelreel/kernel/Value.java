package mandelreel.kernel;

import java.util.List;

/**
 * A double in each lane, as an expression that a {@link Recipe} can use. Adding {@link #ZERO} and
 * multiplying by it or by {@link #ONE} cost nothing, so a general formula also serves its special
 * cases.
 */
public final class Value {
  public static final Value ZERO = of(0);
  public static final Value ONE = of(1);

  /** A polynomial P, from its highest power down, with log2(1 + t) = t + t (1 - t) P(t). */
  private static final double[] LOG2 = {
    0.0258414, -0.095956346, 0.181948795, -0.275600287, 0.442544941
  };

  enum Op {
    CONSTANT,
    NUMBER,
    ROUND_NUMBER,
    INPUT,
    OUTPUT,
    CARRIED,
    ADD,
    SUB,
    MUL,
    DIV,
    FMA,
    NEG,
    ABS,
    SQRT,
    SIGN,
    MANTISSA,
    EXPONENT,
    AT_MOST,
    AND,
    SELECT
  }

  /** True or false in each lane. It must depend on the lanes. */
  public static final class Condition {
    final Value mask;

    private Condition(Value mask) {
      this.mask = mask;
    }

    public Condition and(Condition other) {
      return new Condition(new Value(Op.AND, 0, mask, other.mask));
    }

    public Value select(Value ifTrue, Value ifFalse) {
      return new Value(Op.SELECT, 0, ifFalse, ifTrue, mask);
    }
  }

  final Op op;

  /** A constant, or the index of a row or a number. */
  final double argument;

  final List<Value> operands;

  /** Whether it may differ from lane to lane. If not, it is worked out once for all of them. */
  final boolean perLane;

  /** Whether it may differ from round to round. If not, it is worked out before the first. */
  final boolean perRound;

  Value(Op op, double argument, Value... operands) {
    this.op = op;
    this.argument = argument;
    this.operands = List.of(operands);
    boolean lanes = op == Op.INPUT || op == Op.OUTPUT || op == Op.CARRIED;
    boolean rounds = op == Op.ROUND_NUMBER || op == Op.CARRIED;
    for (Value operand : operands) {
      lanes |= operand.perLane;
      rounds |= operand.perRound;
    }
    perLane = lanes;
    perRound = rounds;
  }

  public static Value of(double constant) {
    return new Value(Op.CONSTANT, constant);
  }

  public Value plus(Value other) {
    return this == ZERO ? other : other == ZERO ? this : new Value(Op.ADD, 0, this, other);
  }

  public Value minus(Value other) {
    return other == ZERO ? this : new Value(Op.SUB, 0, this, other);
  }

  public Value times(Value other) {
    if (this == ZERO || other == ZERO) {
      return ZERO;
    }
    return this == ONE ? other : other == ONE ? this : new Value(Op.MUL, 0, this, other);
  }

  public Value times(double constant) {
    return times(of(constant));
  }

  public Value twice() {
    return plus(this);
  }

  public Value over(Value other) {
    return new Value(Op.DIV, 0, this, other);
  }

  /** {@code this * factor + addend}, rounded once. */
  public Value fma(Value factor, Value addend) {
    Value product = times(factor);
    boolean trivial = addend == ZERO || product == ZERO || this == ONE || factor == ONE;
    return trivial ? product.plus(addend) : new Value(Op.FMA, 0, this, factor, addend);
  }

  public Value negated() {
    return this == ZERO ? ZERO : new Value(Op.NEG, 0, this);
  }

  public Value abs() {
    return new Value(Op.ABS, 0, this);
  }

  /** One, with the sign of this. */
  public Value sign() {
    return new Value(Op.SIGN, 0, this);
  }

  public Value sqrt() {
    return new Value(Op.SQRT, 0, this);
  }

  /** Within 3e-6, continuous, always finite, and blind to the sign. */
  public Value log2() {
    Value t = new Value(Op.MANTISSA, 0, this).minus(ONE);
    Value exponent = new Value(Op.EXPONENT, 0, this).minus(of(0x1p52 + 1023));
    Value sum = ZERO;
    for (double coefficient : LOG2) {
      sum = sum.fma(t, of(coefficient));
    }
    return t.minus(t.times(t)).fma(sum, t.plus(exponent));
  }

  /** False if either is NaN. */
  public Condition atMost(Value bound) {
    return new Condition(new Value(Op.AT_MOST, 0, this, bound));
  }

  boolean isMask() {
    return op == Op.AT_MOST || op == Op.AND;
  }
}
