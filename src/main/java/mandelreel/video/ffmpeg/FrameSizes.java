package mandelreel.video.ffmpeg;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;

/** The bytes of each frame of a video, in the order of decoding and in that of display. */
public record FrameSizes(List<Long> decoded, List<Long> shown) {
  public static final FrameSizes NONE = new FrameSizes(List.of(), List.of());

  private record Packet(long time, long bytes) {}

  /** Has ffmpeg list a video into a scratch file in the same folder. Both have plain names. */
  public static FrameSizes of(Path video, Codec codec, Path list) throws IOException {
    String name = String.valueOf(video.getFileName());
    String listName = String.valueOf(list.getFileName());
    try (Ffmpeg ffmpeg = new Ffmpeg(Arguments.listing(name, listName), codec, null, list)) {
      ffmpeg.finish();
    }
    // A line has a packet's stream, decoding time, display time, duration and size.
    List<Packet> packets =
        Files.readAllLines(list).stream()
            .filter(line -> !line.startsWith("#"))
            .map(line -> line.split(", *", -1))
            .map(fields -> new Packet(Long.parseLong(fields[2]), Long.parseLong(fields[4])))
            .toList();
    return new FrameSizes(
        packets.stream().map(Packet::bytes).toList(),
        packets.stream().sorted(Comparator.comparing(Packet::time)).map(Packet::bytes).toList());
  }

  public long total() {
    return decoded.stream().mapToLong(Long::longValue).sum();
  }
}
