package mandelreel.film;

/**
 * Words on a picture.
 *
 * @param opacity from 0 to 1
 */
public record Text(String words, Role role, double opacity) {
  /** Which key the words come from, which decides their size and place. */
  public enum Role {
    CAPTION,
    OVERLAY
  }
}
