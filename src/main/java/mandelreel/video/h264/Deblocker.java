package mandelreel.video.h264;

import mandelreel.video.h264.pixel.Blocks;
import mandelreel.video.h264.pixel.DecodedPicture;
import mandelreel.video.h264.pixel.MotionVector;
import mandelreel.video.h264.syntax.BlockGrid;
import mandelreel.video.h264.syntax.Macroblock;
import mandelreel.video.h264.syntax.MotionField;
import org.jcodec.codecs.h264.H264Const;
import org.jcodec.codecs.h264.decode.deblock.DeblockingFilter;

/**
 * The standard's loop filter (8.7), on JCodec's tables. Neither transforms nor vectors here are
 * finer than 8x8, so only the edges between such blocks can have a strength.
 */
final class Deblocker {
  private static final int QP = 63;
  private static final int CODED = 64;
  private static final int INTRA = 128;

  private final BlockGrid grid;

  /** Each block's QP and flags. */
  private final byte[] blocks;

  private long damage;

  Deblocker(BlockGrid grid) {
    this.grid = grid;
    blocks = new byte[grid.size()];
  }

  void note(Macroblock mb, int qp) {
    int shared = qp | (mb.kind == Macroblock.Kind.INTRA ? INTRA : 0);
    for (int block = 0; block < 4; block++) {
      blocks[grid.block(mb.index, block)] = (byte) (shared | (mb.pattern >> block & 1) * CODED);
    }
  }

  /** Returns the squared error that the filter has plainly added to the luma. */
  long filter(DecodedPicture frame, MotionField[] fields) {
    damage = 0;
    for (int row = 0; row < grid.rows(); row++) {
      for (int column = 0; column < grid.columns(); column++) {
        filterEdges(frame, fields, column, row, true);
        filterEdges(frame, fields, column, row, false);
      }
    }
    return damage;
  }

  /** Filters the left or the top edge of each of a macroblock's blocks. */
  private void filterEdges(
      DecodedPicture frame, MotionField[] fields, int column, int row, boolean left) {
    int macroblock = grid.macroblock(column, row);
    for (int block = 0; block < 4; block++) {
      int x = 8 * (2 * column + (block & 1));
      int y = 8 * (2 * row + (block >> 1));
      int position = left ? x : y;
      int q = grid.block(macroblock, block);
      int p = q - (left ? 1 : grid.stride());
      int strength = position == 0 ? 0 : strength(p, q, position % 16 == 0, fields);
      if (strength > 0) {
        filterEdge(frame, x, y, left, strength, blocks[p] & QP, blocks[q] & QP);
      }
    }
  }

  private int strength(int p, int q, boolean outer, MotionField[] fields) {
    int flags = blocks[p] | blocks[q];
    if ((flags & INTRA) != 0) {
      return outer ? 4 : 3;
    }
    if ((flags & CODED) != 0) {
      return 2;
    }
    // UNUSED is far from every vector, so different references count as different motion.
    int apart = MotionVector.distance(fields[0].get(p), fields[0].get(q));
    return (apart | MotionVector.distance(fields[1].get(p), fields[1].get(q))) >= 4 ? 1 : 0;
  }

  private void filterEdge(
      DecodedPicture frame, int x, int y, boolean left, int strength, int qpBefore, int qp) {
    int index = (qpBefore + qp + 1) >> 1;
    int alpha = DeblockingFilter.alphaTab[index];
    if (alpha == 0) {
      return;
    }
    int beta = DeblockingFilter.betaTab[index];
    int across = left ? 1 : frame.stride;
    int along = left ? frame.stride : 1;
    int at = frame.lumaIndex(x, y);
    for (int i = 0; i < 8; i++, at += along) {
      if (strength == 4) {
        strongLuma(frame.luma, at, across, alpha, beta);
      } else {
        luma(frame.luma, at, across, alpha, beta, DeblockingFilter.tcs[strength - 1][index]);
      }
    }
    index = (H264Const.QP_SCALE_CR[qpBefore] + H264Const.QP_SCALE_CR[qp] + 1) >> 1;
    across = left ? 1 : frame.chromaStride;
    along = left ? frame.chromaStride : 1;
    at = frame.chromaIndex(x / 2, y / 2);
    chroma(frame.chroma, at, across, along, strength, index);
    chroma(frame.chroma, at + frame.chromaSize, across, along, strength, index);
  }

  private static void luma(byte[] s, int at, int step, int alpha, int beta, int limit) {
    int p1 = s[at - 2 * step] & 255;
    int p0 = s[at - step] & 255;
    int q0 = s[at] & 255;
    int q1 = s[at + step] & 255;
    if (isArtefact(p1, p0, q0, q1, alpha, beta)) {
      int p2 = s[at - 3 * step] & 255;
      int q2 = s[at + 2 * step] & 255;
      int smoothP = (Math.abs(p2 - p0) - beta) >> 31;
      int smoothQ = (Math.abs(q2 - q0) - beta) >> 31;
      int middle = (p0 + q0 + 1) >> 1;
      s[at - 2 * step] = (byte) (p1 + within((p2 + middle - 2 * p1) >> 1, limit & smoothP));
      s[at + step] = (byte) (q1 + within((q2 + middle - 2 * q1) >> 1, limit & smoothQ));
      int delta = within((4 * (q0 - p0) + p1 - q1 + 4) >> 3, limit - smoothP - smoothQ);
      s[at - step] = Blocks.clip(p0 + delta);
      s[at] = Blocks.clip(q0 - delta);
    }
  }

  private void strongLuma(byte[] s, int at, int step, int alpha, int beta) {
    int p1 = s[at - 2 * step] & 255;
    int p0 = s[at - step] & 255;
    int q0 = s[at] & 255;
    int q1 = s[at + step] & 255;
    if (isArtefact(p1, p0, q0, q1, alpha, beta)) {
      int flatness = Math.abs(p0 - q0) < (alpha >> 2) + 2 ? beta : 0;
      strongSide(s, at - step, -step, q0, q1, flatness);
      strongSide(s, at, step, p0, p1, flatness);
    }
  }

  /** Filters the samples p on one side of an edge, given the unfiltered q of the other. */
  private void strongSide(byte[] s, int at, int step, int q0, int q1, int flatness) {
    int p0 = s[at] & 255;
    int p1 = s[at + step] & 255;
    int p2 = s[at + 2 * step] & 255;
    if (Math.abs(p2 - p0) < flatness) {
      int inner = p1 + p0 + q0;
      s[at] = (byte) ((p2 + 2 * inner + q1 + 4) >> 3);
      s[at + step] = (byte) ((p2 + inner + 2) >> 2);
      // The filter has not looked at the fourth sample, and smears an edge that lies there.
      int change = (2 * (s[at + 3 * step] & 255) - 5 * p2 + inner + 4) >> 3;
      s[at + 2 * step] = (byte) (p2 + change);
      damage += Math.abs(change) > 2 ? change * change : 0;
    } else {
      s[at] = (byte) ((2 * p1 + p0 + q1 + 2) >> 2);
    }
  }

  private static void chroma(byte[] s, int start, int step, int along, int strength, int index) {
    int alpha = DeblockingFilter.alphaTab[index];
    int beta = DeblockingFilter.betaTab[index];
    int limit = strength == 4 ? 0 : DeblockingFilter.tcs[strength - 1][index] + 1;
    for (int i = 0, at = start; i < 4; i++, at += along) {
      int p1 = s[at - 2 * step] & 255;
      int p0 = s[at - step] & 255;
      int q0 = s[at] & 255;
      int q1 = s[at + step] & 255;
      if (!isArtefact(p1, p0, q0, q1, alpha, beta)) {
        continue;
      }
      if (strength == 4) {
        s[at - step] = (byte) ((2 * p1 + p0 + q1 + 2) >> 2);
        s[at] = (byte) ((2 * q1 + q0 + p1 + 2) >> 2);
      } else {
        int delta = within((4 * (q0 - p0) + p1 - q1 + 4) >> 3, limit);
        s[at - step] = Blocks.clip(p0 + delta);
        s[at] = Blocks.clip(q0 - delta);
      }
    }
  }

  /** Whether a step is small enough, between sides smooth enough, to come from quantising. */
  private static boolean isArtefact(int p1, int p0, int q0, int q1, int alpha, int beta) {
    return ((Math.abs(p0 - q0) - alpha) & (Math.abs(p1 - p0) - beta) & (Math.abs(q1 - q0) - beta))
        < 0;
  }

  private static int within(int value, int limit) {
    return Math.max(-limit, Math.min(limit, value));
  }
}
