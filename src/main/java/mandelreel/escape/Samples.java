package mandelreel.escape;

import org.jspecify.annotations.Nullable;

/** A reusable batch of points and their results, for one thread at a time. */
public final class Samples {
  /** The count of a point that had not escaped at the iteration limit. */
  public static final int UNDECIDED = -1;

  /** The count of a point that was found never to escape, whatever the limit. */
  public static final int INSIDE = -2;

  /** Positions, in the units of a {@link Region}. */
  public final double[] x;

  public final double[] y;

  /** The whole count of each point, or one of the two negative marks. */
  public final int[] count;

  /**
   * For a point that escaped, what to add to its whole count to get the continuous one. It is near
   * zero on average, and not confined to one unit.
   */
  public final float[] fraction;

  /**
   * For a point that escaped, a vector that points away from the set and is about as long, in the
   * region's units, as the set is far: the potential over its gradient. Close to a connected set
   * the true distance is between half and twice that. Both are empty unless distances were asked
   * for.
   */
  public final float[] distanceX;

  public final float[] distanceY;

  final PerturbedKernel perturbedKernel;

  /** Null unless distances were asked for. */
  final @Nullable Derivatives derivatives;

  private final DirectKernel directKernel;
  private int size;
  private @Nullable Workspace workspace;
  private @Nullable DirectBatch direct;

  public Samples(int capacity) {
    this(capacity, false);
  }

  /** With {@code distances}, counting takes longer and also fills in the distance estimates. */
  public Samples(int capacity, boolean distances) {
    this(capacity, distances, DirectKernel.BEST, PerturbedKernel.BEST);
  }

  Samples(
      int capacity, boolean distances, DirectKernel directKernel, PerturbedKernel perturbedKernel) {
    this.directKernel = directKernel;
    this.perturbedKernel = perturbedKernel;
    x = new double[capacity];
    y = new double[capacity];
    count = new int[capacity];
    fraction = new float[capacity];
    distanceX = new float[distances ? capacity : 0];
    distanceY = new float[distances ? capacity : 0];
    derivatives = distances ? new Derivatives(capacity) : null;
  }

  public int size() {
    return size;
  }

  public void clear() {
    size = 0;
  }

  public void add(double pointX, double pointY) {
    x[size] = pointX;
    y[size] = pointY;
    size++;
  }

  /** Working memory, which lives as long as this batch so that counting allocates nothing. */
  DirectBatch direct() {
    if (direct == null) {
      direct = new DirectBatch(directKernel, this);
    }
    return direct;
  }

  Workspace workspace() {
    if (workspace == null) {
      workspace = new Workspace(x.length);
    }
    return workspace;
  }
}
