package mandelreel.escape.orbit;

import mandelreel.export.schedule.Progress;
import mandelreel.number.FloatExpComplex;
import mandelreel.preset.syntax.Key;
import org.jspecify.annotations.Nullable;

/**
 * A reference orbit of z² + c.
 *
 * <p>To first order, a point that began with the offset z from the orbit, and whose parameter is
 * offset by c, has the offset {@code a z + b c} at the start of a block. Since a and b are products
 * from the orbit's start, the map between any two blocks is their quotient.
 */
public final class QuadraticOrbit extends ReferenceOrbit {
  /** A block with its share of the table. */
  private static final int BLOCK_BYTES = 240;

  /** A skip takes each offset z to {@code a z + b c}, at the start of the given block. */
  public record Skip(FloatExpComplex a, FloatExpComplex b, Block to) {}

  private @Nullable QuadraticTracer tracer;
  private volatile BlaTable table = BlaTable.empty();

  QuadraticOrbit(Key key, long maxBytes, Progress progress) {
    super(key, maxBytes, progress);
  }

  /**
   * The longest skip from a block, by Zhuoran's bilinear approximation, or null if there is none.
   * It leads to the first block on which offsets are no longer negligible beside the terms. If
   * there is none before the term {@code end}, it leads to any block from there on.
   *
   * @param log2Z of the largest offset at the start of {@code block}, over the relative error
   *     allowed
   * @param log2C likewise for the offsets of the parameter
   */
  public @Nullable Skip skip(Block block, double log2Z, double log2C, long end, int limit) {
    BlaTable known = table;
    QuadraticTracer.Traced from = known.blocks()[block.number()];
    // The offset at the orbit's start that would have grown to the present one.
    float zBound =
        (float) (from.a().roughLog2() - 1 - Math.max(log2Z, from.b().roughLog2() + log2C));
    int number = known.firstAbove(block.number(), zBound, (float) -log2C);
    while (number == known.size() && known.blocks()[number - 1].block().start() < end) {
      reaches(number, limit);
      known = table;
      number = known.firstAbove(number, zBound, (float) -log2C);
    }
    QuadraticTracer.Traced to = known.blocks()[Math.min(number, known.size() - 1)];
    if (to.block().number() == block.number()) {
      return null;
    }
    FloatExpComplex a = to.a().times(from.a().reciprocal());
    return new Skip(a, to.b().minus(a.times(from.b())), to.block());
  }

  @Override
  int size() {
    return table.size();
  }

  @Override
  Block known(int number) {
    return table.blocks()[number].block();
  }

  @Override
  int traceBlock() {
    if (tracer == null) {
      tracer = new QuadraticTracer(key());
    }
    table = table.with(tracer.next());
    return BLOCK_BYTES;
  }
}
