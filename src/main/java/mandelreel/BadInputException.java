package mandelreel;

import java.util.List;

/** A preset or a request is wrong. The message has one line for each problem. */
public final class BadInputException extends RuntimeException {
  private static final long serialVersionUID = 1;

  public BadInputException(String problem) {
    super(problem);
  }

  public BadInputException(List<String> problems) {
    super(String.join("\n", problems));
  }

  /** Each problem, as {@code file:line: what is wrong} where a line is to blame. */
  public List<String> problems() {
    return String.valueOf(getMessage()).lines().toList();
  }
}
