package mandelreel.music;

/** Takes a sound's samples as they are decoded, mixed to one channel. */
interface Pcm {
  /** Starts, or starts again after a decoder has failed, with so many samples a second. */
  void begin(double rate);

  /** The next sample, from -1 to 1. */
  void add(double sample);
}
