package mandelreel.video.ffmpeg;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.InterruptedIOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** Finds out how a run of ffmpeg ended. */
final class ExitCheck {
  private ExitCheck() {}

  static int exitCode(Process process) throws InterruptedIOException {
    try {
      return process.waitFor();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new InterruptedIOException();
    }
  }

  static String lastWords(Path log, int mostBytes) throws IOException {
    try (InputStream in = Files.newInputStream(log)) {
      in.skipNBytes(Math.max(0, Files.size(log) - mostBytes));
      return new String(in.readAllBytes(), UTF_8).strip();
    }
  }

  /** Some versions exit with 0 although they could not write the file's end. */
  static boolean lostFileEnd(String words) {
    return words.contains("Error writing trailer");
  }
}
