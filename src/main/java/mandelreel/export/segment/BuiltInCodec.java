package mandelreel.export.segment;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import mandelreel.export.container.Fingerprint;
import mandelreel.export.container.IndexedMp4Writer;
import mandelreel.export.container.Manifest;
import mandelreel.export.container.Mp4Muxer;
import mandelreel.export.container.Muxer;
import mandelreel.export.container.Soundtrack;
import mandelreel.export.file.OutputFile;
import mandelreel.export.file.SegmentStore;
import mandelreel.export.file.WorkFolder;
import mandelreel.export.schedule.FrameRange;
import mandelreel.export.schedule.Progress;
import mandelreel.film.Film;
import mandelreel.machine.WorkerPool;
import mandelreel.pixel.Raster;
import mandelreel.preset.Preset;
import mandelreel.video.EncodedFrame;
import mandelreel.video.Motion;
import mandelreel.video.h264.SegmentBudget;
import mandelreel.video.h264.SegmentEncoder;
import mandelreel.video.mp4.AvcConfig;
import mandelreel.video.mp4.DecoderConfig;
import org.jspecify.annotations.Nullable;

/** H.264 from our own encoder, which knows where the camera went. */
public record BuiltInCodec() implements SegmentCodec {
  @Override
  public Encoder encoder(Film film, WorkerPool workers, SegmentStore store, Progress progress) {
    return new Hinted(film, workers, store);
  }

  @Override
  public long heapBytes(Film film) {
    return SegmentEncoder.heapBytes(film.settings().videoFormat());
  }

  @Override
  public int mostEncoders(int threads) {
    return threads;
  }

  @Override
  public byte[] identity() {
    return new byte[0];
  }

  @Override
  public boolean fits(DecoderConfig config) {
    return config instanceof AvcConfig;
  }

  @Override
  public boolean takesCap() {
    return true;
  }

  @Override
  public boolean takesYuv() {
    return true;
  }

  @Override
  public Muxer muxer(Preset preset, Manifest manifest, WorkFolder work, Progress progress)
      throws IOException {
    return new Mp4Muxer(work, Soundtrack.of(preset, manifest, work, progress::notice));
  }

  /** One segment's file, while it is written. */
  private record Open(int firstFrame, Path file, FileChannel channel, IndexedMp4Writer writer) {}

  private static final class Hinted implements Encoder {
    private final Film film;
    private final SegmentStore store;
    private final SegmentEncoder encoder;
    private @Nullable Open open;

    Hinted(Film film, WorkerPool workers, SegmentStore store) {
      this.film = film;
      this.store = store;
      encoder = new SegmentEncoder(film.settings().videoFormat(), film.frames(), workers);
    }

    @Override
    public void begin(FrameRange segment, @Nullable SegmentBudget budget) throws IOException {
      if (budget != null) {
        encoder.limit(budget);
      }
      Path file = store.temporary();
      FileChannel channel = OutputFile.openNew(file);
      try {
        open =
            new Open(
                segment.first(),
                file,
                channel,
                IndexedMp4Writer.ofSegment(channel, film.settings(), segment, store.temporary()));
      } catch (IOException e) {
        channel.close();
        throw e;
      }
    }

    @Override
    public void add(int frame, Raster picture) throws IOException {
      boolean first = frame == Objects.requireNonNull(open).firstFrame();
      append(
          encoder.add(
              picture, first ? Motion.NONE : film.motion(film.view(frame), film.view(frame - 1))));
    }

    @Override
    public Path finish(Fingerprint fingerprint, String presetText) throws IOException {
      Open segment = Objects.requireNonNull(open);
      append(encoder.finish());
      segment.writer().endSegment(fingerprint);
      segment.writer().finish(presetText);
      segment.channel().force(false);
      close();
      return segment.file();
    }

    @Override
    public void close() throws IOException {
      Open segment = open;
      open = null;
      if (segment != null) {
        segment.writer().close();
        segment.channel().close();
      }
    }

    private void append(List<EncodedFrame> frames) throws IOException {
      for (EncodedFrame frame : frames) {
        Objects.requireNonNull(open).writer().add(frame);
      }
    }
  }
}
