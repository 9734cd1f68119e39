package mandelreel.export.segment;

import java.io.Closeable;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.BitSet;
import mandelreel.export.file.OutputFile;
import mandelreel.export.schedule.FrameRange;
import mandelreel.export.schedule.Progress;
import mandelreel.export.schedule.Segments;
import mandelreel.video.VideoFormat;
import mandelreel.video.mp4.FragmentWriter;
import org.jspecify.annotations.Nullable;

/**
 * A copy of the video up to its first unfinished segment, which plays while it grows. Nothing is
 * ever read back from it, and a failure to write it ends only the watching.
 */
final class GrowingPreview implements Closeable {
  private final Path file;
  private final VideoFormat format;
  private final Segments segments;
  private final SegmentCache cache;
  private final Progress progress;
  private final BitSet ready = new BitSet();
  private int next;
  private boolean appending;
  private volatile boolean givenUp;
  private @Nullable FileChannel channel;
  private @Nullable FragmentWriter writer;

  GrowingPreview(
      Path file, VideoFormat format, Segments segments, SegmentCache cache, Progress progress) {
    this.file = file;
    this.format = format;
    this.segments = segments;
    this.cache = cache;
    this.progress = progress;
    try {
      Files.deleteIfExists(file);
    } catch (IOException e) {
      giveUp("that of an earlier run cannot be deleted; a player may have it open");
    }
  }

  /** Whether there will be anything to watch. */
  boolean willGrow() {
    return !givenUp && segments.size() > 1;
  }

  /** Appends what these frames make possible. If another thread is appending, that one does. */
  void ready(FrameRange frames) {
    synchronized (this) {
      ready.set(segments.at(frames.first()), segments.at(frames.end() - 1) + 1);
      if (appending) {
        return;
      }
      appending = true;
    }
    for (int index = take(); index >= 0; index = take()) {
      try {
        append(segments.get(index));
      } catch (IOException e) {
        giveUp(String.valueOf(e.getMessage()));
      }
    }
  }

  /** The next segment to append, or -1. Once all are ready the real video is about to appear. */
  private synchronized int take() {
    appending = !givenUp && ready.get(next) && ready.nextClearBit(next) < segments.size();
    return appending ? next++ : -1;
  }

  private void append(FrameRange segment) throws IOException {
    if (writer == null) {
      channel = OutputFile.openNew(file);
      writer = new FragmentWriter(channel, format, cache.config(segment));
    }
    writer.begin(segment.count(), cache.config(segment));
    cache.copy(segment, writer::add);
  }

  private void giveUp(String cause) {
    givenUp = true;
    if (!Thread.currentThread().isInterrupted()) {
      progress.unwatchable(file, cause);
    }
  }

  @Override
  public void close() throws IOException {
    if (channel != null) {
      channel.close();
    }
  }
}
