package mandelreel.export.segment;

import java.io.Closeable;
import java.io.IOException;
import java.io.Serializable;
import java.nio.file.Path;
import mandelreel.export.container.Fingerprint;
import mandelreel.export.container.Manifest;
import mandelreel.export.container.Muxer;
import mandelreel.export.file.SegmentStore;
import mandelreel.export.file.WorkFolder;
import mandelreel.export.schedule.FrameRange;
import mandelreel.export.schedule.Progress;
import mandelreel.film.Film;
import mandelreel.machine.WorkerPool;
import mandelreel.pixel.Raster;
import mandelreel.preset.Preset;
import mandelreel.video.h264.SegmentBudget;
import mandelreel.video.mp4.DecoderConfig;
import org.jspecify.annotations.Nullable;

/** What plugs into an {@link Export}: how frames become a segment's file, and segments a video. */
public interface SegmentCodec extends Serializable {
  /** Encodes segments one after another, for one segment worker. */
  interface Encoder extends Closeable {
    void begin(FrameRange segment, @Nullable SegmentBudget budget) throws IOException;

    void add(int frame, Raster picture) throws IOException;

    /** A temporary file of the store, with its index and its preset, that has reached the disk. */
    Path finish(Fingerprint fingerprint, String presetText) throws IOException;
  }

  /** The film as this codec wants it drawn. */
  default Film suited(Film film) {
    return film;
  }

  Encoder encoder(Film film, WorkerPool workers, SegmentStore store, Progress progress);

  /** What an encoder holds of the heap. */
  long heapBytes(Film film);

  /** The most encoders that are worth running on so many threads. */
  int mostEncoders(int threads);

  /** All that decides a segment's bytes, besides its frames, its settings and this build. */
  byte[] identity();

  /** Whether frames with this config can stand in one video beside its own. */
  boolean fits(DecoderConfig config);

  boolean takesCap();

  /** See {@link mandelreel.export.schedule.SegmentSink#takesYuv}. */
  boolean takesYuv();

  /** Prepares the sound, before any frame is rendered. */
  Muxer muxer(Preset preset, Manifest manifest, WorkFolder work, Progress progress)
      throws IOException;
}
