package mandelreel.export.container;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.util.Optional;
import java.util.UUID;
import mandelreel.export.file.Checksum;
import mandelreel.video.ByteSource;
import mandelreel.video.mp4.UuidBox;

/**
 * How a file's sound track fits into that of all parts together, as docs/long-renders.md lays out.
 *
 * @param whole the checksum of the sound of all parts together
 * @param own the checksum of this file's sound
 * @param skipped the packets of the sound file before this file's first
 * @param packets 0 where the sound has ended, and the file has no track
 */
record SoundMark(int whole, int own, int skipped, int packets) {
  private static final UUID BOX = UUID.fromString("6d616e64-656c-4265-a56c-3a90d1f6b703");
  private static final int VERSION = 1;
  private static final int BYTES = 20 + Checksum.BYTES;

  void writeBox(OutputStream out) throws IOException {
    ByteBuffer body = ByteBuffer.allocate(BYTES).putInt(VERSION);
    out.write(UuidBox.header(BOX, BYTES));
    out.write(Checksum.apply(body.putInt(whole).putInt(own).putInt(skipped).putInt(packets)));
  }

  /** Empty if the file has none, or a damaged one. */
  static Optional<SoundMark> read(ByteSource file) throws IOException {
    Optional<UuidBox> box = UuidBox.find(file, BOX).filter(found -> found.length() == BYTES);
    if (box.isEmpty()) {
      return Optional.empty();
    }
    ByteBuffer in = file.read(box.get().start(), BYTES);
    return Checksum.holds(in) && in.getInt() == VERSION
        ? Optional.of(new SoundMark(in.getInt(), in.getInt(), in.getInt(), in.getInt()))
        : Optional.empty();
  }
}
