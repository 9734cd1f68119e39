package mandelreel.preset;

/** A picture's size in pixels. */
public record Size(int width, int height) {
  public int shorterSide() {
    return Math.min(width, height);
  }

  public long pixels() {
    return (long) width * height;
  }

  @Override
  public String toString() {
    return width + "x" + height;
  }
}
