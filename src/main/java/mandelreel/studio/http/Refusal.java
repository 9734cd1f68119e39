package mandelreel.studio.http;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import mandelreel.BadInputException;
import mandelreel.Problem;

/** A request that is not carried out, with the HTTP status and the words that say why. */
public final class Refusal extends RuntimeException {
  public static final int MALFORMED = 400;
  static final int NO_TOKEN = 401;
  static final int FORBIDDEN = 403;
  public static final int NOT_FOUND = 404;
  static final int WRONG_METHOD = 405;
  public static final int CONFLICT = 409;
  static final int TOO_LARGE = 413;
  static final int BAD_INPUT = 422;
  static final int BUSY = 429;
  static final int FAILED = 500;

  private static final long serialVersionUID = 1;

  /** What the page is sent. The problems are empty unless the cause is bad input. */
  record Body(String reason, List<Problem> problems) {}

  private final int status;
  private final Problem[] problems;

  public Refusal(int status, String reason) {
    this(status, reason, List.of());
  }

  private Refusal(int status, String reason, List<Problem> problems) {
    super(reason);
    this.status = status;
    this.problems = problems.toArray(Problem[]::new);
  }

  /** What to tell the user of any failure. */
  public static Refusal of(Throwable failure) {
    if (failure instanceof Refusal refusal) {
      return refusal;
    }
    if (failure instanceof BadInputException bad) {
      // Remedies name flags of the command line, which the page does not have.
      List<Problem> problems =
          bad.details().stream()
              .map(p -> new Problem(p.kind(), p.source(), p.line(), p.cause(), ""))
              .toList();
      return new Refusal(
          BAD_INPUT, String.valueOf(BadInputException.of(problems).getMessage()), problems);
    }
    if (failure instanceof IOException || failure instanceof UncheckedIOException) {
      return new Refusal(FAILED, "Could not finish: " + failure.getMessage());
    }
    if (failure instanceof OutOfMemoryError) {
      return new Refusal(FAILED, "Java ran out of memory; give it more with -Xmx");
    }
    return new Refusal(FAILED, "This is a fault in Mandelreel, not in your input: " + failure);
  }

  int status() {
    return status;
  }

  Body body() {
    return new Body(reason(), List.of(problems));
  }

  public String reason() {
    return String.valueOf(getMessage());
  }
}
