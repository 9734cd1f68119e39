package mandelreel.export.schedule;

/** The frames from {@code first} up to, but without, {@code end}. */
public record FrameRange(int first, int end) {
  public int count() {
    return end - first;
  }
}
