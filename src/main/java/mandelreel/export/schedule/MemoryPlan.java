package mandelreel.export.schedule;

import mandelreel.BadInputException;
import mandelreel.frame.FrameRenderer;
import mandelreel.preset.Preset;

/**
 * How a render shares out the heap.
 *
 * @param lanes how many segments are in the making at once; spare threads help with their frames
 * @param cacheBytes for samples that frames share
 */
public record MemoryPlan(int lanes, long cacheBytes) {
  private static final long MEGABYTE = 1 << 20;

  /** For the program itself, its preset and its probes. */
  private static final long RESERVE = 16 * MEGABYTE;

  private static final long PER_THREAD = 2 * MEGABYTE;

  /** The rest is for reference orbits, and keeps the garbage collector at ease. */
  private static final double PLANNED_SHARE = 0.75;

  /** Large arrays can fill no more of a heap than this. */
  private static final double USABLE_SHARE = 0.85;

  /** A lane is served by its own level and those that it shares with its neighbours in time. */
  private static final int LEVELS_PER_LANE = 3;

  /** Shares out a heap, where each lane's sink holds {@code sinkBytes}. */
  public static MemoryPlan of(
      Preset preset, long heap, int threads, int mostLanes, long sinkBytes) {
    long frameBytes = Integer.BYTES * preset.settings().size().pixels();
    long perLane = 2 * frameBytes + sinkBytes + FrameRenderer.scratchBytes(preset);
    require(preset, heap, perLane);
    long working = FrameRenderer.workingBytes(preset);
    long planned = (long) (PLANNED_SHARE * heap) - RESERVE - threads * PER_THREAD;
    int lanes =
        (int) Math.max(1, Math.min(Math.min(threads, mostLanes), planned / (perLane + working)));
    long cache =
        Math.min(planned - lanes * perLane, ((long) LEVELS_PER_LANE * lanes + 2) * working);
    return new MemoryPlan(lanes, Math.max(0, cache));
  }

  /** As many of the wanted threads as the heap has scratch space for. */
  static int threads(int wanted, long heap) {
    return (int) Math.max(1, Math.min(wanted, heap / (10 * PER_THREAD)));
  }

  /** Refuses a job whose pictures alone would not fit. */
  static void require(Preset preset, long heap, long bytes) {
    long needed = (long) ((bytes + RESERVE) / USABLE_SHARE);
    if (needed > heap) {
      throw new BadInputException(
          preset.problem(
              "size",
              "size "
                  + preset.settings().size()
                  + " needs a heap of "
                  + (needed / MEGABYTE + 1)
                  + " MB, and Java has "
                  + heap / MEGABYTE
                  + " MB; choose a smaller size, or give Java more with -Xmx"
                  + " (in JAVA_OPTS for the launcher)"));
    }
  }
}
