package mandelreel.pixel;

/** A rectangle of a picture's pixels that can be drawn on. */
public sealed interface Surface permits Window, YuvFrame, BytePlane {
  default int left() {
    return 0;
  }

  default int top() {
    return 0;
  }

  /** The column after the last. */
  int right();

  /** The row after the last. */
  int bottom();
}
