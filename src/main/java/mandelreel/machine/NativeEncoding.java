package mandelreel.machine;

import java.nio.charset.Charset;
import java.util.stream.Stream;
import mandelreel.BadInputException;

/**
 * The encoding in which Java reads arguments and file names. On Unix it follows the locale, and is
 * ASCII under {@code LC_ALL=C} or a locale that is not installed. Java then replaces each byte that
 * it cannot decode, and would go on to write to a folder of another name.
 */
public final class NativeEncoding {
  private static final char UNDECODED = '\uFFFD';

  private NativeEncoding() {}

  /** Refuses text from the system that has lost letters on its way into Java. */
  public static void requireIntact(String text) {
    if (text.indexOf(UNDECODED) >= 0) {
      throw new BadInputException(text.replace(UNDECODED, '?') + ": " + explanation());
    }
  }

  /** Refuses a working folder whose name has lost letters, as relative paths would miss it. */
  public static void requireIntactWorkingFolder() {
    requireIntact(System.getProperty("user.dir"));
  }

  /** Whether Java can pass this name to the system. */
  public static boolean canEncode(String name) {
    return !Charset.isSupported(name()) || Charset.forName(name()).newEncoder().canEncode(name);
  }

  /** Why a name is not usable, and the remedy. */
  public static String explanation() {
    String locale =
        Stream.of("LC_ALL", "LC_CTYPE", "LANG")
            .filter(variable -> !System.getenv().getOrDefault(variable, "").isEmpty())
            .map(variable -> variable + "=" + System.getenv(variable))
            .findFirst()
            .orElse("LANG is not set");
    String remedy =
        name().equals("UTF-8")
            ? "rename it, or set LC_ALL to the locale that it was written in"
            : "set LC_ALL=C.UTF-8, or another UTF-8 locale that 'locale -a' lists";
    return "has letters that the locale ("
        + locale
        + ") does not know, as Java takes it for "
        + name()
        + "; "
        + remedy;
  }

  private static String name() {
    return System.getProperty("sun.jnu.encoding", "UTF-8");
  }
}
