package mandelreel.video.ffmpeg;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.ToDoubleFunction;
import mandelreel.video.VideoFormat;

/**
 * Encodes lossless videos again and again, until each fits its caps. The encoders of AV1 and VP9
 * only aim at a rate, so what is steered is their CRF, and what counts is the measured result.
 */
public final class Recoder {
  // As shares of the caps: what a new trial aims at, and what is close enough to end the search.
  private static final double AIM = 0.94;
  private static final double ENOUGH = 0.88;

  /** After so many trials the best that fits is taken, however far it is from the caps. */
  private static final int MOST_TRIALS = 4;

  private final VideoFormat format;
  private final Codec codec;
  private final double bitrate;

  /** The CRF of the last video, where the search for the next starts. */
  private int crf;

  private int finest;

  /** The bit rate is a cap on any two seconds, in bits a second, or infinity. */
  public Recoder(VideoFormat format, Codec codec, double bitrate) {
    this.format = format;
    this.codec = codec;
    this.bitrate = bitrate;
    crf = Arguments.crf(format, codec);
    finest = crf;
  }

  /** Whether the last video is coarser than the format's quality. */
  public boolean heldBack() {
    return crf > Arguments.crf(format, codec);
  }

  /** Lets later videos be finer than the format's quality, so that they use up their bytes. */
  public void spendAll() {
    finest = Arguments.crf(format, codec) / 2;
  }

  /**
   * Writes an MP4 in the source's folder, and returns its sizes. They have a load above 1 only if
   * the codec can go no coarser.
   *
   * @param load the share of its caps that a result takes
   */
  public FrameSizes recode(Path source, Path output, ToDoubleFunction<FrameSizes> load)
      throws IOException {
    boolean wideScale = codec == Codec.AV1 || codec == Codec.VP9;
    int coarsest = wideScale ? 63 : 51;
    double stepsPerHalving = wideScale ? 11 : 6;
    Path trial = output.resolveSibling(output.getFileName() + "-trial");
    Path list = output.resolveSibling(output.getFileName() + "-list");
    FrameSizes best = null;
    int tooFine = finest - 1;
    int fitting = coarsest + 1;
    for (int trials = 1; ; trials++) {
      encode(source, trial);
      FrameSizes sizes = FrameSizes.of(trial, codec, list);
      double taken = load.applyAsDouble(sizes);
      if (taken <= 1 || crf == coarsest) {
        Files.deleteIfExists(output);
        Files.move(trial, output);
        best = sizes;
        fitting = crf;
      } else {
        tooFine = crf;
      }
      boolean close = fitting == crf && taken >= ENOUGH;
      if (best != null && (close || fitting - tooFine == 1 || trials >= MOST_TRIALS)) {
        crf = fitting;
        return best;
      }
      int next = (int) Math.round(crf + stepsPerHalving * Math.log(taken / AIM) / Math.log(2));
      crf = Math.max(tooFine + 1, Math.min(fitting - 1, next));
    }
  }

  private void encode(Path source, Path output) throws IOException {
    String from = String.valueOf(source.getFileName());
    String to = String.valueOf(output.getFileName());
    var arguments = Arguments.recoding(format, codec, crf, bitrate, Ffmpeg::has, from, to);
    try (Ffmpeg ffmpeg = new Ffmpeg(arguments, codec, null, output)) {
      ffmpeg.finish();
    }
  }
}
