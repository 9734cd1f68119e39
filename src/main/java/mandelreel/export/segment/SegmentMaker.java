package mandelreel.export.segment;

import java.io.IOException;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Queue;
import java.util.Set;
import java.util.concurrent.ConcurrentLinkedQueue;
import mandelreel.export.container.Fingerprint;
import mandelreel.export.container.IndexedMp4Writer;
import mandelreel.export.file.EmbeddedPreset;
import mandelreel.export.file.OutputFile;
import mandelreel.export.file.SegmentStore;
import mandelreel.export.schedule.FrameRange;
import mandelreel.export.schedule.MemoryPlan;
import mandelreel.export.schedule.Progress;
import mandelreel.export.schedule.Scheduler;
import mandelreel.export.schedule.SegmentSink;
import mandelreel.export.schedule.Segments;
import mandelreel.film.Film;
import mandelreel.frame.Fingerprints;
import mandelreel.machine.WorkerPool;
import mandelreel.pixel.Frame;
import mandelreel.preset.Settings;
import mandelreel.video.EncodedFrame;
import mandelreel.video.Motion;
import mandelreel.video.h264.SegmentBudget;
import mandelreel.video.h264.SegmentEncoder;
import org.jspecify.annotations.Nullable;

/** Renders and encodes, on this machine, those segments that the segment cache does not hold. */
public final class SegmentMaker implements Mp4Export.Maker {
  private final Film film;
  private final Settings settings;
  private final WorkerPool workers;
  private final long heap;
  private final Progress progress;
  private final SegmentStore store;
  private final Reuse reuse;
  private final String presetText;
  private final Fingerprints fingerprints;

  /** The maker may use {@code heap} bytes: a share of the heap where several run in one JVM. */
  public SegmentMaker(
      Film film,
      WorkerPool workers,
      long heap,
      Progress progress,
      SegmentStore store,
      Reuse reuse) {
    this.film = film;
    settings = film.settings();
    this.workers = workers;
    this.heap = heap;
    this.progress = progress;
    this.store = store;
    this.reuse = reuse;
    presetText = film.preset().selfContainedText();
    fingerprints = new Fingerprints(film);
  }

  @Override
  public RenderStats make(Segments segments, Caps.Room room, Mp4Export.Listener listener)
      throws IOException {
    return make(segments, BytePlan.of(film, room, workers), listener);
  }

  /** The same, with a plan that was made elsewhere. */
  public RenderStats make(Segments segments, BytePlan plan, Mp4Export.Listener listener)
      throws IOException {
    long encoder = SegmentEncoder.heapBytes(settings.videoFormat());
    MemoryPlan memory =
        MemoryPlan.of(film.preset(), heap, workers.threads(), segments.size(), encoder);
    Queue<EncodingSink> sinks = new ConcurrentLinkedQueue<>();
    try (SegmentCache cache = new SegmentCache(store, film.preset(), reuse)) {
      new Scheduler(film, segments, memory, workers, progress)
          .run(
              () -> {
                EncodingSink sink = new EncodingSink(cache, plan, listener);
                sinks.add(sink);
                return sink;
              });
    }
    return sinks.stream().map(sink -> sink.stats).reduce(RenderStats.NONE, RenderStats::plus);
  }

  /**
   * Deletes the stored segments that are damaged or outdated, as {@link #make} would one by one.
   */
  public void deleteOutdated(Segments segments, BytePlan plan) throws IOException {
    Set<String> stored = new HashSet<>(store.list());
    try (SegmentCache cache = new SegmentCache(store, film.preset(), reuse)) {
      for (FrameRange segment : segments) {
        if (stored.contains(SegmentCache.name(segment))) {
          cache.keepIfValid(segment, fingerprintOf(segment, plan));
        }
      }
    }
  }

  private Fingerprint fingerprintOf(FrameRange segment, BytePlan plan) {
    byte[] pixels = fingerprints.of(segment.first(), segment.end());
    return Fingerprint.of(
        pixels, settings.fps(), settings.quality(), plan.budget(segment, settings));
  }

  /** One segment's file, while it is written. */
  private record Open(
      Path file, FileChannel channel, IndexedMp4Writer writer, SegmentEncoder encoder) {}

  /** Encodes the frames of one segment worker, and stores each segment as a small MP4. */
  private final class EncodingSink implements SegmentSink {
    private final SegmentCache cache;
    private final BytePlan plan;
    private final Mp4Export.Listener listener;
    private RenderStats stats = RenderStats.NONE;
    private @Nullable SegmentEncoder encoder;
    private @Nullable Open open;
    private Fingerprint fingerprint = new Fingerprint(0, 0);

    EncodingSink(SegmentCache cache, BytePlan plan, Mp4Export.Listener listener) {
      this.plan = plan;
      this.cache = cache;
      this.listener = listener;
    }

    @Override
    public boolean begin(FrameRange segment) throws IOException {
      fingerprint = fingerprintOf(segment, plan);
      Optional<RenderStats> found = cache.find(segment, fingerprint);
      if (found.isPresent()) {
        stats = stats.plus(found.get());
        listener.ready(segment);
        return false;
      }
      if (encoder == null) {
        encoder = new SegmentEncoder(settings.videoFormat(), film.frames());
      }
      SegmentBudget budget = plan.budget(segment, settings);
      if (budget != null) {
        encoder.limit(budget);
      }
      Path file = store.temporary();
      FileChannel channel = OutputFile.openNew(file);
      try {
        IndexedMp4Writer writer =
            new IndexedMp4Writer(channel, settings, segment, store.temporary());
        open = new Open(file, channel, writer, encoder);
      } catch (IOException e) {
        channel.close();
        throw e;
      }
      return true;
    }

    @Override
    public void add(FrameRange segment, int frame, Frame picture) throws IOException {
      Open file = Objects.requireNonNull(open);
      Motion motion =
          frame == segment.first()
              ? Motion.NONE
              : film.motion(film.view(frame), film.view(frame - 1));
      append(file, file.encoder().add(picture, motion));
      if (frame == segment.end() - 1) {
        append(file, file.encoder().finish());
        file.writer().endSegment(fingerprint);
        file.writer().finish();
        EmbeddedPreset.writeBox(presetText, Channels.newOutputStream(file.channel()));
        file.channel().force(false);
        close();
        store.put(file.file(), SegmentCache.name(segment));
        stats = stats.plus(RenderStats.rendered(fingerprint));
        listener.ready(segment);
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
