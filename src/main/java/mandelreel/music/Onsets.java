package mandelreel.music;

/** How strongly a sound starts in each frame: the spectral flux, or summed rises of all bands. */
final class Onsets {
  /** Amplitudes are compressed above this share of the song's loud parts. */
  private static final double KNEE = 0.03;

  /** Drums that mark the beat are low, and those between beats are mostly high. */
  private static final double BASS_WEIGHT = 4;

  /** Rises are measured over so many frames, since the windows of neighbours mostly overlap. */
  private static final int LAG = 2;

  /** What is left after the mean over so many frames to each side is an onset. */
  private static final int SURROUNDINGS = 25;

  private Onsets() {}

  /** Never below zero. */
  static float[] of(Spectrogram spectrogram, double reference) {
    double[] flux = new double[spectrogram.length()];
    for (int band = 0; band < Spectrogram.BANDS; band++) {
      double weight = 1 + BASS_WEIGHT / (1 + band * band / 4.0);
      for (int i = 0; i < flux.length; i++) {
        double before = KNEE * reference + (i < LAG ? 0 : spectrogram.frame(i - LAG)[band]);
        double now = KNEE * reference + spectrogram.frame(i)[band];
        // This is about the logarithm of their ratio.
        flux[i] += now > before ? weight * (now - before) / Math.sqrt(now * before) : 0;
      }
    }
    float[] onsets = new float[flux.length];
    for (int i = 0; i < onsets.length; i++) {
      int from = Math.max(0, i - SURROUNDINGS);
      int to = Math.min(flux.length, i + SURROUNDINGS + 1);
      double sum = 0;
      for (int j = from; j < to; j++) {
        sum += flux[j];
      }
      onsets[i] = (float) Math.max(0, flux[i] - sum / (to - from));
    }
    return onsets;
  }
}
