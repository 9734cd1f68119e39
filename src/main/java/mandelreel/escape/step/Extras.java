package mandelreel.escape.step;

/**
 * What is iterated along with a point's term.
 *
 * @param tangents how many derivatives: none, one, or two for a formula that is not analytic
 * @param stripeDensity zero if no stripe average is kept
 */
public record Extras(int tangents, int stripeDensity) {
  public static final Extras NONE = new Extras(0, 0);

  public boolean stripes() {
    return stripeDensity > 0;
  }

  /** Whether a row of {@link Lanes} holds a part of the term or of these. */
  public boolean uses(int row) {
    return row == Lanes.STRIPE ? stripes() : row < Lanes.DX + 2 * tangents;
  }

  public Extras withoutStripes() {
    return new Extras(tangents, 0);
  }

  /** A part of a kernel's name. */
  @Override
  public String toString() {
    return "d" + tangents + " s" + stripeDensity;
  }
}
