package mandelreel.escape.orbit;

import java.util.Arrays;
import mandelreel.export.schedule.Progress;
import mandelreel.formula.Formula;
import mandelreel.number.FloatExpMatrix;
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

  /** A skip's map, {@code a z + b c}, and the block to which it leads. */
  public record Skip(FloatExpMatrix a, FloatExpMatrix b, Block to) {
    /** The logarithm of the largest offset that can come out. */
    public double log2Result(double log2Z, double log2C) {
      return Math.max(a.norm().roughLog2() + log2Z, b.norm().roughLog2() + log2C);
    }

    private Skip then(Bla next, Block end) {
      return new Skip(next.a().times(a), next.a().times(b).plus(next.b()), end);
    }
  }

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
   * The longest skip from a block, or one that passes the term {@code end}; null if there is none.
   *
   * @param log2Z of the largest offset at the start of {@code from}, over the relative error
   *     allowed
   * @param log2C likewise for the offsets of the parameter
   */
  public @Nullable Skip skip(Block from, double log2Z, double log2C, long end, int limit) {
    Skip whole = null;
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
      Bla node = node(first, span);
      at = table.blocks[first + span];
      whole = whole == null ? new Skip(node.a(), node.b(), at) : whole.then(node, at);
      log2Now = whole.log2Result(log2Z, log2C);
    }
    return whole;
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
