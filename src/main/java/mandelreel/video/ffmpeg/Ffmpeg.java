package mandelreel.video.ffmpeg;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import mandelreel.BadInputException;
import mandelreel.video.RawFormat;
import mandelreel.video.VideoFormat;
import org.jspecify.annotations.Nullable;

/** A running ffmpeg that takes frames through a pipe. */
public final class Ffmpeg implements AutoCloseable {
  private static final String PROGRAM = "ffmpeg";
  private static final int MOST_QUOTED_BYTES = 4000;
  private static final Pattern SPECIAL_IN_TAGS = Pattern.compile("[=;#\\\\\n\r]");

  private final Process process;
  private final Path log;

  /** That of ffmpeg 4.4 has no CRF. */
  private static final class Svt {
    static final boolean USABLE = help("encoder=libsvtav1").contains(" -crf ");
  }

  /**
   * Starts one that encodes raw frames: to a GIF, a MOV for ProRes, and else an MP4. Here and
   * below, all files have plain names and lie in one folder, where a log is left too.
   */
  public Ffmpeg(VideoFormat format, RawFormat input, Codec codec, Path output) throws IOException {
    this(Arguments.of(format, input, codec, svt(codec), name(output)), codec, output);
  }

  Ffmpeg(List<String> arguments, Codec codec, Path output) throws IOException {
    log = output.resolveSibling(name(output) + "-log");
    List<String> command = new ArrayList<>(List.of(PROGRAM));
    command.addAll(arguments);
    ProcessBuilder builder =
        new ProcessBuilder(command)
            .directory(output.resolveSibling("").toFile())
            .redirectErrorStream(true)
            .redirectOutput(Files.write(log, new byte[0]).toFile());
    builder.environment().put("SVT_LOG", "1"); // errors only
    try {
      process = builder.start();
    } catch (IOException e) {
      throw new BadInputException(
          "Writing "
              + codec
              + " in this way needs ffmpeg, which is not on the PATH; install it,"
              + " or render an .mp4 without --encoder and --codec");
    }
  }

  /** Starts one that copies a fragmented MP4, and a prepared sound, into a file. */
  public static Ffmpeg muxing(
      VideoFormat format,
      Container container,
      Codec codec,
      @Nullable String title,
      @Nullable Path sound,
      Path output)
      throws IOException {
    // An argument would lose the letters that the locale's encoding lacks.
    String tag =
        title == null ? "" : "title=" + SPECIAL_IN_TAGS.matcher(title).replaceAll("\\\\$0");
    // ffmpeg reads on past a line that ends in a backslash, even an escaped one.
    Files.writeString(output.resolveSibling(name(output) + "-tags"), ";FFMETADATA1\n" + tag);
    return new Ffmpeg(
        Arguments.muxing(
            format, container, codec, sound == null ? null : name(sound), name(output)),
        codec,
        output);
  }

  static boolean svt(Codec codec) {
    return codec == Codec.AV1 && Svt.USABLE;
  }

  static String name(Path file) {
    return String.valueOf(file.getFileName());
  }

  /** Its standard input. */
  public OutputStream input() {
    return new OutputStream() {
      @Override
      public void write(int one) throws IOException {
        add(new byte[] {(byte) one});
      }

      @Override
      public void write(byte[] bytes, int from, int count) throws IOException {
        add(count == bytes.length ? bytes : Arrays.copyOfRange(bytes, from, from + count));
      }
    };
  }

  /** Hands over a frame in the raw format that it was started for. */
  public void add(byte[] frame) throws IOException {
    try {
      process.getOutputStream().write(frame);
      process.getOutputStream().flush();
    } catch (IOException pipeClosed) {
      throw failure(ExitCheck.exitCode(process));
    }
  }

  /** Waits for the file to be complete. */
  public void finish() throws IOException {
    process.getOutputStream().close();
    int code = ExitCheck.exitCode(process);
    if (code != 0 || ExitCheck.lostFileEnd(ExitCheck.lastWords(log, MOST_QUOTED_BYTES))) {
      throw failure(code);
    }
    Files.delete(log);
  }

  /** Ends ffmpeg if it still runs. */
  @Override
  public void close() {
    process.destroyForcibly().onExit().join();
  }

  private IOException failure(int code) throws IOException {
    String words = ExitCheck.lastWords(log, MOST_QUOTED_BYTES);
    return new IOException(
        "ffmpeg stopped with exit code " + code + (words.isEmpty() ? "" : ". It says:\n" + words));
  }

  private static String help(String topic) {
    ProcessBuilder listing = new ProcessBuilder(PROGRAM, "-hide_banner", "-h", topic);
    try (InputStream in = listing.redirectErrorStream(true).start().getInputStream()) {
      return new String(in.readAllBytes(), UTF_8);
    } catch (IOException notInstalled) {
      return "";
    }
  }
}
