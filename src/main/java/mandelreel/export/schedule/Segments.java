package mandelreel.export.schedule;

import java.util.AbstractList;
import java.util.Objects;
import java.util.RandomAccess;
import mandelreel.video.FrameRate;

/** A range of frames, cut at the same frames as the whole video. It takes no memory per segment. */
public final class Segments extends AbstractList<FrameRange> implements RandomAccess {
  public static final int LONGEST = 120;

  private static final double SECONDS = 2;

  private final FrameRange range;
  private final int length;

  public Segments(FrameRange range, int length) {
    this.range = range;
    this.length = length;
  }

  public static Segments of(FrameRange range, FrameRate rate) {
    long length = Math.round(SECONDS * rate.perSecond());
    return new Segments(range, (int) Math.max(1, Math.min(LONGEST, length)));
  }

  public FrameRange range() {
    return range;
  }

  /** The frames of each segment but the first and the last, which may have fewer. */
  public int length() {
    return length;
  }

  /** The segments from {@code first} up to, but without, {@code end}. */
  public Segments run(int first, int end) {
    return new Segments(new FrameRange(get(first).first(), get(end - 1).end()), length);
  }

  /** The index of the segment that holds a frame. */
  public int at(int frame) {
    return frame / length - range.first() / length;
  }

  public boolean has(FrameRange segment) {
    int first = segment.first();
    return first >= range.first() && first < range.end() && get(at(first)).equals(segment);
  }

  @Override
  public FrameRange get(int index) {
    int first = (range.first() / length + Objects.checkIndex(index, size())) * length;
    return new FrameRange(Math.max(range.first(), first), Math.min(range.end(), first + length));
  }

  @Override
  public int size() {
    return at(range.end() - 1) + 1;
  }
}
