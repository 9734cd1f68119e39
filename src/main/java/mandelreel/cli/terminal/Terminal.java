package mandelreel.cli.terminal;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Properties;

/** The process's own streams. */
public final class Terminal {
  private Terminal() {}

  /** Not {@code System.out}, which would hide that the reader of a pipe has gone. */
  public static PrintWriter standardOutput() {
    return new PrintWriter(
        new FileOutputStream(FileDescriptor.out),
        true,
        charset("stdout", System.getProperties(), hasConsole()));
  }

  public static PrintWriter standardError() {
    return new PrintWriter(
        new FileOutputStream(FileDescriptor.err),
        true,
        charset("stderr", System.getProperties(), hasConsole()));
  }

  /**
   * A console gets its own encoding, which on Windows is a code page. A file or a pipe gets UTF-8,
   * so that a preset that is printed into one reads the same anywhere.
   *
   * <p>Java 17 names a stream's encoding only if it is a console. Later ones always do, and give
   * the system's for a file, from which a Windows console's differs.
   */
  static Charset charset(String stream, Properties system, boolean console) {
    String name = system.getProperty("sun." + stream + ".encoding");
    String newer = system.getProperty(stream + ".encoding");
    if (name == null
        && newer != null
        && (console || !newer.equals(system.getProperty("native.encoding")))) {
      name = newer;
    }
    try {
      Charset named = name == null ? UTF_8 : Charset.forName(name);
      // ASCII stands for a locale that is not set, on a terminal that as a rule shows UTF-8.
      return named.equals(US_ASCII) ? UTF_8 : named;
    } catch (IllegalArgumentException unknownToJava) {
      return UTF_8;
    }
  }

  /** Whether a line on standard error can be redrawn. */
  public static boolean showsErrorsLive() {
    if ("dumb".equals(System.getenv("TERM"))) {
      return false;
    }
    try {
      String device = Files.readSymbolicLink(Path.of("/proc/self/fd/2")).toString();
      return device.startsWith("/dev/pts/") || device.startsWith("/dev/tty");
    } catch (IOException | UnsupportedOperationException notLinux) {
      return hasConsole();
    }
  }

  /** Java tells only whether input and output are a terminal, which is a fair guess. */
  @SuppressWarnings("SystemConsoleNull") // Null again without a terminal on Java 25, as on 17.
  private static boolean hasConsole() {
    return System.console() != null;
  }
}
