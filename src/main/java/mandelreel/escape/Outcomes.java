package mandelreel.escape;

import java.util.Arrays;
import mandelreel.sample.SampleBuffer;
import org.jspecify.annotations.Nullable;

/** The ways in which a point leaves a sweep along the reference orbit. */
final class Outcomes {
  /** No point is inside unless the logarithm of its squared derivative falls below this. */
  static final double INSIDE_AT_MOST = -16;

  private static final int NEVER = Integer.MAX_VALUE;

  /** How many points wait for another sweep. */
  int waitingCount;

  /** Null unless distances were asked for. */
  final @Nullable Derivatives derivatives;

  private final Scratch samples;
  private final Offsets lanes;
  private final Offsets waiting;
  private final DirectBatch direct;
  private final Plane plane;
  private final ReferenceOrbit critical;
  private final int[] firstEscape;

  Outcomes(Scratch samples, Workspace space, Plane plane, ReferenceOrbit critical) {
    this.samples = samples;
    derivatives = samples.derivatives;
    this.plane = plane;
    this.critical = critical;
    lanes = space.lanes;
    waiting = space.waiting;
    firstEscape = space.firstEscape;
    direct = samples.direct();
    direct.begin(plane);
    Arrays.fill(firstEscape, 0, samples.size(), NEVER);
  }

  /**
   * The logarithm of a squared derivative that only an attracting cycle explains. Outside the set,
   * a slow passage of n iterations near a parabolic point shrinks the derivative to about 1 / n².
   */
  static double insideBelow(long iterations) {
    return INSIDE_AT_MOST - 4 * SmoothCount.log2((double) (iterations + 2));
  }

  /**
   * Marks the point as inside if that follows from the logarithm that its squared derivative fell
   * to by the given index of the reference orbit.
   */
  boolean inside(int lane, long index, double gainLog) {
    if (gainLog >= INSIDE_AT_MOST) {
      return false;
    }
    long iterations = lanes.lead[lane] + index;
    double bound = insideBelow(iterations);
    // In a Julia set any point may pass close to zero, so the critical orbit must be attracted too.
    if (gainLog < bound
        && (!plane.julia()
            || gainLog < bound - critical.peakBeforeAttraction(iterations, plane.limit()))) {
      samples.count[lanes.sample[lane]] = SampleBuffer.INSIDE;
      return true;
    }
    return false;
  }

  void undecided(int lane) {
    samples.count[lanes.sample[lane]] = SampleBuffer.UNDECIDED;
  }

  /** The point is at z, and escapes within a leaf's length. */
  void escapes(int lane, long index, double zx, double zy) {
    int sample = lanes.sample[lane];
    direct.escapes.add(
        sample,
        term(lane, index),
        zx,
        zy,
        plane.cx(samples.x[sample]),
        plane.cy(samples.y[sample]));
  }

  /** The point is at z, and so far from its neighbours that plain doubles can take it from here. */
  void handOver(int lane, long index, double zx, double zy) {
    int sample = lanes.sample[lane];
    direct.add(
        sample,
        term(lane, index),
        zx,
        zy,
        plane.cx(samples.x[sample]),
        plane.cy(samples.y[sample]));
  }

  /** The point is beyond 2 here, whatever doubles make of it. It goes on for its smooth count. */
  void noteEscape(int lane, long index) {
    int sample = lanes.sample[lane];
    firstEscape[sample] = Math.min(firstEscape[sample], term(lane, index));
  }

  /** The lane holds the point's whole z, which starts again as an offset from zero (Zhuoran). */
  void rebase(int lane, long index) {
    lanes.lead[lane] = term(lane, index);
    lanes.copy(lane, waiting, waitingCount++);
  }

  private int term(int lane, long index) {
    return (int) Math.min(lanes.lead[lane] + index, plane.limit());
  }

  /** Completes the results, once no point waits. */
  void finish() {
    direct.run();
    for (int i = 0; i < samples.size(); i++) {
      if (firstEscape[i] < plane.limit()) {
        boolean followed = samples.count[i] >= 0;
        float smooth = followed ? samples.fraction[i] : 0;
        samples.fraction[i] =
            smooth + (float) ((followed ? samples.count[i] : plane.limit()) - firstEscape[i]);
        samples.count[i] = firstEscape[i];
      }
    }
  }
}
