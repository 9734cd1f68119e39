package mandelreel.discover.search;

import mandelreel.number.Log2;

/**
 * What makes a view worth seeing, for one dive. The weights were set by looking at contact sheets.
 *
 * @param detail the ideal {@link Survey#detail}
 * @param winding the ideal {@link Survey#winding}, in periods, where a dive leaves the shore of the
 *     set or of a minibrot. That place sets the motif of all that follows: twigs where it is low,
 *     and spirals where it is high. Above 25 the dive heads for a valley, and seeks {@link
 *     Survey#curl} instead.
 * @param shape how much a figure on a plain ground is liked as a place to turn
 * @param visits whether the dive opens with a minibrot, near which such figures lie
 * @param gliding the odds that a move is a glide, and not an approach to a minibrot
 */
public record Taste(double detail, double winding, double shape, boolean visits, double gliding) {
  /** Counts that rise by no more than this for each doubling are cheap. */
  private static final double CHEAP_COUNTS = 25;

  boolean valleys() {
    return winding > 25;
  }

  /** About 1 for an ideal view, and 0 or less for a poor one. */
  public double worth(Survey view) {
    double doublingsOff = Log2.of((view.detail() + 0.01) / detail);
    return 1
        - 0.35 * doublingsOff * doublingsOff
        - 3 * view.dark()
        - 8 * Math.max(0, view.grain() - 0.25)
        - 3 * Math.max(0, view.noise() - 0.1)
        - 0.3 * dearness(view);
  }

  /** By how many doublings a view's counts are higher than cheap ones at its depth. */
  private static double dearness(Survey view) {
    // Each turn doubles the rise of the counts, and a deeper dive needs more turns.
    double cheap = CHEAP_COUNTS * (view.depth() + 8) * Math.max(1, view.depth() / 80);
    return Math.max(0, Log2.of(Math.max(1, view.median()) / Math.max(100, cheap)));
  }
}
