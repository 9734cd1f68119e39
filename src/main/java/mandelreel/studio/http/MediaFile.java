package mandelreel.studio.http;

import java.io.IOException;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.channels.WritableByteChannel;
import java.nio.file.Path;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Sends a video or a sound, or the range of it that a player asks for in order to seek. */
public final class MediaFile {
  private static final Pattern RANGE = Pattern.compile("bytes=(\\d{0,18})-(\\d{0,18})");

  /** Players tell the format by the content. */
  private static final String TYPE = "application/octet-stream";

  private static final int PARTIAL = 206;
  private static final int NOT_SATISFIABLE = 416;

  private MediaFile() {}

  public static void send(Exchange exchange, Path media) throws IOException {
    try (FileChannel file = FileChannel.open(media)) {
      long size = file.size();
      long first = 0;
      long end = size;
      Matcher range = RANGE.matcher(String.valueOf(exchange.header("Range")));
      boolean partial = range.matches() && !(range.group(1) + range.group(2)).isEmpty();
      if (partial && range.group(1).isEmpty()) {
        first = Math.max(0, size - Long.parseLong(range.group(2)));
      } else if (partial) {
        first = Long.parseLong(range.group(1));
        end = range.group(2).isEmpty() ? size : Math.min(size, Long.parseLong(range.group(2)) + 1);
      }
      if (first >= end) {
        exchange.setHeader("Content-Range", "bytes */" + size);
        throw new Refusal(NOT_SATISFIABLE, "The file has no such bytes");
      }
      if (partial) {
        exchange.setHeader("Content-Range", "bytes " + first + "-" + (end - 1) + "/" + size);
      }
      exchange.setHeader("Accept-Ranges", "bytes");
      WritableByteChannel out =
          Channels.newChannel(exchange.begin(partial ? PARTIAL : 200, TYPE, end - first));
      while (first < Math.min(end, file.size())) {
        first += file.transferTo(first, end - first, out);
      }
    }
  }
}
