package mandelreel.expression;

/** A mistake in an expression. */
public final class SyntaxException extends RuntimeException {
  private static final long serialVersionUID = 1;

  private final int index;

  SyntaxException(int index, String cause) {
    super(cause);
    this.index = index;
  }

  /** Where in the text it is, from 0 up to the text's length. */
  public int index() {
    return index;
  }
}
