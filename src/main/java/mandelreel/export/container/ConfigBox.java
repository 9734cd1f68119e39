package mandelreel.export.container;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.UUID;
import mandelreel.export.file.Checksum;
import mandelreel.video.ByteSource;
import mandelreel.video.mp4.AvcConfig;
import mandelreel.video.mp4.UuidBox;
import mandelreel.video.mp4.VideoTrack;

/**
 * The box that says which parameter sets each of a file's frames needs, as docs/long-renders.md
 * lays out. The MP4's header says so too, but without a checksum. Frames count from the file's
 * first.
 */
final class ConfigBox {
  private static final UUID BOX = UUID.fromString("6d616e64-656c-4265-a56c-91b4e27d5c04");
  private static final int VERSION = 1;
  private static final int MOST_BYTES = 16 << 20;

  private ConfigBox() {}

  static void write(NavigableMap<Integer, AvcConfig> configs, OutputStream out) throws IOException {
    int runs = configs.values().stream().mapToInt(config -> 8 + config.record(0).length).sum();
    ByteBuffer body = ByteBuffer.allocate(Integer.BYTES + runs + Checksum.BYTES).putInt(VERSION);
    configs.forEach(
        (first, config) -> {
          byte[] record = config.record(0);
          body.putInt(first).putInt(record.length).put(record);
        });
    out.write(UuidBox.header(BOX, body.capacity()));
    out.write(Checksum.apply(body));
  }

  /** Each config by its first frame; none if the file is damaged. */
  static NavigableMap<Integer, AvcConfig> read(ByteSource file) throws IOException {
    NavigableMap<Integer, AvcConfig> configs = new TreeMap<>();
    Optional<UuidBox> box = UuidBox.find(file, BOX);
    if (box.isEmpty()) {
      // Release 0.1.0 wrote no such box, and one config to a file.
      VideoTrack.read(file).flatMap(VideoTrack::config).ifPresent(config -> configs.put(0, config));
      return configs;
    }
    ByteBuffer in = file.read(box.get().start(), (int) Math.min(MOST_BYTES, box.get().length()));
    if (!Checksum.holds(in) || in.getInt() != VERSION) {
      return configs;
    }
    while (in.remaining() >= 8 + Checksum.BYTES) {
      int first = in.getInt();
      int length = in.getInt();
      byte[] record = new byte[Math.max(0, Math.min(length, in.remaining()))];
      in.get(record);
      Optional<AvcConfig> config = AvcConfig.parse(record);
      if (config.isEmpty()) {
        return new TreeMap<>();
      }
      configs.put(first, config.get());
    }
    return configs;
  }
}
