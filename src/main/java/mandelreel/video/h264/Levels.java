package mandelreel.video.h264;

/** A block's quantised coefficients that are not zero, in scanning order. */
final class Levels {
  final int[] positions;
  final int[] values;
  int count;

  /** By how much they lower the block's squared error. */
  float gain;

  /** An estimate of their size. */
  float bits;

  private Levels(int capacity) {
    positions = new int[capacity];
    values = new int[capacity];
  }

  static Levels[] array(int length, int capacity) {
    Levels[] array = new Levels[length];
    for (int i = 0; i < length; i++) {
      array[i] = new Levels(capacity);
    }
    return array;
  }

  void clear() {
    count = 0;
    gain = 0;
    bits = 0;
  }
}
