package mandelreel.video.ffmpeg;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import mandelreel.video.FrameRate;
import org.jspecify.annotations.Nullable;

/** Has ffmpeg copy videos that it encoded alike, one after another, into one file. */
public final class Concatenation {
  private Concatenation() {}

  /**
   * A video in the output's folder.
   *
   * @param name of letters, digits and hyphens
   */
  public record Piece(String name, int frames) {}

  /**
   * Also leaves three small files beside the output, whose names start with the same plain word.
   */
  public static void write(
      List<Piece> pieces,
      FrameRate rate,
      Container container,
      Codec codec,
      @Nullable String title,
      Path output)
      throws IOException {
    StringBuilder list = new StringBuilder("ffconcat version 1.0\n");
    long frames = 0;
    for (Piece piece : pieces) {
      // ffmpeg counts microseconds. Rounding each start, and not each length, keeps errors from
      // adding up.
      long start = Math.round(1e6 * rate.secondsAt(frames));
      frames += piece.frames();
      long length = Math.round(1e6 * rate.secondsAt(frames)) - start;
      list.append("file ").append(piece.name()).append("\nduration ").append(length).append("us\n");
    }
    String name = String.valueOf(output.getFileName());
    Files.writeString(output.resolveSibling(name + "-list"), list);
    try (Ffmpeg ffmpeg =
        new Ffmpeg(Arguments.joining(container, codec, name), codec, title, output)) {
      ffmpeg.finish();
    }
  }
}
