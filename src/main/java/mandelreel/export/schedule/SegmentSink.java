package mandelreel.export.schedule;

import java.io.Closeable;
import java.io.IOException;
import mandelreel.pixel.Raster;

/** Takes the frames of segments, one segment after another, on one thread at a time. */
public interface SegmentSink extends Closeable {
  /** Announces a segment. False if the sink has it already, and wants none of its frames. */
  default boolean begin(FrameRange segment) throws IOException {
    return true;
  }

  /** Whether its pictures may be Y'CbCr. Otherwise each is a {@link mandelreel.pixel.Frame}. */
  default boolean takesYuv() {
    return false;
  }

  /**
   * Takes a segment's next frame. The picture must stay as it is, and is used for another once this
   * returns.
   */
  void add(FrameRange segment, int frame, Raster picture) throws IOException;

  @Override
  default void close() throws IOException {}
}
