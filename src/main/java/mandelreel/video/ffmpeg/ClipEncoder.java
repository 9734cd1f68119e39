package mandelreel.video.ffmpeg;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import java.util.Objects;
import java.util.function.Supplier;
import mandelreel.machine.WorkerPool;
import mandelreel.pixel.Frame;
import mandelreel.video.ByteSource;
import mandelreel.video.RawFormat;
import mandelreel.video.VideoFormat;
import mandelreel.video.h264.SegmentBudget;
import mandelreel.video.mp4.VideoTrack;
import org.jspecify.annotations.Nullable;

/**
 * Has ffmpeg encode short clips, one after another, each into a file of its own.
 *
 * <p>Under a cap, a clip is first kept without loss, and then encoded until it fits. The encoders
 * of AV1 and VP9 only aim at a rate, so what is steered is the CRF, and what counts is the measured
 * result.
 */
public final class ClipEncoder implements AutoCloseable {
  /** Each ffmpeg uses about so many cores. */
  public static final int THREADS = Arguments.THREADS;

  // As shares of the caps: what a new trial aims at, and what is close enough to end the search.
  private static final double AIM = 0.97;
  private static final double ENOUGH = 0.92;

  /** After so many trials the best that fits is taken, however far it is from the caps. */
  private static final int MOST_TRIALS = 5;

  /** Any two seconds may exceed the cap on the rate by this factor. */
  private static final double LEEWAY = 1.1;

  /** The share of two seconds' bytes that a clip's last frame may take, besides its even share. */
  private static final double FOR_LAST = 0.04;

  private static final int LONGEST_CLIP = 120;

  private final VideoFormat format;
  private final Codec codec;
  private final RawFormat input;
  private final Supplier<Path> temporaries;
  private final byte[] raw;
  private @Nullable Open open;
  private boolean exceededRate;

  private record Open(Ffmpeg ffmpeg, Path file, @Nullable SegmentBudget budget) {}

  /** The temporary files must have plain names, and lie in one folder. */
  public ClipEncoder(VideoFormat format, Codec codec, RawFormat input, Supplier<Path> temporaries) {
    this.format = format;
    this.codec = codec;
    this.input = input;
    this.temporaries = temporaries;
    raw = new byte[input.frameBytes(format)];
  }

  public void begin(@Nullable SegmentBudget budget) throws IOException {
    Path file = temporaries.get();
    Ffmpeg ffmpeg =
        budget == null
            ? new Ffmpeg(format, input, codec, file)
            : new Ffmpeg(Arguments.lossless(format, input, Ffmpeg.name(file)), codec, file);
    open = new Open(ffmpeg, file, budget);
  }

  public void add(Frame frame, WorkerPool workers) throws IOException {
    Objects.requireNonNull(open).ffmpeg().add(input.convert(frame, raw, workers));
  }

  /** The finished clip. */
  public Path finish() throws IOException {
    Open clip = Objects.requireNonNull(open);
    clip.ffmpeg().finish();
    close();
    SegmentBudget budget = clip.budget();
    if (budget == null) {
      return clip.file();
    }
    Path fitted = recode(clip.file(), budget);
    Files.delete(clip.file());
    return fitted;
  }

  /** Whether any clip has exceeded the cap on the rate, even at the codec's coarsest. */
  public boolean exceededRate() {
    return exceededRate;
  }

  @Override
  public void close() {
    if (open != null) {
      open.ffmpeg().close();
      open = null;
    }
  }

  private Path recode(Path lossless, SegmentBudget budget) throws IOException {
    // x264 and x265 take fractions of their scale, which is shorter.
    boolean wide = codec == Codec.AV1 || codec == Codec.VP9;
    double unit = wide ? 1 : 0.25;
    int coarsest = (int) ((wide ? 63 : 51) / unit);
    double stepsPerHalving = (wide ? 11 : 6) / unit;
    int step = (int) (Arguments.crf(format, codec) / unit);
    int tooFine = (budget.spendAll() ? step / 2 : step) - 1;
    int fitting = coarsest + 1;
    Path best = temporaries.get();
    Path trial = temporaries.get();
    for (int trials = 1; ; trials++) {
      List<String> arguments =
          Arguments.recoding(
              format,
              codec,
              step * unit,
              Ffmpeg.svt(codec),
              Ffmpeg.name(lossless),
              Ffmpeg.name(trial));
      try (Ffmpeg ffmpeg = new Ffmpeg(arguments, codec, trial)) {
        ffmpeg.finish();
      }
      List<VideoTrack.Sample> samples;
      try (ByteSource file = ByteSource.open(trial)) {
        samples = VideoTrack.samples(file);
      }
      double rateLoad = rateLoad(samples, budget, wide);
      double load =
          Math.max(
              rateLoad, samples.stream().mapToLong(VideoTrack.Sample::size).sum() / budget.bytes());
      if (load <= 1 || step == coarsest) {
        Files.move(trial, best, StandardCopyOption.REPLACE_EXISTING);
        exceededRate |= rateLoad > 1;
        fitting = step;
      } else {
        Files.delete(trial);
        tooFine = step;
      }
      if (fitting <= coarsest
          && ((fitting == step && load >= ENOUGH)
              || fitting - tooFine == 1
              || trials >= MOST_TRIALS)) {
        return best;
      }
      long next =
          Math.round(
              step
                  + stepsPerHalving
                      * StrictMath.log(Math.max(1e-3, load) / AIM)
                      / StrictMath.log(2));
      step = (int) Math.max(tooFine + 1, Math.min(fitting - 1, next));
    }
  }

  /**
   * The share of the cap on the rate that a clip takes, whatever its neighbours are. Any two
   * seconds hold the end of one clip and the start of the next. So every start gets a fixed
   * allowance, which is large at first for the key frame, and every end gets the rest.
   */
  private double rateLoad(
      List<VideoTrack.Sample> samples, SegmentBudget budget, boolean largeKeys) {
    int length =
        Math.max(
            samples.size(),
            Math.min(LONGEST_CLIP, (int) Math.round(2 * format.rate().perSecond())));
    double seconds = format.rate().secondsAt(length);
    double whole = (seconds > 1.9 ? LEEWAY : 1) * budget.bitsPerSecond() / 8 * seconds;
    double forKey = largeKeys ? 0.4 : 0.2;
    long[] decoded = samples.stream().mapToLong(VideoTrack.Sample::size).toArray();
    long[] shown = new long[decoded.length];
    for (int i = 0; i < shown.length; i++) {
      shown[i + samples.get(i).displayOffset()] = decoded[i];
    }
    double load = 0;
    for (long[] sizes : List.of(decoded, shown)) {
      long start = 0;
      long end = 0;
      for (int frames = 1; frames <= sizes.length; frames++) {
        start += sizes[frames - 1];
        end += sizes[sizes.length - frames];
        double ofStart = forKey + (1 - forKey - FOR_LAST) * frames / length;
        double ofEnd = FOR_LAST + (1 - forKey - FOR_LAST) * frames / length;
        load =
            Math.max(
                load, Math.max(start / ofStart, frames == sizes.length ? 0 : end / ofEnd) / whole);
      }
    }
    return load;
  }
}
