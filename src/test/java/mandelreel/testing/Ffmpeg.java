package mandelreel.testing;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** The installed ffmpeg, as the judge of videos. Any warning of its fails the test. */
public final class Ffmpeg {
  private static String version;

  private Ffmpeg() {}

  /** Such as {@code 5.1.6-0+deb12u1}. */
  public static synchronized String version() {
    if (version == null) {
      byte[] banner = run("ffmpeg", "-version -i", Path.of("none"), "");
      version = new String(banner, UTF_8).split(" ", 4)[2];
    }
    return version;
  }

  /** Every frame, strictly decoded, in a pixel format such as {@code yuv420p} or {@code rgb24}. */
  public static byte[] decode(Path video, String pixelFormat) {
    return run(
        "ffmpeg",
        "-v warning -xerror -err_detect +bitstream+buffer+explode+careful+compliant -threads 1 -i",
        video,
        (version().startsWith("4.") ? "-vsync" : "-fps_mode")
            + " passthrough -sws_flags accurate_rnd+full_chroma_int -f rawvideo -pix_fmt "
            + pixelFormat
            + " -");
  }

  public static byte[] decode(Path video) {
    return decode(video, "rgb24");
  }

  /** What ffprobe shows for entries such as {@code stream=width,height}, a line for each value. */
  public static List<String> probe(Path video, String entries) {
    String options = "-v warning -of default=nw=1:nk=1 -show_entries " + entries;
    return new String(run("ffprobe", options, video, ""), UTF_8).lines().toList();
  }

  /** Writes a sound that beeps at the middle of every second, in the format of its name. */
  public static Path beeps(Path file, int rate, int seconds) {
    String source = "aevalsrc=0.7*sin(6000*t)*between(mod(t\\,1)\\,0.5\\,0.6):s=" + rate;
    run("ffmpeg", "-v error -y -f lavfi -i " + source + " -t " + seconds, file, "");
    return file;
  }

  /** The standard output of a program, given a file between two lists of plain words. */
  public static byte[] run(String program, String before, Path file, String after) {
    List<String> command = new ArrayList<>(List.of(Needs.program(program).toString()));
    command.addAll(List.of(before.split(" ")));
    command.add(file.toString());
    command.addAll(after.isEmpty() ? List.of() : List.of(after.split(" ")));
    try {
      Path log = Files.createTempFile(program, ".txt");
      Process process = new ProcessBuilder(command).redirectError(log.toFile()).start();
      byte[] output = process.getInputStream().readAllBytes();
      int code = process.onExit().join().exitValue();
      String complaints = Files.readString(log);
      Files.delete(log);
      assertThat(complaints).as("what %s says of %s", program, file).isEmpty();
      assertThat(code).isZero();
      return output;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
