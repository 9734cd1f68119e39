package mandelreel.kernel;

import static org.objectweb.asm.Opcodes.AALOAD;
import static org.objectweb.asm.Opcodes.ALOAD;
import static org.objectweb.asm.Opcodes.ASTORE;
import static org.objectweb.asm.Opcodes.DADD;
import static org.objectweb.asm.Opcodes.DALOAD;
import static org.objectweb.asm.Opcodes.DASTORE;
import static org.objectweb.asm.Opcodes.DDIV;
import static org.objectweb.asm.Opcodes.DLOAD;
import static org.objectweb.asm.Opcodes.DMUL;
import static org.objectweb.asm.Opcodes.DNEG;
import static org.objectweb.asm.Opcodes.DSTORE;
import static org.objectweb.asm.Opcodes.DSUB;
import static org.objectweb.asm.Opcodes.IADD;
import static org.objectweb.asm.Opcodes.IAND;
import static org.objectweb.asm.Opcodes.ILOAD;
import static org.objectweb.asm.Opcodes.IMUL;
import static org.objectweb.asm.Opcodes.INVOKESTATIC;
import static org.objectweb.asm.Opcodes.IOR;
import static org.objectweb.asm.Opcodes.ISTORE;
import static org.objectweb.asm.Opcodes.LAND;
import static org.objectweb.asm.Opcodes.LOR;
import static org.objectweb.asm.Opcodes.LUSHR;

import org.objectweb.asm.MethodVisitor;

/** The instructions for one lane at a time. {@link VectorBytecode} gives the same bits. */
class Bytecode {
  static final String KERNEL = "mandelreel/kernel/Kernel";

  // The variables of Kernel.work: its parameters, and two counters.
  static final int INPUT = 1;
  static final int OUTPUT = 2;
  static final int LANE = 3;
  static final int END = 4;
  static final int NUMBERS = 5;
  static final int COUNT = 6;
  static final int ROUND = 7;
  static final int FIRST_FREE = 8;

  private static final int MANTISSA_BITS = 52;

  final MethodVisitor code;

  Bytecode(MethodVisitor code) {
    this.code = code;
  }

  int width() {
    return 1;
  }

  void push(int variable, boolean mask) {
    code.visitVarInsn(mask ? ILOAD : DLOAD, variable);
  }

  void pop(int variable, boolean mask) {
    code.visitVarInsn(mask ? ISTORE : DSTORE, variable);
  }

  /** Pushes a plain double in all lanes. */
  void spread(int variable) {
    push(variable, false);
  }

  /** Joins the two masks on the stack. */
  void either() {
    code.visitInsn(IOR);
  }

  /** Turns the mask on the stack into a boolean. */
  void anyTrue() {}

  /** Turns it into an int. */
  void trueCount() {}

  /** Pushes the number at an index that moves on by a stride in each round. */
  final void number(int index, int stride) {
    code.visitVarInsn(ALOAD, NUMBERS);
    code.visitLdcInsn(index);
    code.visitVarInsn(ILOAD, ROUND);
    code.visitLdcInsn(stride);
    code.visitInsn(IMUL);
    code.visitInsn(IADD);
    code.visitInsn(DALOAD);
  }

  /** Puts a row of the input or the output into a variable, by which the methods below know it. */
  final void fetchRow(int side, int index, int variable) {
    code.visitVarInsn(ALOAD, side);
    code.visitLdcInsn(index);
    code.visitInsn(AALOAD);
    code.visitVarInsn(ASTORE, variable);
  }

  void load(int row, int strand) {
    address(row, strand);
    code.visitInsn(DALOAD);
  }

  void store(int variable, int row, int strand) {
    address(row, strand);
    push(variable, false);
    code.visitInsn(DASTORE);
  }

  /** Pushes a row, and the index of a strand's first lane. */
  final void address(int row, int strand) {
    code.visitVarInsn(ALOAD, row);
    code.visitVarInsn(ILOAD, LANE);
    code.visitLdcInsn(strand * width());
    code.visitInsn(IADD);
  }

  /** Pushes a value whose operands are in these variables. */
  void operate(Value value, int[] operands) {
    pushAll(value, operands);
    switch (value.op) {
      case ADD -> code.visitInsn(DADD);
      case SUB -> code.visitInsn(DSUB);
      case MUL -> code.visitInsn(DMUL);
      case DIV -> code.visitInsn(DDIV);
      case NEG -> code.visitInsn(DNEG);
      case AND -> code.visitInsn(IAND);
      case FMA -> call("java/lang/Math", "fma", "(DDD)D");
      case ABS -> call("java/lang/Math", "abs", "(D)D");
      case SQRT -> call("java/lang/Math", "sqrt", "(D)D");
      case AT_MOST -> call(KERNEL, "atMost", "(DD)Z");
      case SELECT -> call(KERNEL, "select", "(DDZ)D");
      case SIGN -> bits(0, Long.MIN_VALUE, Double.doubleToRawLongBits(1));
      // From 1 up to 2.
      case MANTISSA -> bits(0, (1L << MANTISSA_BITS) - 1, Double.doubleToRawLongBits(1));
      // The biased exponent plus 2^52, which takes no conversion.
      case EXPONENT -> bits(MANTISSA_BITS, 0x7ff, Double.doubleToRawLongBits(0x1p52));
      default -> throw new IllegalArgumentException(value.op.name());
    }
  }

  final void pushAll(Value value, int[] operands) {
    for (int i = 0; i < operands.length; i++) {
      push(operands[i], value.operands.get(i).isMask());
    }
  }

  /** Shifts the bits of the value on the stack to the right, keeps some, and sets others. */
  void bits(int shift, long kept, long set) {
    call("java/lang/Double", "doubleToRawLongBits", "(D)J");
    code.visitLdcInsn(shift);
    code.visitInsn(LUSHR);
    code.visitLdcInsn(kept);
    code.visitInsn(LAND);
    code.visitLdcInsn(set);
    code.visitInsn(LOR);
    call("java/lang/Double", "longBitsToDouble", "(J)D");
  }

  final void call(String owner, String name, String descriptor) {
    code.visitMethodInsn(INVOKESTATIC, owner, name, descriptor, false);
  }
}
