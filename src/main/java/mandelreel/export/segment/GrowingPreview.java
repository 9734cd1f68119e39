package mandelreel.export.segment;

import java.io.Closeable;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.BitSet;
import mandelreel.export.file.OutputFile;
import mandelreel.export.schedule.FrameRange;
import mandelreel.export.schedule.Segments;
import mandelreel.video.VideoFormat;
import mandelreel.video.mp4.FragmentWriter;
import org.jspecify.annotations.Nullable;

/**
 * A copy of the video up to its first unfinished segment, which plays while it grows. Nothing is
 * ever read back from it.
 */
final class GrowingPreview implements Closeable {
  private final Path file;
  private final VideoFormat format;
  private final Segments segments;
  private final SegmentCache cache;
  private final BitSet ready = new BitSet();
  private int next;
  private boolean appending;
  private @Nullable FileChannel channel;
  private @Nullable FragmentWriter writer;

  GrowingPreview(Path file, VideoFormat format, Segments segments, SegmentCache cache) {
    this.file = file;
    this.format = format;
    this.segments = segments;
    this.cache = cache;
  }

  /** Appends what these frames make possible. If another thread is appending, that one does. */
  void ready(FrameRange frames) throws IOException {
    synchronized (this) {
      ready.set(segments.at(frames.first()), segments.at(frames.end() - 1) + 1);
      if (appending) {
        return;
      }
      appending = true;
    }
    for (int index = take(); index >= 0; index = take()) {
      append(segments.get(index));
    }
  }

  /** The next segment to append, or -1. Once all are ready the real video is about to appear. */
  private synchronized int take() {
    appending = ready.get(next) && ready.nextClearBit(next) < segments.size();
    return appending ? next++ : -1;
  }

  private void append(FrameRange segment) throws IOException {
    if (writer == null) {
      Files.deleteIfExists(file);
      channel = OutputFile.openNew(file);
      writer = new FragmentWriter(channel, format);
    }
    writer.begin(segment.count(), cache.config(segment));
    cache.copy(segment, writer::add);
  }

  @Override
  public void close() throws IOException {
    if (channel != null) {
      channel.close();
    }
  }
}
