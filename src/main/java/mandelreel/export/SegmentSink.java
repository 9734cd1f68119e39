package mandelreel.export;

import java.io.IOException;

/** Takes the frames of segments, one segment after another, on one thread at a time. */
interface SegmentSink {
  /** Takes a segment's next frame. The pixels are used for another once this returns. */
  void add(FrameRange segment, int frame, int[] pixels) throws IOException;
}
