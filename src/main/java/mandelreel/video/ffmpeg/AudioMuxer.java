package mandelreel.video.ffmpeg;

import java.io.IOException;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import mandelreel.BadInputException;
import mandelreel.video.ByteSource;

/**
 * Has ffmpeg decode and encode sound. Each run leaves a log beside its output. A {@link
 * BadInputException} holds a cause that can follow the sound file's name.
 */
public final class AudioMuxer {
  /** No playlists, which would have ffmpeg open what the preset does not name. */
  private static final String INPUT =
      "-protocol_whitelist file -format_whitelist"
          + " aac,ac3,aiff,amr,ape,asf,au,avi,caf,dts,eac3,flac,flv,matroska,mov,mp3,mpc,mpc8,mpeg,"
          + "mpegts,ogg,tta,w64,wav,wv -i";

  // What to do where there is no ffmpeg.
  private static final String TO_LISTEN = "use a .wav or .mp3 file";
  private static final String TO_RENDER =
      "render an .mp4 with the built-in encoder and an .m4a or .mp3 file";

  // In kbit/s. Under a cap the rate may be lower, but below the least, music is not worth hearing.
  private static final int AAC_RATE = 256;
  private static final int OPUS_RATE = 192;
  public static final int LEAST_RATE = 48;

  private static final int MOST_QUOTED_BYTES = 600;
  private static final int WAV_CHANNELS_AT = 22;

  /** Seconds of silence in place of a sound that has ended, as a track cannot be empty. */
  private static final double LEAST_LENGTH = 0.05;

  /** ffmpeg would take a length that rounds to zero for its default, a second. */
  private static final double LEAST_FADE = 0.001;

  private AudioMuxer() {}

  /**
   * Skips the start of a sound, and fades it in and out with a video of a length. All are in
   * seconds.
   */
  public record Edit(double skipped, double in, double out, double videoLength) {
    /** ffmpeg's filters, each followed by a comma. */
    private String filters() {
      double start = Math.max(0, videoLength - out);
      return (skipped == 0 ? "" : "atrim=start=%s,asetpts=N/SR/TB,".formatted(plain(skipped)))
          + (in < LEAST_FADE ? "" : "afade=in:d=%s,".formatted(plain(in)))
          + (out < LEAST_FADE
              ? ""
              : "afade=out:st=%s:d=%s,".formatted(plain(start), plain(videoLength - start)));
    }
  }

  /** Reads a scratch file. */
  public interface SampleReader {
    void read(Path samples) throws IOException;
  }

  /**
   * Decodes a sound to one channel of 16 bits, with the low byte first and so many samples a
   * second.
   */
  public static void decode(Path sound, int rate, SampleReader reader) throws IOException {
    Path folder = Files.createTempDirectory("mandelreel");
    Path samples = folder.resolve("samples");
    try {
      List<String> words = new ArrayList<>(split(INPUT));
      words.add(url(sound));
      words.addAll(split("-map 0:a:0 -ac 1 -ar " + rate));
      run(words, "s16le", samples, TO_LISTEN);
      reader.read(samples);
    } finally {
      Files.deleteIfExists(samples);
      Files.deleteIfExists(log(samples));
      Files.delete(folder);
    }
  }

  /** Counts a sound's channels, by way of a scratch file. */
  public static int channels(Path sound, Path scratch) throws IOException {
    List<String> words = new ArrayList<>(split(INPUT));
    words.add(url(sound));
    words.addAll(split("-map 0:a:0 -t 0.01"));
    run(words, "wav", scratch, TO_RENDER);
    try (ByteSource wav = ByteSource.open(scratch)) {
      return wav.read(WAV_CHANNELS_AT, 1).get();
    }
  }

  /** Converts the start of a sound to AAC in an MP4. The cap is in bits a second, or infinity. */
  public static void toAac(Path sound, double seconds, Edit edit, double cap, Path output)
      throws IOException {
    String cut = edit.filters() + "atrim=end=" + plain(seconds);
    encode(sound, cut, lossy("aac", AAC_RATE, cap), Container.MP4, output);
  }

  private static String lossy(String encoder, int usualRate, double cap) {
    return encoder + " -b:a " + (int) Math.max(LEAST_RATE, Math.min(usualRate, cap / 1000)) + "k";
  }

  /** Encodes a stretch of a sound as suits a video, in the same kind of file. */
  public static void prepare(
      Path sound,
      double from,
      double to,
      Edit edit,
      double cap,
      Container container,
      Codec codec,
      Path output)
      throws IOException {
    String encoder =
        switch (container) {
          case WEBM -> lossy("libopus", OPUS_RATE, cap);
          case MKV ->
              Double.isFinite(cap) && codec.takesCap() ? lossy("libopus", OPUS_RATE, cap) : "flac";
          default -> codec == Codec.PRORES ? "pcm_s24le" : lossy("aac", AAC_RATE, cap);
        };
    String cut =
        "apad=whole_dur=%s,atrim=start=%s:end=%s,asetpts=N/SR/TB"
            .formatted(plain(from + LEAST_LENGTH), plain(from), plain(to));
    encode(sound, edit.filters() + cut, encoder, container, output);
  }

  private static void encode(
      Path sound, String cut, String encoder, Container container, Path output) throws IOException {
    List<String> words = new ArrayList<>(split(INPUT));
    words.add(url(sound));
    words.addAll(split("-map 0:a:0 -map_metadata -1 -map_chapters -1 -bitexact -c:a " + encoder));
    String layout = "aformat=channel_layouts=mono|stereo:sample_rates=44100|48000";
    words.addAll(List.of("-af", "asetpts=N/SR/TB," + cut + "," + layout));
    run(words, container.muxer(), output, TO_RENDER);
  }

  private static void run(List<String> words, String muxer, Path output, String remedy)
      throws IOException {
    List<String> command = new ArrayList<>(split("ffmpeg -nostdin -nostats -loglevel error"));
    command.addAll(words);
    command.addAll(List.of("-f", muxer, "-y", url(output)));
    Path log = Files.write(log(output), new byte[0]);
    Process process;
    try {
      process =
          new ProcessBuilder(command)
              .redirectErrorStream(true)
              .redirectOutput(log.toFile())
              .start();
    } catch (IOException e) {
      throw new BadInputException(
          "needs ffmpeg, which is not on the PATH; install it, or " + remedy);
    }
    try {
      int code = ExitCheck.exitCode(process);
      String said = ExitCheck.lastWords(log, MOST_QUOTED_BYTES).replaceAll("\\p{Cntrl}+", " ");
      // On a full disk, ffmpeg cannot write its log either.
      if (said.contains("No space left")
          || ExitCheck.lostFileEnd(said)
          || (code != 0 && said.isEmpty())) {
        throw new IOException(
            "ffmpeg did not write the sound" + (said.isEmpty() ? "" : ". It says: " + said));
      }
      if (code != 0) {
        throw new BadInputException("ffmpeg cannot convert it. It says: " + said);
      }
    } finally {
      process.destroyForcibly().onExit().join();
    }
  }

  private static Path log(Path output) {
    return output.resolveSibling(output.getFileName() + "-log");
  }

  private static String url(Path file) {
    return "file:" + file.toAbsolutePath();
  }

  private static List<String> split(String words) {
    return List.of(words.split(" "));
  }

  private static String plain(double seconds) {
    return BigDecimal.valueOf(seconds).setScale(6, RoundingMode.HALF_EVEN).toPlainString();
  }
}
