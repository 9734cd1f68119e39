package mandelreel.machine;

/**
 * Whether the Vector API can be used. Only classes named {@code Vector*} touch that API, and they
 * are loaded only where {@link #AVAILABLE} holds.
 */
public final class Simd {
  private static final String MODULE = "jdk.incubator.vector";

  /**
   * False with {@code -Dmandelreel.scalar=true}, or without the module. The latter is reported on
   * standard error, once.
   */
  public static final boolean AVAILABLE = !Boolean.getBoolean("mandelreel.scalar") && load();

  private Simd() {}

  /**
   * A manifest cannot say {@code --add-modules}, but it can export the JDK's own late module
   * loader. That spares a second JVM and the incubator warning.
   */
  private static boolean load() {
    if (ModuleLayer.boot().findModule(MODULE).isPresent()) {
      return true;
    }
    try {
      Class.forName("jdk.internal.module.Modules")
          .getMethod("loadModule", String.class)
          .invoke(null, MODULE);
      return true;
    } catch (ReflectiveOperationException | RuntimeException notOffered) {
      System.err.println(
          "Mandelreel cannot use the Vector API here, so it is several times slower, with the same"
              + " results. Start a full JDK with --add-modules "
              + MODULE);
      return false;
    }
  }
}
