package mandelreel.export.schedule;

import java.nio.file.Path;

/** Hears how far some work has come. It is called often, and from any thread. */
@FunctionalInterface
public interface Progress {
  Progress SILENT = (unit, done, total) -> {};

  /** What is being counted. */
  enum Unit {
    FRAMES,
    PIXELS,
    /** Iterations of a long reference orbit, which holds up the other two. */
    ORBIT
  }

  void update(Unit unit, long done, long total);

  /**
   * So many frames exist already. The next update counts them as done, though they took no time.
   */
  default void skipped(long frames) {}

  /** What is finished of the video can be played from this file, from its first segment on. */
  default void watchable(Path file) {}
}
