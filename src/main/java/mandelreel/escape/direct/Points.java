package mandelreel.escape.direct;

import java.util.Arrays;
import mandelreel.sample.Channel;
import mandelreel.sample.SampleBuffer;

/**
 * Where each point of a batch stands on its way through the solver. Arrays are indexed like the
 * batch's {@link SampleBuffer}. Until a point is finished, its count there is the number of the
 * term that it has reached.
 */
public final class Points {
  private static final int NEVER = Integer.MAX_VALUE;

  /** The present term. */
  public final double[] x;

  public final double[] y;

  /** Its derivative by the point's position, in units. Kept only where distances are wanted. */
  public final double[] dx;

  public final double[] dy;

  /** The parameter, rounded to doubles. */
  final double[] cx;

  final double[] cy;

  private final int[] firstEscape;
  private boolean anyEscapeNoted;
  private SampleBuffer samples = new SampleBuffer(0);
  private boolean derivatives;
  private int limit;

  public Points(int capacity) {
    x = new double[capacity + Lanes.PADDING];
    y = new double[x.length];
    dx = new double[x.length];
    dy = new double[x.length];
    cx = new double[x.length];
    cy = new double[x.length];
    firstEscape = new int[capacity];
  }

  public int capacity() {
    return firstEscape.length;
  }

  public void begin(SampleBuffer batch, Plane plane) {
    samples = batch;
    derivatives = batch.has(Channel.DISTANCE_X);
    limit = plane.limit();
    anyEscapeNoted = false;
    for (int i = 0; i < batch.size(); i++) {
      cx[i] = plane.cx(batch.x[i]);
      cy[i] = plane.cy(batch.y[i]);
    }
  }

  public SampleBuffer samples() {
    return samples;
  }

  public boolean hasDerivatives() {
    return derivatives;
  }

  /** Moves a point on by so many terms. Returns false if that leaves it undecided at the limit. */
  public boolean advance(int sample, long terms) {
    long term = samples.count[sample] + terms;
    samples.count[sample] = term < limit ? (int) term : SampleBuffer.UNDECIDED;
    return term < limit;
  }

  /**
   * Fixes a point's count, for an escape that the direct loop would miss: the orbit exceeds 2 by
   * less than doubles show, or comes back. The point goes on, for the sake of its smooth count.
   */
  public void noteEscape(int sample, long term) {
    if (!anyEscapeNoted) {
      Arrays.fill(firstEscape, 0, samples.size(), NEVER);
      anyEscapeNoted = true;
    }
    firstEscape[sample] = (int) Math.min(firstEscape[sample], term);
  }

  /** Puts the noted counts in the place of later ones, and keeps each smooth count as it is. */
  void applyNotedEscapes() {
    float[] fraction = samples.channel(Channel.FRACTION);
    for (int i = 0; anyEscapeNoted && i < samples.size(); i++) {
      if (firstEscape[i] < limit) {
        int count = samples.count[i];
        fraction[i] = count < 0 ? limit - firstEscape[i] : fraction[i] + (count - firstEscape[i]);
        samples.count[i] = firstEscape[i];
      }
    }
  }
}
