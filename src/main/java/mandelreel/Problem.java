package mandelreel;

import java.io.Serializable;

/**
 * One thing that is wrong with the input, in parts that a front end can show in its own way.
 *
 * @param source the file to blame, or an option such as {@code --set fps}; empty if there is none
 * @param line counted from 1; 0 if no line is to blame
 * @param remedy advice that holds only on the command line, or empty. Other advice is in the cause.
 */
public record Problem(Kind kind, String source, int line, String cause, String remedy)
    implements Serializable {

  /** What sort of mistake it is. */
  public enum Kind {
    /** A value, a file's content or a request is wrong. */
    INVALID,
    /** The source is missing, or cannot be read. */
    UNREADABLE,
    /** The source names an output that cannot be written. */
    UNWRITABLE,
    /** The source has several entries, and none was chosen. */
    ENTRY_NEEDED
  }

  /** Something invalid on a line of a file. */
  public Problem(String source, int line, String cause) {
    this(Kind.INVALID, source, line, cause, "");
  }

  /** The same problem, blamed on another place. */
  public Problem at(String otherSource, int otherLine) {
    return new Problem(kind, otherSource, otherLine, cause, remedy);
  }

  /** As the command line prints it: {@code file:line: cause; remedy}. */
  @Override
  public String toString() {
    String place = line > 0 ? source + ":" + line : source;
    return (place.isEmpty() ? "" : place + ": ") + cause + (remedy.isEmpty() ? "" : "; " + remedy);
  }
}
