package mandelreel.kernel;

import static org.objectweb.asm.Opcodes.ACC_FINAL;
import static org.objectweb.asm.Opcodes.ACC_STATIC;
import static org.objectweb.asm.Opcodes.ALOAD;
import static org.objectweb.asm.Opcodes.ASTORE;
import static org.objectweb.asm.Opcodes.CHECKCAST;
import static org.objectweb.asm.Opcodes.DUP;
import static org.objectweb.asm.Opcodes.GETSTATIC;
import static org.objectweb.asm.Opcodes.INVOKEINTERFACE;
import static org.objectweb.asm.Opcodes.INVOKEVIRTUAL;
import static org.objectweb.asm.Opcodes.POP;
import static org.objectweb.asm.Opcodes.PUTSTATIC;
import static org.objectweb.asm.Opcodes.RETURN;
import static org.objectweb.asm.Opcodes.SWAP;

import java.util.List;
import java.util.Locale;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.MethodVisitor;

/**
 * The instructions for the Vector API. Every result is cast to its exact class, for the reason that
 * {@link ExactCasts} gives.
 */
final class VectorBytecode extends Bytecode {
  private static final String API = "jdk/incubator/vector/";
  private static final String DOUBLES = "DoubleVector";
  private static final String LONGS = "LongVector";
  private static final String MASKS = "VectorMask";
  private static final String ANY = type("Vector");
  private static final String SPECIES = type("VectorSpecies");
  private static final String CLASS = "Ljava/lang/Class;";

  private final String owner;
  private final int width;

  /** Also gives the class a constant for each exact class, which is named after its public one. */
  VectorBytecode(MethodVisitor code, ClassWriter writer, String owner, int width) {
    super(code);
    this.owner = owner;
    this.width = width;
    MethodVisitor start = writer.visitMethod(ACC_STATIC, "<clinit>", "()V", null, null);
    for (String kind : List.of(DOUBLES, LONGS, MASKS)) {
      writer.visitField(ACC_STATIC | ACC_FINAL, kind, CLASS, null, null);
      species(start, kind.equals(LONGS) ? LONGS : DOUBLES);
      String getter = kind.equals(MASKS) ? "maskType" : "vectorType";
      start.visitMethodInsn(INVOKEINTERFACE, API + "VectorSpecies", getter, "()" + CLASS, true);
      start.visitFieldInsn(PUTSTATIC, owner, kind, CLASS);
    }
    start.visitInsn(RETURN);
    start.visitMaxs(0, 0);
  }

  @Override
  int width() {
    return width;
  }

  @Override
  void push(int variable, boolean mask) {
    code.visitVarInsn(ALOAD, variable);
  }

  @Override
  void pop(int variable, boolean mask) {
    cast(mask ? MASKS : DOUBLES);
    code.visitVarInsn(ASTORE, variable);
  }

  @Override
  void spread(int variable) {
    species(code, DOUBLES);
    super.push(variable, false);
    call(API + DOUBLES, "broadcast", "(" + SPECIES + "D)" + type(DOUBLES));
  }

  @Override
  void either() {
    invoke(MASKS, "or", type(MASKS), type(MASKS));
    cast(MASKS);
  }

  @Override
  void anyTrue() {
    invoke(MASKS, "anyTrue", "", "Z");
  }

  @Override
  void trueCount() {
    invoke(MASKS, "trueCount", "", "I");
  }

  @Override
  void load(int row, int strand) {
    species(code, DOUBLES);
    address(row, strand);
    call(API + DOUBLES, "fromArray", "(" + SPECIES + "[DI)" + type(DOUBLES));
  }

  @Override
  void store(int variable, int row, int strand) {
    push(variable, false);
    address(row, strand);
    invoke(DOUBLES, "intoArray", "[DI", "V");
  }

  @Override
  void operate(Value value, int[] operands) {
    String name = value.op.name().toLowerCase(Locale.ROOT);
    switch (value.op) {
      case ADD, SUB, MUL, DIV, FMA, NEG, ABS, SQRT -> {
        pushAll(value, operands);
        invoke(DOUBLES, name, ANY.repeat(operands.length - 1), type(DOUBLES));
      }
      case AND -> {
        pushAll(value, operands);
        invoke(MASKS, name, type(MASKS), type(MASKS));
      }
      case SELECT -> {
        pushAll(value, operands);
        invoke(DOUBLES, "blend", ANY + type(MASKS), type(DOUBLES));
      }
      case AT_MOST -> {
        push(operands[0], false);
        String kind = operator("LE", "Comparison");
        push(operands[1], false);
        invoke(DOUBLES, "compare", kind + ANY, type(MASKS));
      }
      default -> super.operate(value, operands);
    }
  }

  @Override
  void bits(int shift, long kept, long set) {
    invoke(DOUBLES, "reinterpretAsLongs", "", type(LONGS));
    cast(LONGS);
    if (shift > 0) {
      String kind = operator("LSHR", "Binary");
      withLong("lanewise", kind, shift);
    }
    withLong("and", "", kept);
    withLong("or", "", set);
    invoke(LONGS, "reinterpretAsDoubles", "", type(DOUBLES));
  }

  private void withLong(String name, String otherParameters, long constant) {
    code.visitLdcInsn(constant);
    invoke(LONGS, name, otherParameters + "J", type(LONGS));
    cast(LONGS);
  }

  /** Pushes one of {@code VectorOperators}, and returns its descriptor. */
  private String operator(String name, String kind) {
    String descriptor = type("VectorOperators$" + kind);
    code.visitFieldInsn(GETSTATIC, API + "VectorOperators", name, descriptor);
    return descriptor;
  }

  private void species(MethodVisitor method, String kind) {
    method.visitFieldInsn(GETSTATIC, API + kind, "SPECIES_" + width * Double.SIZE, SPECIES);
  }

  private void cast(String kind) {
    cast(code, owner, kind, API + kind);
  }

  /** Casts the top of the stack to the class in a constant, and leaves it there with a type. */
  static void cast(MethodVisitor code, String owner, String constant, String type) {
    code.visitFieldInsn(GETSTATIC, owner, constant, CLASS);
    code.visitInsn(SWAP);
    code.visitMethodInsn(
        INVOKEVIRTUAL, "java/lang/Class", "cast", "(Ljava/lang/Object;)Ljava/lang/Object;", false);
    code.visitTypeInsn(CHECKCAST, type);
    // JDK 17 also boxes a mask that might be null. Asking for its class shows that it is not.
    code.visitInsn(DUP);
    code.visitMethodInsn(INVOKEVIRTUAL, "java/lang/Object", "getClass", "()" + CLASS, false);
    code.visitInsn(POP);
  }

  private void invoke(String kind, String name, String parameters, String result) {
    code.visitMethodInsn(INVOKEVIRTUAL, API + kind, name, "(" + parameters + ")" + result, false);
  }

  private static String type(String kind) {
    return "L" + API + kind + ";";
  }
}
