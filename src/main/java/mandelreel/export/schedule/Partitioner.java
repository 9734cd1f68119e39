package mandelreel.export.schedule;

import java.util.Arrays;
import mandelreel.BadInputException;
import mandelreel.film.Film;
import mandelreel.frame.Workload;
import mandelreel.machine.WorkerPool;

/**
 * Cuts a video into runs of whole segments that cost about the same. Runs are contiguous, since
 * neighbouring segments share samples. Every machine finds the same cuts.
 */
public final class Partitioner {
  /** Costs are estimated for blocks of segments, so that a long video needs no more estimates. */
  private static final int BLOCKS_PER_SHARE = 64;

  private Partitioner() {}

  /** The segments of one part. */
  public static Segments of(Job job, Segments all, Part part) {
    if (part.count() > all.size()) {
      throw new BadInputException(
          "--part: "
              + part.count()
              + " parts are too many, because a part is whole segments of up to "
              + all.length()
              + " frames and this video has "
              + all.size()
              + "; use at most "
              + all.size());
    }
    if (part.count() == 1) {
      return all;
    }
    int blocks = (int) Math.min(all.size(), (long) BLOCKS_PER_SHARE * part.count());
    int[] cuts =
        cut(costs(job.film(), job.workers(), all, blocks, 0, blocks), all.size(), part.count());
    return all.run(cuts[part.number() - 1], cuts[part.number()]);
  }

  /**
   * Divides the segments into {@code blocks} equal blocks, and estimates the cost of each block
   * from {@code first} up to, but without, {@code end}.
   */
  public static double[] costs(
      Film film, WorkerPool workers, Segments all, int blocks, int first, int end) {
    Workload workload = new Workload(film);
    double[] costs = new double[end - first];
    workers.forEach(
        costs.length,
        i -> {
          FrameRange block = frames(all, blocks, first + i, first + i + 1);
          costs[i] = workload.of(block.first(), block.end());
        });
    return costs;
  }

  /** The frames of those blocks. */
  public static FrameRange frames(Segments all, int blocks, int first, int end) {
    return all.run(start(first, blocks, all.size()), start(end, blocks, all.size())).range();
  }

  /**
   * The first segment of each share, and then the end. Each share has at least one block, and comes
   * as near as it can to an even share of what is left.
   */
  public static int[] cut(double[] blockCosts, int segments, int shares) {
    int[] cuts = new int[shares + 1];
    double left = Arrays.stream(blockCosts).reduce(0, Double::sum);
    int next = 0;
    for (int share = 1; share < shares; share++) {
      double even = left / (shares - share + 1);
      double taken = blockCosts[next++];
      while (blockCosts.length - next > shares - share && taken + blockCosts[next] / 2 <= even) {
        taken += blockCosts[next++];
      }
      left -= taken;
      cuts[share] = start(next, blockCosts.length, segments);
    }
    cuts[shares] = segments;
    return cuts;
  }

  private static int start(int block, int blocks, int segments) {
    return (int) ((long) block * segments / blocks);
  }
}
