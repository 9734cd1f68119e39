package mandelreel.video.ffmpeg;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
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

  /**
   * Starts ffmpeg. It writes {@code output}, and two small files beside it whose names start with
   * the same plain word.
   */
  public Ffmpeg(
      VideoFormat format,
      RawFormat input,
      Container container,
      Codec codec,
      @Nullable String title,
      Path output)
      throws IOException {
    this(
        Arguments.of(
            format,
            input,
            container,
            codec,
            Ffmpeg::has,
            output.getFileName() + "-tags",
            String.valueOf(output.getFileName())),
        codec,
        title,
        output);
  }

  Ffmpeg(List<String> arguments, Codec codec, @Nullable String title, Path output)
      throws IOException {
    String name = String.valueOf(output.getFileName());
    log = output.resolveSibling(name + "-log");
    // An argument would lose the letters that the locale's encoding lacks.
    String tag =
        title == null ? "" : "title=" + SPECIAL_IN_TAGS.matcher(title).replaceAll("\\\\$0");
    // ffmpeg reads on past a line that ends in a backslash, even an escaped one.
    Files.writeString(output.resolveSibling(name + "-tags"), ";FFMETADATA1\n" + tag);
    List<String> command = new ArrayList<>(List.of(PROGRAM));
    command.addAll(arguments);
    ProcessBuilder builder =
        new ProcessBuilder(command)
            .directory(output.resolveSibling("").toFile())
            .redirectErrorStream(true)
            .redirectOutput(log.toFile());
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

  /** Starts one that writes a lossless video, which a {@link Recoder} turns into that codec. */
  public static Ffmpeg lossless(VideoFormat format, RawFormat input, Codec codec, Path output)
      throws IOException {
    String name = String.valueOf(output.getFileName());
    return new Ffmpeg(Arguments.lossless(format, input, name), codec, null, output);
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

  /** What the installed ffmpeg says of its build and libraries; empty if there is none. */
  public static String version() {
    return ask("-version");
  }

  static boolean has(String encoder) {
    return ask("-encoders").contains(" " + encoder + " ");
  }

  private static String ask(String option) {
    ProcessBuilder listing = new ProcessBuilder(PROGRAM, "-hide_banner", option);
    try (InputStream in = listing.redirectErrorStream(true).start().getInputStream()) {
      return new String(in.readAllBytes(), UTF_8);
    } catch (IOException notInstalled) {
      return "";
    }
  }
}
