package mandelreel.video.h264;

import java.util.Arrays;
import mandelreel.video.VideoFormat;

/**
 * Keeps one segment within its budget, knowing nothing of the other segments.
 *
 * <p><b>The guarantee.</b> Any two seconds of a video are the tail of one segment, perhaps some
 * whole ones, and the head of another. A head may take a steady rate plus one allowance, which is
 * room for the key frame, and a tail that rate plus another. The three add up to less than 1.1
 * times the cap. This holds in both decoding and display order: a frame that would break it is
 * coded again.
 *
 * <p><b>The steering</b> makes that rare. It gives the least QP that the budget affords. The key
 * frame and the first run of frames are coded on trial until that QP suits them, so that quality
 * does not pulse at key frames. After each further run the QP moves a little.
 */
final class RateControl {
  // In seconds at the cap's rate: the steady part of a window of two seconds, and the allowances.
  static final double STEADY = 1.80;
  static final double HEAD = 0.28;
  private static final double TAIL = 0.11;

  /** The share of a limit that the steering aims at. */
  private static final double AIM = 0.97;

  /** The share of the steady rate that it aims at while the tail's allowance is untouched. */
  private static final double RATE_AIM = 1.05;

  /** The share of a head's allowance that is for the key frame. The rest is for P frames. */
  private static final double KEY_SHARE = 0.8;

  /** About how many QPs halve a frame's size. */
  private static final double QPS_PER_HALVING = 6;

  /** The share of a run's error that the next run corrects. */
  private static final double GAIN = 0.6;

  /** The share of the steady rate that is given up while the tail's allowance is spent. */
  private static final double REPAYMENT = 0.3;

  // In QPs, from one run to the next.
  private static final double MOST_FALL = 1.5;
  private static final double MOST_RISE = 3;

  /** Later runs cost more than the first, which draws on the fresh key frame. */
  private static final double OPENING_BIAS = 1.1;

  private static final int MOST_TRIALS = 4;

  private final SegmentBudget budget;
  private final int leastBytes;

  // In bytes; infinite without a cap on the rate.
  private final double steady;
  private final double head;
  private final double tail;
  private final double total;

  /**
   * Each frame's size in decoding order, and in display order. One yet to come counts as the least.
   */
  private final int[][] sizes;

  private int coded;
  private int trials;
  private boolean trialFailed;
  private double qp;

  /**
   * A key frame that cannot be finer holds the frames after it back, which would else outshine it.
   */
  private double keyQp;

  private double keyQpUsed;
  private double referenceQpUsed;

  /** By how much the frame at hand has to be coarser to fit. */
  private double extraQp;

  private int runStart;

  RateControl(VideoFormat format, SegmentBudget budget) {
    this.budget = budget;
    leastBytes = SegmentBudget.leastFrameBytes(format);
    double second = budget.bitsPerSecond() / 8;
    steady = STEADY * second / window(format);
    head = HEAD * second;
    tail = TAIL * second;
    double forRate = steady * budget.frames();
    if (budget.earlyEnd() || budget.lateStart()) {
      forRate += budget.earlyEnd() ? head : tail;
    } else if (budget.frames() == window(format)) {
      forRate = 2 * second;
    }
    total = Math.min(forRate, budget.bytes());
    sizes = new int[2][budget.frames()];
    restart();
  }

  /** The most frames that two seconds hold. */
  static int window(VideoFormat format) {
    return (int) Math.ceil(2 * format.rate().perSecond());
  }

  private void restart() {
    Arrays.fill(sizes[0], leastBytes);
    Arrays.fill(sizes[1], leastBytes);
    coded = 0;
    runStart = 1;
    trialFailed = false;
  }

  /** The least QP of a picture that is usually so much coarser than a P picture. */
  double leastQp(double offset) {
    return Math.min(Precision.MAX_QP, Math.max(qp, keyQp) + offset + extraQp);
  }

  /** Learns a coded picture's size. False means that it has to be coded again. */
  boolean accept(GopPosition position, double qpUsed, double offset, int bytes) {
    double room = Math.min(room(sizes[0], coded), room(sizes[1], position.number()));
    if (bytes > room && trials >= MOST_TRIALS && qpUsed < Precision.MAX_QP) {
      double wanted = qpUsed + 1 + qpsFor(bytes / room);
      extraQp = wanted - Math.max(qp, keyQp) - offset;
      return false;
    }
    trialFailed |= bytes > room;
    extraQp = 0;
    if (coded == 0) {
      keyQpUsed = qpUsed - offset;
    }
    if (coded <= runStart) {
      referenceQpUsed = qpUsed - offset;
    }
    sizes[0][coded++] = bytes;
    sizes[1][position.number()] = bytes;
    return true;
  }

  /** The most bytes that the frame at an index may have. */
  private double room(int[] order, int index) {
    double slack = total - sum(order, 0, order.length);
    double sum = 0;
    for (int i = 0; i < order.length; i++) {
      sum += order[i];
      slack = i >= index ? Math.min(slack, head + steady * (i + 1) - sum) : slack;
    }
    sum = 0;
    for (int i = order.length - 1; i > 0 && !budget.earlyEnd(); i--) {
      sum += order[i];
      slack = i <= index ? Math.min(slack, tail + steady * (order.length - i) - sum) : slack;
    }
    return leastBytes + Math.max(0, slack);
  }

  /** Judges the key frame and the first run. False means that they have to be coded again. */
  boolean endOpening() {
    if (trials >= MOST_TRIALS) {
      endRun();
      return true;
    }
    double key = sizes[0][0];
    double rest =
        coded == 1
            ? 0
            : OPENING_BIAS
                * sum(sizes[0], 1, coded)
                * weight(1, budget.frames())
                / weight(1, coded);
    double excess =
        Math.max((key + rest) / (AIM * total), rest / (steady * Math.max(1, budget.frames() - 1)));
    double keyExcess = key / (KEY_SHARE * head + steady);
    double nextQp = referenceQpUsed + qpsFor(excess);
    double nextKeyQp = keyQpUsed + qpsFor(keyExcess);
    boolean bound = Math.max(qp, keyQp) >= Math.min(keyQpUsed, referenceQpUsed) - 0.01;
    double change = Math.max(qpsFor(excess), qpsFor(keyExcess));
    boolean settled = !trialFailed && change < 0.3 && (!bound || change > -0.5);
    trials = settled ? MOST_TRIALS : trials + 1;
    if (settled) {
      // Where the key frame is much of the whole, as in a hold, later frames would only refine it.
      keyQp = Math.max(nextKeyQp, key > rest / 3 && bound ? keyQpUsed : 0);
      endRun();
    } else {
      qp = nextQp;
      keyQp = nextKeyQp;
      restart();
    }
    return settled;
  }

  /** Steers by the run that has just been coded. */
  void endRun() {
    int frames = budget.frames();
    if (coded == runStart || coded == frames) {
      return;
    }
    // All rates are bytes for a unit of weight.
    double planned = Math.max(leastBytes, AIM * total - sizes[0][0]) / weight(1, frames);
    double saved = planned * weight(1, coded) - sum(sizes[0], 1, coded);
    double wanted = planned + saved / Math.max(weight(coded, frames), weight(1, frames) / 4);
    wanted = Math.max(planned / 2, Math.min(1.2 * planned, wanted));
    // What recent frames took above the steady rate counts against the tail, so it is paid back
    // soon.
    double forRate =
        Double.isInfinite(steady) ? steady : steady * (RATE_AIM - REPAYMENT * backlog() / tail);
    wanted = Math.min(wanted, forRate / weight(coded, coded + 1));
    double actual = sum(sizes[0], runStart, coded) / weight(runStart, coded);
    qp =
        Math.max(
            qp - MOST_FALL, referenceQpUsed + Math.min(MOST_RISE, GAIN * qpsFor(actual / wanted)));
    runStart = coded;
  }

  /** The most by which a tail that ended here would exceed the steady rate. */
  private double backlog() {
    double most = 0;
    double excess = 0;
    for (int i = coded - 1; i > 0; i--) {
      excess += sizes[0][i] - steady;
      most = Math.max(most, excess);
    }
    return most;
  }

  private double weight(int first, int end) {
    return budget.weights().subList(first, end).stream().reduce(0.0, Double::sum);
  }

  private static double sum(int[] values, int first, int end) {
    return Arrays.stream(values, first, end).asLongStream().sum();
  }

  private static double qpsFor(double shrinking) {
    return QPS_PER_HALVING * StrictMath.log(Math.max(1e-3, shrinking)) / StrictMath.log(2);
  }
}
