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
import mandelreel.video.mp4.DecoderConfig;
import mandelreel.video.mp4.OpaqueConfig;
import mandelreel.video.mp4.UuidBox;
import mandelreel.video.mp4.VideoTrack;

/**
 * The box that says which parameter sets each of a file's frames needs, as docs/long-renders.md
 * lays out. The MP4's header says so too, but without a checksum. Frames count from the file's
 * first.
 */
final class ConfigBox {
  private static final UUID BOX = UUID.fromString("6d616e64-656c-4265-a56c-91b4e27d5c04");

  /** Its records are {@code avcC} records of the built-in encoder. */
  private static final int VERSION = 1;

  /** They are ffmpeg's sample entries. */
  private static final int OPAQUE_VERSION = 2;

  private static final int MOST_BYTES = 16 << 20;

  private ConfigBox() {}

  static void write(NavigableMap<Integer, ? extends DecoderConfig> configs, OutputStream out)
      throws IOException {
    int runs = configs.values().stream().mapToInt(config -> 8 + record(config).length).sum();
    ByteBuffer body =
        ByteBuffer.allocate(Integer.BYTES + runs + Checksum.BYTES)
            .putInt(configs.get(0) instanceof OpaqueConfig ? OPAQUE_VERSION : VERSION);
    configs.forEach(
        (first, config) -> {
          byte[] record = record(config);
          body.putInt(first).putInt(record.length).put(record);
        });
    out.write(UuidBox.header(BOX, body.capacity()));
    out.write(Checksum.apply(body));
  }

  /** Each config by its first frame; none if the file is damaged. */
  static NavigableMap<Integer, DecoderConfig> read(ByteSource file) throws IOException {
    NavigableMap<Integer, DecoderConfig> configs = new TreeMap<>();
    Optional<UuidBox> box = UuidBox.find(file, BOX);
    if (box.isEmpty()) {
      // Release 0.1.0 wrote no such box, and one config to a file.
      VideoTrack.read(file).flatMap(VideoTrack::config).ifPresent(config -> configs.put(0, config));
      return configs;
    }
    ByteBuffer in = file.read(box.get().start(), (int) Math.min(MOST_BYTES, box.get().length()));
    int version = Checksum.holds(in) ? in.getInt() : 0;
    if (version != VERSION && version != OPAQUE_VERSION) {
      return configs;
    }
    while (in.remaining() >= 8 + Checksum.BYTES) {
      int first = in.getInt();
      int length = in.getInt();
      byte[] record = new byte[Math.max(0, Math.min(length, in.remaining()))];
      in.get(record);
      Optional<? extends DecoderConfig> config =
          version == VERSION ? AvcConfig.parse(record) : OpaqueConfig.parse(record);
      if (config.isEmpty()) {
        return new TreeMap<>();
      }
      configs.put(first, config.get());
    }
    return configs;
  }

  private static byte[] record(DecoderConfig config) {
    return config instanceof OpaqueConfig opaque ? opaque.entry() : ((AvcConfig) config).record(0);
  }
}
