package mandelreel.export.container;

import java.nio.ByteBuffer;
import java.util.Optional;
import mandelreel.export.file.Checksum;
import mandelreel.export.file.RendererVersion;
import mandelreel.export.schedule.FrameRange;
import mandelreel.export.schedule.Part;
import mandelreel.export.schedule.Segments;

/**
 * What one of our MP4 files holds.
 *
 * @param renderer the {@link RendererVersion} that wrote it
 * @param whole the frames of all parts together
 */
public record Manifest(long renderer, Part part, FrameRange whole, Segments segments) {
  public static final int BYTES = 40 + Checksum.BYTES;

  private static final int VERSION = 1;

  /** Far more than a video may have, and small enough for sums not to overflow. */
  private static final int MOST_FRAMES = 1 << 30;

  public Manifest(Part part, FrameRange whole, Segments segments) {
    this(RendererVersion.CURRENT, part, whole, segments);
  }

  /** For a file that is no part of another. */
  public Manifest(Segments segments) {
    this(Part.WHOLE, segments.range(), segments);
  }

  public byte[] encode() {
    ByteBuffer out = ByteBuffer.allocate(BYTES).putInt(VERSION).putLong(renderer);
    out.putInt(part.number()).putInt(part.count()).putInt(whole.first()).putInt(whole.end());
    out.putInt(segments.range().first()).putInt(segments.range().end()).putInt(segments.length());
    return Checksum.apply(out);
  }

  /** Empty if the bytes are damaged or of another version. */
  public static Optional<Manifest> decode(ByteBuffer in) {
    if (!Checksum.holds(in) || in.getInt() != VERSION) {
      return Optional.empty();
    }
    long renderer = in.getLong();
    Part part = new Part(in.getInt(), in.getInt());
    FrameRange whole = new FrameRange(in.getInt(), in.getInt());
    FrameRange range = new FrameRange(in.getInt(), in.getInt());
    int length = in.getInt();
    boolean valid =
        part.exists()
            && 0 <= whole.first()
            && whole.first() <= range.first()
            && range.first() < range.end()
            && range.end() <= whole.end()
            && whole.end() <= MOST_FRAMES
            && length >= 1
            && length <= Segments.LONGEST;
    return valid
        ? Optional.of(new Manifest(renderer, part, whole, new Segments(range, length)))
        : Optional.empty();
  }
}
