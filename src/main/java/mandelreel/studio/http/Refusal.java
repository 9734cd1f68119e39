package mandelreel.studio.http;

import java.io.IOException;
import java.io.UncheckedIOException;
import mandelreel.BadInputException;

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

  private final int status;

  public Refusal(int status, String reason) {
    super(reason);
    this.status = status;
  }

  /** What to tell the user of any failure. */
  public static Refusal of(Throwable failure) {
    if (failure instanceof Refusal refusal) {
      return refusal;
    }
    if (failure instanceof BadInputException) {
      return new Refusal(BAD_INPUT, String.valueOf(failure.getMessage()));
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

  public String reason() {
    return String.valueOf(getMessage());
  }
}
