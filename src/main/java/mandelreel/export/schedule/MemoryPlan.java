package mandelreel.export.schedule;

import mandelreel.BadInputException;
import mandelreel.frame.FrameRenderer;
import mandelreel.pixel.Frame;
import mandelreel.preset.Preset;

/**
 * How a render shares out the heap.
 *
 * @param segmentWorkers how many threads render a segment each; the other threads help with their
 *     frames
 * @param cacheBytes for samples that frames share
 * @param shadeBytes for the colors that each segment worker keeps from frame to frame
 */
public record MemoryPlan(int segmentWorkers, long cacheBytes, long shadeBytes) {
  private static final long MEGABYTE = 1 << 20;

  /** For the program itself, its preset and its probes. */
  private static final long RESERVE = 16 * MEGABYTE;

  private static final long PER_THREAD = 2 * MEGABYTE;

  /** The rest is for reference orbits, and keeps the garbage collector at ease. */
  private static final double PLANNED_SHARE = 0.75;

  /** Large arrays can fill no more of a heap than this. */
  private static final double USABLE_SHARE = 0.85;

  /** A segment worker needs its own pyramid level, and shares those before and after it in time. */
  private static final int LEVELS_PER_WORKER = 3;

  /** Of the most tiles that a frame can have, a dense one has about this share. */
  private static final double USUAL_SHARE = 0.6;

  /** Shares out a heap, where each segment worker's sink holds {@code sinkBytes}. */
  public static MemoryPlan of(
      Preset preset, long heap, int threads, int mostWorkers, long sinkBytes) {
    long frameBytes = Frame.BYTES_PER_PIXEL * preset.settings().size().pixels();
    // An easel has two such frames, or as many bytes of Y'CbCr.
    long perWorker = 2 * frameBytes + sinkBytes + FrameRenderer.scratchBytes(preset);
    require(preset, heap, perWorker);
    long working = FrameRenderer.workingBytes(preset);
    long planned = (long) (PLANNED_SHARE * heap) - RESERVE - threads * PER_THREAD;
    long shades = FrameRenderer.shadeBytes(preset);
    long fitting = planned / (perWorker + working + (long) (USUAL_SHARE * shades));
    int workers = (int) Math.max(1, Math.min(Math.min(threads, mostWorkers), fitting));
    long room = Math.max(0, planned - workers * perWorker);
    // Counting a tile again costs more than shading it again.
    long kept = Math.min(shades, Math.max(0, room / workers - (long) (USUAL_SHARE * working)));
    long cache =
        Math.min(room - workers * kept, ((long) LEVELS_PER_WORKER * workers + 2) * working);
    return new MemoryPlan(workers, cache, kept);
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
