package mandelreel;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A preset or a request is wrong. The message has one line for each problem. */
public final class BadInputException extends RuntimeException {
  private static final long serialVersionUID = 1;

  private final Problem[] details;

  public BadInputException(String problem) {
    this(new Problem("", 0, problem));
  }

  public BadInputException(List<String> problems) {
    this(problems.stream().map(cause -> new Problem("", 0, cause)).toArray(Problem[]::new));
  }

  public BadInputException(Problem problem) {
    this(new Problem[] {problem});
  }

  private BadInputException(Problem[] details) {
    super(Stream.of(details).map(Problem::toString).collect(Collectors.joining("\n")));
    this.details = details;
  }

  /** Reports several problems at once. */
  public static BadInputException of(List<Problem> problems) {
    return new BadInputException(problems.toArray(Problem[]::new));
  }

  /** The problems as values. */
  public List<Problem> details() {
    return List.of(details);
  }

  /** Each problem, as {@code file:line: what is wrong} where a line is to blame. */
  public List<String> problems() {
    return String.valueOf(getMessage()).lines().toList();
  }
}
