package mandelreel.export;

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
}
