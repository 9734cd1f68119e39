package mandelreel.video.h264.pixel;

import mandelreel.video.Motion;

/** Motion vectors in quarter pixels, packed into an int. Zero is no motion. */
public final class MotionVector {
  /** Stands for the vector of a reference that a block does not use. */
  public static final int UNUSED = 0x80000000;

  /** What every level from 3.1 allows. */
  private static final int LIMIT = 2047;

  private MotionVector() {}

  public static int of(int x, int y) {
    return y << 16 | (x & 0xffff);
  }

  public static int clamped(int x, int y) {
    return of(Math.max(-LIMIT, Math.min(LIMIT, x)), Math.max(-LIMIT, Math.min(LIMIT, y)));
  }

  /** The vector by which a global motion moves the square block with this top left pixel. */
  public static int ofBlock(Motion motion, int left, int top, int size) {
    double x = left + (size - 1) * 0.5;
    double y = top + (size - 1) * 0.5;
    return clamped(
        (int) Math.rint(4 * (motion.x(x, y) - x)), (int) Math.rint(4 * (motion.y(x, y) - y)));
  }

  public static int x(int mv) {
    return (short) mv;
  }

  public static int y(int mv) {
    return mv >> 16;
  }

  public static int plus(int mv, int other) {
    return clamped(x(mv) + x(other), y(mv) + y(other));
  }

  public static int minus(int mv, int other) {
    return of(x(mv) - x(other), y(mv) - y(other));
  }

  /** The larger of the two components' differences. */
  public static int distance(int mv, int other) {
    return Math.max(Math.abs(x(mv) - x(other)), Math.abs(y(mv) - y(other)));
  }

  public static int median(int a, int b, int c) {
    return of(middle(x(a), x(b), x(c)), middle(y(a), y(b), y(c)));
  }

  /** Roughly what it costs to send a vector, given its prediction. */
  public static int bits(int mv, int predicted) {
    return componentBits(x(mv) - x(predicted)) + componentBits(y(mv) - y(predicted));
  }

  private static int componentBits(int difference) {
    return 65 - 2 * Integer.numberOfLeadingZeros(Math.abs(difference));
  }

  private static int middle(int a, int b, int c) {
    return Math.max(Math.min(a, b), Math.min(Math.max(a, b), c));
  }
}
