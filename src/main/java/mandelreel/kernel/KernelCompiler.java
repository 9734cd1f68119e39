package mandelreel.kernel;

import static org.objectweb.asm.Opcodes.ACC_FINAL;
import static org.objectweb.asm.Opcodes.ALOAD;
import static org.objectweb.asm.Opcodes.IADD;
import static org.objectweb.asm.Opcodes.ICONST_0;
import static org.objectweb.asm.Opcodes.ICONST_1;
import static org.objectweb.asm.Opcodes.IFEQ;
import static org.objectweb.asm.Opcodes.IF_ICMPLT;
import static org.objectweb.asm.Opcodes.ILOAD;
import static org.objectweb.asm.Opcodes.INVOKESPECIAL;
import static org.objectweb.asm.Opcodes.IOR;
import static org.objectweb.asm.Opcodes.IRETURN;
import static org.objectweb.asm.Opcodes.ISTORE;
import static org.objectweb.asm.Opcodes.ISUB;
import static org.objectweb.asm.Opcodes.IUSHR;
import static org.objectweb.asm.Opcodes.RETURN;
import static org.objectweb.asm.Opcodes.V17;

import java.lang.invoke.MethodHandles;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import mandelreel.kernel.Recipe.Carried;
import mandelreel.machine.Vectorization;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Label;
import org.objectweb.asm.MethodVisitor;

/**
 * Turns a recipe into a hidden class. Each value gets a local variable, and the JIT does the rest.
 *
 * <p>A round must wait for the one before, which would leave the processor idle most of the time.
 * So a loop of rounds works on up to four vectors, or four plain doubles, side by side. Each of
 * those is a <i>strand</i>.
 */
final class KernelCompiler {
  private static final int MOST_STRANDS = 4;

  /** Strands are added while all their carried values number no more than this, of 16 registers. */
  private static final int MOST_CARRIED = 8;

  /** Processors with vectors of eight doubles have twice the registers. */
  private static final int MOST_CARRIED_IF_WIDE = 16;

  /**
   * And while they have no more operations in a round than this, since the JIT is slow on vector
   * code.
   */
  private static final int USUAL_OPERATIONS = 110;

  /** With many more, the JIT would give up on vector code. */
  private static final int MOST_VECTOR_OPERATIONS = 200;

  private final Recipe recipe;
  private final MethodVisitor code;
  private final Bytecode plain;
  private final Bytecode lanes;
  private final int strands;

  /** The variables that hold values: for each strand, and last those that are the same in all. */
  private final List<Map<Value, Integer>> variables = new ArrayList<>();

  /** Those in which a value that is the same in all lanes has been spread over them. */
  private final Map<Value, Integer> spread = new HashMap<>();

  private final Map<Integer, Integer> rows = new HashMap<>();

  /** For each strand, the variables in which carried values pass from round to round. */
  private final int[][] carriers;

  /** A mask that is true wherever the code that is being written runs. */
  private @Nullable Value knownToHold;

  private int nextVariable = Bytecode.FIRST_FREE;

  private KernelCompiler(Recipe recipe, MethodVisitor code, Bytecode lanes, int strands) {
    this.recipe = recipe;
    this.code = code;
    this.lanes = lanes;
    this.strands = strands;
    plain = new Bytecode(code);
    carriers = new int[strands][recipe.carried.size()];
    for (int i = 0; i <= strands; i++) {
      variables.add(new HashMap<>());
    }
  }

  static Kernel compile(String name, Recipe recipe, int wantedWidth) {
    Set<Value> values = recipe.laneValues();
    int width = suitsVectors(values, wantedWidth) ? wantedWidth : 1;
    int strands =
        recipe.carried.isEmpty() || (width == 1 && recipe.goesOn != null) ? 1 : MOST_STRANDS;
    int perRound = recipe.roundValues().size();
    int mostCarried = width == 8 ? MOST_CARRIED_IF_WIDE : MOST_CARRIED;
    while (strands > 1
        && (strands * recipe.carried.size() > mostCarried
            || strands * perRound > USUAL_OPERATIONS)) {
      strands /= 2;
    }
    // The JIT's directives know vector code by this name.
    String type =
        "mandelreel/kernel/" + (width > 1 ? "Vector_" : "Plain_") + name.replaceAll("\\W+", "_");
    ClassWriter writer = new ClassWriter(ClassWriter.COMPUTE_FRAMES);
    writer.visit(V17, ACC_FINAL, type, null, Bytecode.KERNEL, null);
    writeConstructor(writer, recipe.carried.isEmpty() ? 0 : strands * width);
    MethodVisitor code = writer.visitMethod(0, "work", "([[D[[DII[D)I", null, null);
    Bytecode lanes = width > 1 ? new VectorBytecode(code, writer, type, width) : new Bytecode(code);
    new KernelCompiler(recipe, code, lanes, strands).writeWork();
    Kernel kernel = load(writer.toByteArray());
    if (width > 1) {
      warmUp(kernel, recipe, width);
    }
    return kernel;
  }

  private static void warmUp(Kernel kernel, Recipe recipe, int width) {
    double[][] rows = new double[Kernel.MOST_ROWS][Vectorization.WARMING_VECTORS * width];
    double[] numbers =
        new double[recipe.numbers + Vectorization.WARMING_VECTORS * recipe.roundNumbers];
    int perVector = recipe.carried.isEmpty() ? width : 1;
    Vectorization.warmUp(vectors -> kernel.work(rows, rows, 0, vectors * perVector, numbers));
  }

  private static Kernel load(byte[] bytes) {
    try {
      return MethodHandles.lookup()
          .defineHiddenClass(bytes, true)
          .lookupClass()
          .asSubclass(Kernel.class)
          .getDeclaredConstructor()
          .newInstance();
    } catch (ReflectiveOperationException e) {
      throw new IllegalStateException(e);
    }
  }

  private static boolean suitsVectors(Set<Value> values, int width) {
    for (Value value : values) {
      if (value.isMask() && !Kernel.hasConditions(width)) {
        return false;
      }
    }
    return values.size() <= MOST_VECTOR_OPERATIONS;
  }

  private static void writeConstructor(ClassWriter writer, int group) {
    MethodVisitor code = writer.visitMethod(0, "<init>", "()V", null, null);
    code.visitVarInsn(ALOAD, 0);
    code.visitLdcInsn(group);
    code.visitMethodInsn(INVOKESPECIAL, Bytecode.KERNEL, "<init>", "(I)V", false);
    code.visitInsn(RETURN);
    code.visitMaxs(0, 0);
  }

  private void writeWork() {
    for (int counter : new int[] {Bytecode.COUNT, Bytecode.ROUND}) {
      code.visitInsn(ICONST_0);
      code.visitVarInsn(ISTORE, counter);
    }
    Label end = new Label();
    code.visitVarInsn(ILOAD, Bytecode.END);
    code.visitJumpInsn(IFEQ, end);
    if (recipe.carried.isEmpty()) {
      writePass();
    } else {
      writeRounds();
    }
    code.visitLabel(end);
    code.visitVarInsn(ILOAD, Bytecode.COUNT);
    code.visitInsn(IRETURN);
    code.visitMaxs(0, 0);
  }

  private void writePass() {
    // The JIT would not move these out of the loop.
    for (Value value : recipe.laneValues()) {
      for (Value operand : value.operands) {
        if (!operand.perLane) {
          laneVariable(operand, 0);
        }
      }
      if (value.op == Value.Op.INPUT || value.op == Value.Op.OUTPUT) {
        row(value.op == Value.Op.INPUT ? Bytecode.INPUT : Bytecode.OUTPUT, (int) value.argument);
      }
    }
    for (int row : recipe.stores.keySet()) {
      row(Bytecode.OUTPUT, row);
    }
    Label top = new Label();
    code.visitLabel(top);
    writeResults(0);
    code.visitIincInsn(Bytecode.LANE, lanes.width());
    code.visitVarInsn(ILOAD, Bytecode.LANE);
    jumpWhileBelowEnd(top);
  }

  private void writeRounds() {
    for (int strand = 0; strand < strands; strand++) {
      for (Carried carried : recipe.carried) {
        pushLanes(carried.first(), strand);
        carriers[strand][(int) carried.value().argument] = keep(lanes, false);
        hoist(carried.next(), strand, new HashSet<>());
      }
    }
    Label top = new Label();
    code.visitLabel(top);
    Label done = new Label();
    if (recipe.goesOn != null && lanes.width() == 1) {
      // A single lane simply leaves the loop.
      pushLanes(recipe.goesOn.mask, 0);
      code.visitJumpInsn(IFEQ, done);
      knownToHold = recipe.goesOn.mask;
    }
    for (int strand = 0; strand < strands; strand++) {
      writeRound(strand);
    }
    code.visitIincInsn(Bytecode.ROUND, 1);
    code.visitVarInsn(ILOAD, Bytecode.ROUND);
    if (recipe.goesOn != null && lanes.width() > 1) {
      // One test serves both ways out, or the JIT would discard the loop when the rare one is first
      // taken. So once no lane goes on, the round counts as the last there can be.
      pushLanes(recipe.goesOn.mask, 0);
      for (int strand = 1; strand < strands; strand++) {
        pushLanes(recipe.goesOn.mask, strand);
        lanes.either();
      }
      lanes.anyTrue();
      code.visitInsn(ICONST_1);
      code.visitInsn(ISUB);
      code.visitInsn(ICONST_1);
      code.visitInsn(IUSHR);
      code.visitInsn(IOR);
    }
    jumpWhileBelowEnd(top);
    code.visitLabel(done);
    knownToHold = null;
    for (int strand = 0; strand < strands; strand++) {
      variables.get(strand).keySet().removeIf(value -> value.perRound);
      writeResults(strand);
    }
  }

  /** Works out beforehand those parts of a value that no round changes. */
  private void hoist(Value value, int strand, Set<Value> seen) {
    if (!value.perRound) {
      variable(value, strand);
    } else if (seen.add(value)) {
      for (Value operand : value.operands) {
        hoist(operand, strand, seen);
      }
    }
  }

  private void writeRound(int strand) {
    if (recipe.goesOn != null) {
      variable(recipe.goesOn.mask, strand);
    }
    for (Carried carried : recipe.carried) {
      pushLanes(carried.next(), strand);
    }
    for (int i = recipe.carried.size() - 1; i >= 0; i--) {
      lanes.pop(carriers[strand][i], false);
    }
  }

  private void writeResults(int strand) {
    if (recipe.counted != null) {
      pushLanes(recipe.counted.mask, strand);
      lanes.trueCount();
      code.visitVarInsn(ILOAD, Bytecode.COUNT);
      code.visitInsn(IADD);
      code.visitVarInsn(ISTORE, Bytecode.COUNT);
    }
    Map<Integer, Integer> results = new LinkedHashMap<>();
    for (Map.Entry<Integer, Value> store : recipe.stores.entrySet()) {
      results.put(store.getKey(), laneVariable(store.getValue(), strand));
    }
    for (Map.Entry<Integer, Integer> result : results.entrySet()) {
      lanes.store(result.getValue(), row(Bytecode.OUTPUT, result.getKey()), strand);
    }
  }

  private void jumpWhileBelowEnd(Label top) {
    code.visitVarInsn(ILOAD, Bytecode.END);
    code.visitJumpInsn(IF_ICMPLT, top);
  }

  private void pushLanes(Value value, int strand) {
    lanes.push(laneVariable(value, strand), value.isMask());
  }

  /** The variable that holds a value in every lane of a strand. */
  private int laneVariable(Value value, int strand) {
    if (value.perLane) {
      return variable(value, strand);
    }
    Integer known = spread.get(value);
    if (known == null) {
      lanes.spread(variable(value, strand));
      known = keep(lanes, false);
      spread.put(value, known);
    }
    return known;
  }

  /** The variable that holds a value, which is worked out here unless that has been done. */
  private int variable(Value value, int strand) {
    Map<Value, Integer> own = variables.get(value.perLane ? strand : strands);
    Integer known = own.get(value);
    if (known != null) {
      return known;
    }
    if (value.op == Value.Op.SELECT && value.operands.get(2).equals(knownToHold)) {
      return laneVariable(value.operands.get(1), strand);
    }
    Bytecode target = value.perLane ? lanes : plain;
    int[] operands = new int[value.operands.size()];
    for (int i = 0; i < operands.length; i++) {
      Value operand = value.operands.get(i);
      operands[i] = value.perLane ? laneVariable(operand, strand) : variable(operand, strand);
    }
    int index = (int) value.argument;
    switch (value.op) {
      case CONSTANT -> code.visitLdcInsn(value.argument);
      case NUMBER -> plain.number(index, 0);
      case ROUND_NUMBER -> plain.number(recipe.numbers + index, recipe.roundNumbers);
      case INPUT -> lanes.load(row(Bytecode.INPUT, index), strand);
      case OUTPUT -> lanes.load(row(Bytecode.OUTPUT, index), strand);
      case CARRIED -> lanes.push(carriers[strand][index], false);
      default -> target.operate(value, operands);
    }
    int variable = keep(target, value.isMask());
    own.put(value, variable);
    return variable;
  }

  /** The variable that holds a row of the input or the output. */
  private int row(int side, int index) {
    int key = side == Bytecode.INPUT ? index : ~index;
    Integer known = rows.get(key);
    if (known == null) {
      known = nextVariable++;
      rows.put(key, known);
      plain.fetchRow(side, index, known);
    }
    return known;
  }

  /** Moves the top of the stack to a new variable. */
  private int keep(Bytecode target, boolean mask) {
    int variable = nextVariable;
    nextVariable += 2;
    target.pop(variable, mask);
    return variable;
  }
}
