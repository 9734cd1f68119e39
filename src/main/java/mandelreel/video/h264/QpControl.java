package mandelreel.video.h264;

import org.jcodec.codecs.h264.io.model.SliceType;
import org.jspecify.annotations.Nullable;

/**
 * Chooses each picture's QP: a fixed one, coarser for B pictures, but lower while the content is
 * too busy for the PSNR to stay above its floor. A budget wins over both. A QP may have a fraction,
 * which rows share out.
 */
final class QpControl {
  private static final int MIN_QP = 6;

  /** Nothing is predicted from a B picture, so its precision is worth less. */
  private static final int B_OFFSET = 4;

  /** Where the floor lowers the QP of B pictures, that of their references stays so far below. */
  private static final int LEAST_GAP = 2;

  /** All frames of a hold inherit one picture's precision, and the eye has time to look at it. */
  private static final int HELD_OFFSET = -5;

  // From this warp in a frame, a B picture inherits little from its references, so QPs draw closer.
  private static final double FAST_WARP = 0.04;
  private static final int FAST_P_OFFSET = -1;
  private static final int FAST_B_OFFSET = 1;

  /** Decibels above the floor that are aimed at, since a picture below it costs its time twice. */
  private static final double MARGIN = 0.3;

  /** The squared error between two roundings of a pixel. The floor is to hold against either. */
  private static final double ROUNDING_ERROR = 0.15;

  /** About what one QP is worth on busy content. */
  private static final double DECIBELS_PER_QP = 0.8;

  private final Fidelity fidelity;
  private final long pixels;

  // The highest QPs that are expected to keep the margin above the floor.
  private double ceilingOfP;
  private double ceilingOfB;

  // The B pictures of a run are coded together, so the next run goes by their mean.
  private double sumOfCeilings;
  private int countOfB;

  private @Nullable RateControl rate;
  private int spareQps;
  private boolean hasB;
  private boolean fast;
  private boolean held;

  QpControl(Fidelity fidelity, long pixels) {
    this.fidelity = fidelity;
    this.pixels = pixels;
  }

  /**
   * Starts a segment.
   *
   * @param rate what keeps it within a budget, if it has one
   * @param spareQps how far below the usual QP it goes if the budget allows
   * @param held whether the key frame is part of a hold
   */
  void reset(@Nullable RateControl rate, int spareQps, boolean held) {
    this.rate = rate;
    this.spareQps = spareQps;
    ceilingOfP = Precision.MAX_QP;
    ceilingOfB = Precision.MAX_QP;
    hasB = false;
    fast = false;
    this.held = held;
  }

  /** Starts a P picture, which is so many frames after its reference. */
  void startRun(GopPosition position, int length) {
    sumOfCeilings = 0;
    countOfB = 0;
    hasB = length > 1;
    held = position.held();
    fast = hasB && position.toPast().warp() > FAST_WARP * length;
  }

  double qp(SliceType type) {
    double wished = wishedQp(type);
    return rate == null ? wished : Math.max(wished, rate.leastQp(offset(type)));
  }

  /** How much coarser than a P picture one of this type is under a cap. */
  private double offset(SliceType type) {
    return type == SliceType.B ? (fast ? FAST_B_OFFSET - FAST_P_OFFSET : B_OFFSET) : 0;
  }

  private double wishedQp(SliceType type) {
    double qp;
    if (type == SliceType.B) {
      qp = Math.min(fidelity.qp() + (fast ? FAST_B_OFFSET : B_OFFSET), ceilingOfB);
    } else {
      qp = Math.min(fidelity.qp() + (fast ? FAST_P_OFFSET : 0), ceilingOfP);
      qp = hasB ? Math.min(qp, ceilingOfB - LEAST_GAP) : qp;
      qp = held ? Math.min(qp, fidelity.qp() + HELD_OFFSET) : qp;
    }
    return Math.max(MIN_QP, qp - spareQps);
  }

  /**
   * Learns from a picture's QP, squared luma error and size. False means that it has to be coded
   * again.
   */
  boolean accept(GopPosition position, double qp, long error, int bytes) {
    SliceType type = position.type();
    double decibels =
        10 * StrictMath.log10(255.0 * 255 / ((double) error / pixels + ROUNDING_ERROR));
    double ceiling = qp + (decibels - fidelity.floor() - MARGIN) / DECIBELS_PER_QP;
    if (type == SliceType.B) {
      ceilingOfB = ceiling;
    } else {
      ceilingOfP = ceiling;
    }
    if (type == SliceType.I) {
      ceilingOfB = ceiling + LEAST_GAP;
    }
    if ((decibels < fidelity.floor() && qp(type) < qp)
        || (rate != null && !rate.accept(position, qp, offset(type), bytes))) {
      return false;
    }
    if (type == SliceType.B) {
      sumOfCeilings += ceiling;
      ceilingOfB = sumOfCeilings / ++countOfB;
    }
    return true;
  }
}
