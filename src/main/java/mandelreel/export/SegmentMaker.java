package mandelreel.export;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import mandelreel.frame.Film;
import mandelreel.frame.Fingerprints;
import mandelreel.preset.Settings;
import mandelreel.video.EncodedFrame;
import mandelreel.video.Motion;
import mandelreel.video.SegmentEncoder;
import org.jspecify.annotations.Nullable;

/** Renders, on this machine, those segments that neither a store nor its previous video has. */
public final class SegmentMaker {
  private final Film film;
  private final Settings settings;
  private final SegmentStore store;
  private final Shelf shelf;
  private final Listener listener;
  private final Fingerprints fingerprints;

  /** Hears, on any thread, that some segments are ready. */
  public interface Listener {
    void ready(FrameRange frames, Tally tally) throws IOException;
  }

  private SegmentMaker(Film film, SegmentStore store, Shelf shelf, Listener listener) {
    this.film = film;
    settings = film.settings();
    this.store = store;
    this.shelf = shelf;
    this.listener = listener;
    fingerprints = new Fingerprints(film);
  }

  /** Makes the segments with {@code heap} bytes, which is less than all where jobs share a JVM. */
  public static void run(
      Job job, long heap, Segments segments, SegmentStore store, Listener listener)
      throws IOException {
    Film film = job.film();
    long encoder = SegmentEncoder.heapBytes(Videos.format(film.settings()));
    Budget budget = Budget.of(film.preset(), heap, job.crew().threads(), segments.size(), encoder);
    try (Shelf shelf = new Shelf(store)) {
      SegmentMaker maker = new SegmentMaker(film, store, shelf, listener);
      new Scheduler(film, segments, budget, job.crew(), job.progress()).run(() -> maker.new Lane());
    }
  }

  /** One segment's file, while it is written. */
  private record Open(Path file, FileChannel channel, IndexedMp4Writer writer) {}

  private final class Lane implements SegmentSink {
    private @Nullable SegmentEncoder encoder;
    private @Nullable Open open;
    private Fingerprint fingerprint = new Fingerprint(0, 0);

    @Override
    public boolean begin(FrameRange segment) throws IOException {
      byte[] pixels = fingerprints.of(segment.first(), segment.end());
      fingerprint = Fingerprint.of(pixels, settings.fps(), settings.quality());
      Optional<Tally> found = shelf.find(segment, fingerprint);
      if (found.isPresent()) {
        listener.ready(segment, found.get());
        return false;
      }
      Path file = store.temporary();
      FileChannel channel = OutputFile.openNew(file);
      try {
        Manifest manifest = new Manifest(Segments.of(segment, settings.fps()));
        IndexedMp4Writer writer =
            new IndexedMp4Writer(channel, settings, null, manifest, store.temporary());
        open = new Open(file, channel, writer);
      } catch (IOException e) {
        channel.close();
        throw e;
      }
      return true;
    }

    @Override
    public void add(FrameRange segment, int frame, int[] pixels) throws IOException {
      if (encoder == null) {
        encoder = new SegmentEncoder(Videos.format(settings));
      }
      Open file = Objects.requireNonNull(open);
      Motion motion =
          frame == segment.first()
              ? Motion.NONE
              : film.motion(film.view(frame), film.view(frame - 1));
      append(file, encoder.add(pixels, motion));
      if (frame == segment.end() - 1) {
        append(file, encoder.finish());
        file.writer().endSegment(fingerprint);
        file.writer().finish();
        file.channel().force(false);
        close();
        store.put(file.file(), Shelf.name(segment));
        listener.ready(segment, Tally.rendered(fingerprint));
      }
    }

    @Override
    public void close() throws IOException {
      Open file = open;
      open = null;
      if (file != null) {
        file.writer().close();
        file.channel().close();
      }
    }

    private static void append(Open file, List<EncodedFrame> frames) throws IOException {
      for (EncodedFrame frame : frames) {
        file.writer().add(frame);
      }
    }
  }
}
