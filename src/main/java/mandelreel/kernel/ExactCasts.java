package mandelreel.kernel;

import static org.objectweb.asm.Opcodes.ACC_FINAL;
import static org.objectweb.asm.Opcodes.ACC_STATIC;
import static org.objectweb.asm.Opcodes.ACC_SYNTHETIC;
import static org.objectweb.asm.Opcodes.ALOAD;
import static org.objectweb.asm.Opcodes.ASM9;
import static org.objectweb.asm.Opcodes.ASTORE;
import static org.objectweb.asm.Opcodes.GETSTATIC;
import static org.objectweb.asm.Opcodes.INVOKEINTERFACE;
import static org.objectweb.asm.Opcodes.PUTSTATIC;
import static org.objectweb.asm.Opcodes.RETURN;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassVisitor;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.FieldVisitor;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Type;

/**
 * A step of the build, which casts every vector in the {@code Vector*} classes to its exact class.
 *
 * <p>JDK 17 does not know that class. It guesses from type profiles in the Vector API's own code,
 * which the whole program shares. Where a profile is missing or mixed, it boxes the vector in every
 * iteration, and the loop is up to a hundred times slower. A cast prevents that and costs nothing,
 * but one around every operation would make the source unreadable.
 *
 * <p>A class must hold its species in constants of its own. A call that is given one returns a
 * vector of that species. Any other {@code IntVector} is of the species {@code INTS}, and so on.
 */
public final class ExactCasts extends ClassVisitor {
  private static final String API = "jdk/incubator/vector/";
  private static final String SPECIES = "L" + API + "VectorSpecies;";
  private static final String CLASS = "Ljava/lang/Class;";

  /** A species tells its classes by these methods, and they name the constants that are added. */
  private static final String VECTOR = "vectorType";

  private static final String MASK = "maskType";

  private final Set<String> species = new LinkedHashSet<>();
  private String owner = "";
  private boolean doneBefore;

  private ExactCasts(ClassVisitor next) {
    super(ASM9, next);
  }

  /** Rewrites the classes under a folder, in place. */
  public static void main(String[] args) throws IOException {
    try (Stream<Path> files = Files.walk(Path.of(args[0]))) {
      for (Path file : files.toList()) {
        if (file.getFileName().toString().matches("Vector[A-Z]\\w*\\.class")) {
          Files.write(file, rewrite(Files.readAllBytes(file)));
        }
      }
    }
  }

  /** Leaves a class as it is if it has no species, or has its casts already. */
  static byte[] rewrite(byte[] bytes) {
    ClassWriter writer = new ClassWriter(ClassWriter.COMPUTE_MAXS);
    ExactCasts casts = new ExactCasts(writer);
    new ClassReader(bytes).accept(casts, 0);
    return casts.doneBefore || casts.species.isEmpty() ? bytes : writer.toByteArray();
  }

  @Override
  public void visit(
      int version, int access, String name, String signature, String parent, String[] others) {
    owner = name;
    super.visit(version, access, name, signature, parent, others);
  }

  @Override
  public FieldVisitor visitField(
      int access, String name, String type, String signature, Object value) {
    doneBefore |= name.endsWith("$" + VECTOR);
    if (type.equals(SPECIES)) {
      species.add(name);
      for (String kind : List.of(VECTOR, MASK)) {
        int constant = ACC_STATIC | ACC_FINAL | ACC_SYNTHETIC;
        super.visitField(constant, name + "$" + kind, CLASS, null, null);
      }
    }
    return super.visitField(access, name, type, signature, value);
  }

  @Override
  public MethodVisitor visitMethod(
      int access, String name, String type, String signature, String[] exceptions) {
    MethodVisitor code = super.visitMethod(access, name, type, signature, exceptions);
    return name.equals("<clinit>") ? new Initializer(code) : new Caster(code);
  }

  /** Sets the added constants. */
  private final class Initializer extends MethodVisitor {
    Initializer(MethodVisitor code) {
      super(ASM9, code);
    }

    @Override
    public void visitInsn(int opcode) {
      for (String name : opcode == RETURN ? species : Set.<String>of()) {
        for (String kind : List.of(VECTOR, MASK)) {
          super.visitFieldInsn(GETSTATIC, owner, name, SPECIES);
          super.visitMethodInsn(INVOKEINTERFACE, API + "VectorSpecies", kind, "()" + CLASS, true);
          super.visitFieldInsn(PUTSTATIC, owner, name + "$" + kind, CLASS);
        }
      }
      super.visitInsn(opcode);
    }
  }

  /** The constant that holds a value's exact class, and the type that the source gives it. */
  private record Exact(String constant, String type) {}

  /** Casts the result of each call, and each variable, whose class a loop would forget. */
  private final class Caster extends MethodVisitor {
    /** Those that have been loaded for a call yet to come. */
    private final Deque<String> pendingSpecies = new ArrayDeque<>();

    private final Map<Integer, Exact> variables = new HashMap<>();

    /** Of what the last instruction left on the stack. */
    private @Nullable Exact top;

    Caster(MethodVisitor code) {
      super(ASM9, code);
    }

    @Override
    public void visitFieldInsn(int opcode, String holder, String name, String type) {
      if (type.equals(SPECIES)) {
        pendingSpecies.push(name);
      }
      super.visitFieldInsn(opcode, holder, name, type);
      top = null;
    }

    @Override
    public void visitMethodInsn(int opcode, String holder, String name, String type, boolean face) {
      super.visitMethodInsn(opcode, holder, name, type, face);
      boolean given =
          type.substring(0, type.indexOf(')')).contains(SPECIES)
              || holder.equals(API + "VectorSpecies");
      String named = given ? pendingSpecies.poll() : null;
      String result = Type.getReturnType(type).getInternalName();
      if (result.equals(API + "VectorMask")) {
        cast(exact(usualSpecies(holder), MASK, result));
      } else if (result.startsWith(API) && result.endsWith("Vector")) {
        cast(exact(named != null ? named : usualSpecies(result), VECTOR, result));
      } else {
        top = null;
      }
    }

    @Override
    public void visitTypeInsn(int opcode, String type) {
      super.visitTypeInsn(opcode, type);
      top = top != null && type.startsWith(API) ? new Exact(top.constant(), type) : null;
    }

    @Override
    public void visitInsn(int opcode) {
      super.visitInsn(opcode);
      top = null;
    }

    @Override
    public void visitVarInsn(int opcode, int variable) {
      super.visitVarInsn(opcode, variable);
      if (opcode == ASTORE) {
        variables.compute(variable, (slot, before) -> top);
      }
      cast(opcode == ALOAD ? variables.get(variable) : null);
    }

    private void cast(@Nullable Exact exact) {
      if (exact != null) {
        VectorBytecode.cast(getDelegate(), owner, exact.constant(), exact.type());
      }
      top = exact;
    }

    private Exact exact(String name, String kind, String type) {
      if (!species.contains(name)) {
        throw new IllegalStateException(owner + " needs a species that is named " + name);
      }
      return new Exact(name + "$" + kind, type);
    }

    private static String usualSpecies(String type) {
      return type.substring(API.length()).replace("Vector", "S").toUpperCase(Locale.ROOT);
    }
  }
}
