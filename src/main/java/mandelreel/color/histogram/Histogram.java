package mandelreel.color.histogram;

import java.util.Arrays;
import java.util.List;

/**
 * A rising curve from counts to places on the palette, which is steep where counts are common: a
 * weighted sum of the distributions of several views.
 *
 * @param offset the place of the lowest counts
 */
public record Histogram(List<Term> terms, double offset) {
  /** A distribution, and how much of the palette it spans. */
  public record Term(Distribution distribution, double weight) {}

  /** The places of some counts, which are in rising order. */
  public double[] places(double... counts) {
    double[] places = new double[counts.length];
    Arrays.fill(places, offset);
    for (Term term : terms) {
      term.distribution.addShares(counts, term.weight, places);
    }
    return places;
  }

  /** The same curve, further along the palette. */
  public Histogram plus(double shift) {
    return new Histogram(terms, offset + shift);
  }

  /** The same curve, with all its places multiplied by a factor. */
  public Histogram times(double factor) {
    return new Histogram(
        terms.stream().map(term -> new Term(term.distribution, factor * term.weight)).toList(),
        factor * offset);
  }
}
