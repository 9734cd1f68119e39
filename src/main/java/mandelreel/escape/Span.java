package mandelreel.escape;

/**
 * A run of iterations of a reference orbit: a node in a binary tree of ever shorter runs. Its
 * logarithms are to base 2 and of squared magnitudes.
 */
abstract sealed class Span permits Span.Pair, Leaf {
  final Bilinear map;

  /** The number of iterations. */
  final int length;

  /** Whether the reference orbit escapes at the end of this span. */
  final boolean last;

  /** The map may stand in for the iterations where the {@link Offsets#key keys} are below these. */
  final int dzReach;

  final int dcReach;

  /** The logarithm of the derivative over the whole span. */
  final double gain;

  /** The lowest logarithm of the derivative from the start to anywhere in the span. */
  final double dip;

  Span(Bilinear map, int length, boolean last, double dip) {
    this.map = map;
    this.length = length;
    this.last = last;
    this.dip = dip;
    dzReach = last ? Offsets.LOWEST_KEY : Offsets.key(map.dzError().reciprocal());
    dcReach = Offsets.key(map.dcError().reciprocal());
    gain = 2 * map.a().log2();
  }

  /** Two spans in a row. */
  static final class Pair extends Span {
    final Span first;
    final Span second;

    Pair(Span first, Span second) {
      super(
          first.map.then(second.map),
          first.length + second.length,
          second.last,
          Math.min(first.dip, first.gain + second.dip));
      this.first = first;
      this.second = second;
    }
  }
}
