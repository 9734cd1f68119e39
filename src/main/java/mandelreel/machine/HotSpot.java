package mandelreel.machine;

import java.io.IOException;
import java.io.InputStream;
import java.lang.reflect.Method;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;

/**
 * Talks to the JVM's compiler. A jar cannot carry JVM flags, but its manifest can open the class
 * behind {@code jcmd}. The public way to that, through JMX, would take much of what a short run
 * gains.
 */
public final class HotSpot {
  private static final String PACKAGE = "com.sun.management.internal.";

  private HotSpot() {}

  /**
   * Whether hot code reaches the optimizing compiler, which alone turns vectors into instructions.
   */
  static boolean optimizes() {
    String name = System.getProperty("java.vm.name", "");
    String mode = System.getProperty("java.vm.info", "");
    if (!name.contains("Server")
        || mode.contains("interpreted")
        || mode.contains("emulated-client")) {
      return false;
    }
    try {
      String flags = execute("VM.flags");
      // Java 17 lacks most vector instructions for ARM's SVE.
      boolean halfPorted =
          Runtime.version().feature() == 17 && flags.matches("(?s).*UseSVE=[1-9].*");
      return !halfPorted
          && !flags.contains("-EnableVectorSupport")
          && !flags.matches(
              "(?s).*(TieredStopAtLevel=[0-3]|CompilationMode=quick-only|\\+UseJVMCICompiler).*");
    } catch (ReflectiveOperationException | RuntimeException | LinkageError e) {
      return true;
    }
  }

  /**
   * Gives the compiler some directives (JEP 165), which shorten the warm-up and change no result.
   * They hold for the whole process, so only the command line does this. Returns whether the JVM
   * took them.
   */
  public static boolean advise() {
    String name = "mandelreel-" + Long.toHexString(System.nanoTime()) + ".json";
    Path file = Path.of(System.getProperty("java.io.tmpdir"), name);
    try (InputStream text = HotSpot.class.getResourceAsStream("compiler-directives.json")) {
      // Unlike Files.createTempFile, this needs no SecureRandom. It refuses a name that is taken.
      Files.copy(Objects.requireNonNull(text), file);
      try {
        return execute("Compiler.directives_add \"" + file + "\"").contains("directives added");
      } finally {
        Files.delete(file);
      }
    } catch (IOException | ReflectiveOperationException | RuntimeException | LinkageError e) {
      return false;
    }
  }

  static String execute(String command) throws ReflectiveOperationException {
    // These two load the native libraries.
    Class.forName("java.lang.management.ManagementFactory");
    Class.forName(PACKAGE + "PlatformMBeanProviderImpl");
    Class<?> commands = Class.forName(PACKAGE + "DiagnosticCommandImpl");
    Method instance = commands.getDeclaredMethod("getDiagnosticCommandMBean");
    Method execute = commands.getDeclaredMethod("executeDiagnosticCommand", String.class);
    instance.setAccessible(true);
    execute.setAccessible(true);
    return String.valueOf(execute.invoke(instance.invoke(null), command));
  }
}
