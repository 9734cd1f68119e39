package mandelreel.cli.terminal;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;

/** The process's own streams. */
public final class Terminal {
  private Terminal() {}

  /** Not {@code System.out}, which would hide that the reader of a pipe has gone. */
  public static PrintWriter standardOutput() {
    return new PrintWriter(new FileOutputStream(FileDescriptor.out), true, UTF_8);
  }

  public static PrintWriter standardError() {
    return new PrintWriter(new FileOutputStream(FileDescriptor.err), true, UTF_8);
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
