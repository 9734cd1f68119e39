package mandelreel.escape.orbit;

import java.util.Arrays;
import mandelreel.export.schedule.Progress;
import mandelreel.formula.Formula;
import mandelreel.preset.syntax.Key;
import org.jspecify.annotations.Nullable;

/**
 * A reference orbit of any formula. Its maps are matrices, whose products shear too much to be
 * divided by each other. So they are kept in a binary tree, and a skip joins a few of its nodes.
 */
public final class FormulaOrbit extends ReferenceOrbit {
  /** No node spans more blocks, which bounds how far the orbit is traced ahead of need. */
  private static final int WIDEST_NODE = 4096;

  /** A block with its two nodes. */
  private static final int BLOCK_BYTES = 620;

  private static final int EXACT_PART_BYTES = 36;
  private static final int HIGHEST_DEGREE_HANDED_OVER = 3;

  /** A skip's map, and the block to which it leads. */
  public record Skip(Bla bla, Block to) {}

  /** As with a {@link BlaTable}, a longer one shares the arrays, and readers need no lock. */
  private record Table(Block[] blocks, Bla[] nodes, int size) {}

  private @Nullable FormulaTracer tracer;
  private volatile Table table = new Table(new Block[16], new Bla[32], 0);

  FormulaOrbit(Key key, long maxBytes, Progress progress) {
    super(key, maxBytes, progress);
  }

  /**
   * Whether plain doubles can finish a point once it is far from its neighbours. A high power
   * brings them too close together again, whenever they come anywhere near zero.
   */
  public static boolean allowsHandOver(Formula formula) {
    return formula.highestDegree() <= HIGHEST_DEGREE_HANDED_OVER;
  }

  /**
   * The longest skip from a block, which may be none, or one that passes the term {@code end}.
   *
   * @param log2Z of the largest offset at the start of {@code from}, over the relative error
   *     allowed
   * @param log2C likewise for the offsets of the parameter
   */
  public Skip skip(Block from, double log2Z, double log2C, long end, int limit) {
    Bla whole = Bla.IDENTITY;
    double log2Now = log2Z;
    Block at = from;
    while (at.start() < end) {
      int first = at.number();
      int span = 0;
      for (int wider = 1; first % wider == 0 && wider <= WIDEST_NODE; wider *= 2) {
        if (!reaches(first + wider, limit) || !node(first, wider).holds(log2Now, log2C)) {
          break;
        }
        span = wider;
      }
      if (span == 0) {
        break;
      }
      whole = whole.then(node(first, span));
      log2Now = whole.log2Result(log2Z, log2C);
      at = table.blocks[first + span];
    }
    return new Skip(whole, at);
  }

  private Bla node(int first, int span) {
    return table.nodes[2 * first + span - 1];
  }

  @Override
  int size() {
    return table.size;
  }

  @Override
  Block known(int number) {
    return table.blocks[number];
  }

  @Override
  int traceBlock() {
    if (tracer == null) {
      tracer = new FormulaTracer(key());
    }
    FormulaTracer.Traced traced = tracer.next();
    Table old = table;
    int size = old.size;
    Block[] blocks = size < old.blocks.length ? old.blocks : Arrays.copyOf(old.blocks, 2 * size);
    Bla[] nodes = size < old.blocks.length ? old.nodes : Arrays.copyOf(old.nodes, 4 * size);
    blocks[size] = traced.block();
    nodes[2 * size] = traced.bla();
    for (int span = 2; (size + 1) % span == 0 && span <= WIDEST_NODE; span *= 2) {
      int middle = 2 * (size + 1) - span - 1;
      nodes[middle] = nodes[middle - span / 2].then(nodes[middle + span / 2]);
    }
    table = new Table(blocks, nodes, size + 1);
    return BLOCK_BYTES + EXACT_PART_BYTES * traced.block().exact().size();
  }
}
