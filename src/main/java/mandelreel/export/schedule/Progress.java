package mandelreel.export.schedule;

import java.nio.file.Path;
import java.util.function.Consumer;

/** Hears how far some work has come. It is called often, and from any thread. */
@FunctionalInterface
public interface Progress {
  Progress SILENT = (unit, done, total) -> {};

  // The stages that most commands have.
  String MEASURING = "measuring counts, to choose the colours and the limit";
  String ITERATING = "drawing; these pixels are slow";

  /** Hears notices only. */
  static Progress noticesTo(Consumer<String> listener) {
    return new Progress() {
      @Override
      public void update(Unit unit, long done, long total) {}

      @Override
      public void notice(String text) {
        listener.accept(text);
      }
    };
  }

  /** What is being counted. */
  enum Unit {
    FRAMES,
    PIXELS,
    /** Shares of a search, which may go back. */
    SEARCH,
    /** Iterations of a long reference orbit, which holds up the other two. */
    ORBIT
  }

  void update(Unit unit, long done, long total);

  /**
   * So many frames exist already. The next update counts them as done, though they took no time.
   */
  default void skipped(long frames) {}

  /** What the work is busy with from now on, to explain a wait without updates. */
  default void stage(String activity) {}

  /** Something that the user should hear now, even one who has asked for no progress. */
  default void notice(String text) {}

  /**
   * What is finished of the video can be played from this file, from its first segment on.
   *
   * @param fresh whether the same request would start over instead of carrying on
   */
  default void watchable(Path file, boolean fresh) {}

  /** That file cannot be written. The render goes on. */
  default void unwatchable(Path file, String cause) {}
}
