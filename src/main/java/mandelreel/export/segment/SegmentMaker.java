package mandelreel.export.segment;

import java.io.IOException;
import java.util.HashSet;
import java.util.Objects;
import java.util.Optional;
import java.util.Queue;
import java.util.Set;
import java.util.concurrent.ConcurrentLinkedQueue;
import mandelreel.export.container.Fingerprint;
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
import mandelreel.pixel.Raster;
import mandelreel.preset.Settings;
import mandelreel.video.h264.SegmentBudget;
import org.jspecify.annotations.Nullable;

/** Renders and encodes, on this machine, those segments that the segment cache does not hold. */
public final class SegmentMaker implements Export.Maker {
  private final Film film;
  private final SegmentCodec codec;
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
      SegmentCodec codec,
      WorkerPool workers,
      long heap,
      Progress progress,
      SegmentStore store,
      Reuse reuse) {
    this.film = codec.suited(film);
    this.codec = codec;
    settings = film.settings();
    this.workers = workers;
    this.heap = heap;
    this.progress = progress;
    this.store = store;
    this.reuse = reuse;
    presetText = film.preset().selfContainedText();
    fingerprints = new Fingerprints(this.film);
  }

  @Override
  public RenderStats make(Segments segments, Caps.Room room, Export.Listener listener)
      throws IOException {
    return make(segments, BytePlan.of(film, room, workers), listener);
  }

  /** The same, with a plan that was made elsewhere. */
  public RenderStats make(Segments segments, BytePlan plan, Export.Listener listener)
      throws IOException {
    int encoders = Math.min(segments.size(), codec.mostEncoders(workers.threads()));
    MemoryPlan memory =
        MemoryPlan.of(film.preset(), heap, workers.threads(), encoders, codec.heapBytes(film));
    Queue<EncodingSink> sinks = new ConcurrentLinkedQueue<>();
    try (SegmentCache cache = new SegmentCache(store, film.preset(), codec, reuse)) {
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
    try (SegmentCache cache = new SegmentCache(store, film.preset(), codec, reuse)) {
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
        pixels, codec.identity(), settings.fps(), settings.quality(), budget(segment, plan));
  }

  private @Nullable SegmentBudget budget(FrameRange segment, BytePlan plan) {
    return codec.takesCap() ? plan.budget(segment, settings) : null;
  }

  /** Encodes the frames of one segment worker, and puts each segment into the store. */
  private final class EncodingSink implements SegmentSink {
    private final SegmentCache cache;
    private final BytePlan plan;
    private final Export.Listener listener;
    private RenderStats stats = RenderStats.NONE;
    private SegmentCodec.@Nullable Encoder encoder;
    private Fingerprint fingerprint = new Fingerprint(0, 0);

    EncodingSink(SegmentCache cache, BytePlan plan, Export.Listener listener) {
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
        encoder = codec.encoder(film, workers, store, progress);
      }
      encoder.begin(segment, budget(segment, plan));
      return true;
    }

    @Override
    public boolean takesYuv() {
      return codec.takesYuv();
    }

    @Override
    public void add(FrameRange segment, int frame, Raster picture) throws IOException {
      Objects.requireNonNull(encoder).add(frame, picture);
      if (frame == segment.end() - 1) {
        store.put(encoder.finish(fingerprint, presetText), SegmentCache.name(segment));
        stats = stats.plus(RenderStats.rendered(fingerprint));
        listener.ready(segment);
      }
    }

    @Override
    public void close() throws IOException {
      if (encoder != null) {
        encoder.close();
      }
    }
  }
}
