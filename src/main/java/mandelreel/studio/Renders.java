package mandelreel.studio;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.stream.Stream;
import mandelreel.export.Draft;
import mandelreel.export.Encoding;
import mandelreel.export.Videos;
import mandelreel.export.plan.PathCheck;
import mandelreel.export.schedule.FrameRange;
import mandelreel.export.schedule.Job;
import mandelreel.export.schedule.Part;
import mandelreel.export.schedule.Progress;
import mandelreel.export.segment.Reuse;
import mandelreel.preset.Preset;
import mandelreel.studio.edit.Document;
import mandelreel.studio.edit.Opener;
import mandelreel.studio.http.Json;
import mandelreel.studio.http.Refusal;
import mandelreel.video.ffmpeg.Codec;
import org.jspecify.annotations.Nullable;

/** Renders one video at a time into the output folder. A render outlives the page that began it. */
final class Renders implements AutoCloseable {
  private static final long CLOSING_MILLIS = TimeUnit.SECONDS.toMillis(5);

  enum Stage {
    RUNNING,
    DONE,
    CANCELLED,
    FAILED
  }

  /**
   * How a render stands.
   *
   * @param id differs from one render to the next
   * @param preset the file of the preset that it is of
   * @param notices such as that segments of another build were set aside
   * @param skipped how many of the finished frames were kept from an earlier render
   */
  record Status(
      long id,
      Stage stage,
      String preset,
      String file,
      long frame,
      long frames,
      long skipped,
      double seconds,
      long bytes,
      String error,
      List<String> notices) {}

  /**
   * What the page wants rendered.
   *
   * @param saved whether the preset has a file, so that a video of its name is taken to be of it
   */
  record Order(
      Preset preset, Path file, boolean saved, boolean draft, Encoding encoding, Reuse reuse) {
    static Order of(Document document, Json request) {
      Preset full = document.preset(List.of());
      boolean draft = request.flag("draft");
      Preset preset = draft ? document.preset(Draft.overrides(full.settings())) : full;
      Videos.checkSize(preset);
      String codec = request.has("codec") ? request.text("codec") : "";
      Encoding encoding =
          Stream.of(Codec.values())
              .filter(each -> each != Codec.GIF && each.toString().equals(codec))
              .findFirst()
              .map(chosen -> new Encoding(Encoding.Encoder.FFMPEG, chosen))
              .orElse(Encoding.DEFAULT);
      return new Order(
          preset,
          document.path(),
          Files.exists(document.path()),
          draft,
          encoding,
          request.flag("adopt") ? Reuse.ADOPT : Reuse.MATCHING);
    }
  }

  private final Opener opener;

  /** The preset's file for each video that this studio has begun. */
  private final Map<Path, Path> begun = new HashMap<>();

  private final int threads;
  private final Consumer<String> terminal;
  private @Nullable Render latest;

  /** Warnings and notices also go to {@code terminal}, since a render may outlive its page. */
  Renders(Opener opener, int threads, Consumer<String> terminal) {
    this.terminal = terminal;
    this.opener = opener;
    this.threads = threads;
  }

  /** The file that a render would write. It replaces no video that may be of something else. */
  synchronized Path target(Order order) {
    String name = order.preset().name() + (order.draft() ? "-draft" : "");
    return opener.firstSuitable(
        name,
        order.encoding().extension(),
        video ->
            begun.containsKey(video)
                ? order.file().equals(begun.get(video))
                : order.saved() || !Files.isRegularFile(video));
  }

  synchronized void start(Order order) {
    if (latest != null && latest.status().stage() == Stage.RUNNING) {
      throw new Refusal(Refusal.CONFLICT, "A render is running; cancel it or wait for its end");
    }
    latest = new Render(order, target(order));
    begun.put(latest.target, order.file());
    latest.thread.start();
  }

  synchronized void cancel() {
    if (latest != null) {
      latest.cancelled = true;
      latest.thread.interrupt();
    }
  }

  synchronized @Nullable Status status() {
    return latest == null ? null : latest.status();
  }

  /** The video of the latest render, which is the only file that the page can fetch. */
  synchronized Path video() {
    if (latest == null || latest.status().stage() != Stage.DONE) {
      throw new Refusal(Refusal.NOT_FOUND, "There is no finished video");
    }
    return latest.target;
  }

  /** Cancels a render, and gives it time to tidy up. */
  @Override
  public synchronized void close() {
    cancel();
    try {
      if (latest != null) {
        latest.thread.join(CLOSING_MILLIS);
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  private final class Render implements Progress {
    private final long id = System.currentTimeMillis();
    private final long start = System.nanoTime();
    private final Order order;
    private final Path target;
    private final Thread thread;
    private volatile boolean cancelled;
    private volatile @Nullable Status end;
    private final List<String> notices = new ArrayList<>();
    private long frame;
    private long frames;
    private long skipped;

    Render(Order order, Path target) {
      this.order = order;
      this.target = target;
      thread = new Thread(this::run, "mandelreel-studio-render");
      thread.setDaemon(true);
    }

    Status status() {
      Status ended = end;
      return ended == null ? status(Stage.RUNNING, 0, "") : ended;
    }

    private synchronized Status status(Stage stage, long bytes, String error) {
      double seconds = (System.nanoTime() - start) / 1e9;
      return new Status(
          id,
          stage,
          order.file().toString(),
          target.toString(),
          frame,
          frames,
          skipped,
          seconds,
          bytes,
          error,
          List.copyOf(notices));
    }

    private void run() {
      try (Job job = new Job(order.preset(), threads, this)) {
        update(Progress.Unit.FRAMES, 0, job.film().frames());
        FrameRange all = new FrameRange(0, job.film().frames());
        PathCheck.of(job, all).forEach(warning -> terminal.accept(warning.toString()));
        long bytes =
            Videos.render(job, all, Part.WHOLE, order.encoding(), order.reuse(), target).bytes();
        end = status(Stage.DONE, bytes, "");
      } catch (IOException | RuntimeException | OutOfMemoryError e) {
        // An interrupt shows as any of several exceptions, depending on where it strikes.
        end =
            cancelled
                ? status(Stage.CANCELLED, 0, "")
                : status(Stage.FAILED, 0, Refusal.of(e).reason());
      }
    }

    @Override
    public synchronized void notice(String text) {
      notices.add(text);
      terminal.accept(text);
    }

    @Override
    public synchronized void skipped(long count) {
      skipped += count;
    }

    @Override
    public synchronized void update(Progress.Unit unit, long done, long total) {
      if (unit == Progress.Unit.FRAMES) {
        frame = Math.max(frame, done);
        frames = total;
      }
    }
  }
}
