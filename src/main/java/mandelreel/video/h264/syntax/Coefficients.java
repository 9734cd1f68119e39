package mandelreel.video.h264.syntax;

/** A block's quantised coefficients that are not zero, in scanning order. */
public final class Coefficients {
  public final int[] positions;
  public final int[] values;
  public int count;

  /** By how much they lower the block's squared error. */
  public float gain;

  /** An estimate of their size. */
  public float bits;

  private Coefficients(int capacity) {
    positions = new int[capacity];
    values = new int[capacity];
  }

  static Coefficients[] array(int length, int capacity) {
    Coefficients[] array = new Coefficients[length];
    for (int i = 0; i < length; i++) {
      array[i] = new Coefficients(capacity);
    }
    return array;
  }

  public void clear() {
    count = 0;
    gain = 0;
    bits = 0;
  }
}
