package mandelreel.cli.terminal;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.function.LongSupplier;
import mandelreel.export.schedule.Progress;
import mandelreel.number.Figures;

/** Shows progress: as a bar that is redrawn on a terminal, and as plain lines elsewhere. */
public final class ProgressBar implements Progress, AutoCloseable {
  private static final double SECOND = 1e9;
  private static final double LIVE_INTERVAL = 0.1;
  private static final double LEAST_PLAIN_INTERVAL = 1;
  private static final double MOST_PLAIN_INTERVAL = 60;

  /** Rates are taken over this share of the time so far, since depth changes a frame's cost. */
  private static final double RATE_WINDOW = 0.3;

  /**
   * Until the JIT compiler has warmed up, the rate is too low to estimate the time that is left.
   */
  private static final double WARM_UP_SECONDS = 5;

  /** A longer wait without a line gets one that tells its cause. */
  private static final double PATIENCE = 2;

  private static final int BAR_LENGTH = 12;
  private static final int LINE_LENGTH = 79;

  private final PrintWriter err;
  private final boolean live;
  private final long pixelsPerFrame;
  private final LongSupplier clock;
  private final long start;
  private final ArrayDeque<Mark> marks = new ArrayDeque<>();
  private volatile double due;
  private volatile String stage = "preparing";
  private double lastShown;
  private boolean closed;
  private boolean drawn;
  private long skipped;

  /** How much had been done, and not just skipped, at some time. */
  private record Mark(double seconds, long done) {}

  /** A bar whose clock tells nanoseconds. */
  public ProgressBar(PrintWriter err, boolean live, long pixelsPerFrame, LongSupplier clock) {
    this.err = err;
    this.live = live;
    this.pixelsPerFrame = pixelsPerFrame;
    this.clock = clock;
    start = clock.getAsLong();
    due = live ? LIVE_INTERVAL : LEAST_PLAIN_INTERVAL;
    marks.add(new Mark(0, 0));
  }

  @Override
  public void update(Unit unit, long done, long total) {
    double now = (clock.getAsLong() - start) / SECOND;
    boolean last = unit == Unit.FRAMES && done == total;
    if (now >= due || last) {
      show(unit, done, total, now, last);
    }
  }

  @Override
  public void stage(String activity) {
    stage = activity;
  }

  /** From now until it is closed, the bar shows signs of life while no updates come. */
  public void keepAlive() {
    CompletableFuture.delayedExecutor(250, TimeUnit.MILLISECONDS, Runnable::run)
        .execute(
            () -> {
              if (beat()) {
                keepAlive();
              }
            });
  }

  /** Explains a silence that has grown long. False once the bar is closed. */
  synchronized boolean beat() {
    double now = (clock.getAsLong() - start) / SECOND;
    // Plain lines come less and less often, and these must not get ahead of them.
    double allowed = live ? PATIENCE : Math.max(PATIENCE, 1.25 * plainInterval(now));
    if (!closed && now - lastShown >= allowed) {
      print(stage + "  (" + Units.duration(now) + " so far)", now);
    }
    return !closed;
  }

  @Override
  public synchronized void skipped(long frames) {
    skipped += frames;
  }

  @Override
  public synchronized void watchable(Path file, boolean fresh) {
    String command = fresh ? "the same command without --fresh" : "the same command";
    notice("Watch it grow in " + file + ". If it stops, " + command + " carries on.");
  }

  @Override
  public void unwatchable(Path file, String cause) {
    notice("The render goes on without " + file + ": " + cause);
  }

  @Override
  public synchronized void notice(String text) {
    clear();
    err.println(text);
    err.flush();
  }

  @Override
  public synchronized void close() {
    closed = true;
    due = Double.POSITIVE_INFINITY;
    clear();
  }

  private void clear() {
    if (live && drawn) {
      err.print("\r" + " ".repeat(LINE_LENGTH) + "\r");
      err.flush();
    }
  }

  private synchronized void show(Unit unit, long done, long total, double now, boolean last) {
    if (now < due && !last) {
      return;
    }

    due = last ? Double.POSITIVE_INFINITY : now + (live ? LIVE_INTERVAL : plainInterval(now));
    double share = (double) done / Math.max(1, total);
    String text =
        (int) (100 * share)
            + "%  "
            + (unit == Unit.ORBIT
                ? "reference orbit: " + done + " of " + total + " iterations"
                : unit == Unit.SEARCH ? "searching" : rates(unit, done, total, now));
    int filled = (int) (share * BAR_LENGTH);
    print(
        live ? "[" + "#".repeat(filled) + "-".repeat(BAR_LENGTH - filled) + "] " + text : text,
        now);
  }

  private static double plainInterval(double now) {
    return Math.max(LEAST_PLAIN_INTERVAL, Math.min(MOST_PLAIN_INTERVAL, now / 5));
  }

  private void print(String line, double now) {
    if (live) {
      err.print("\r" + (line + " ".repeat(LINE_LENGTH)).substring(0, LINE_LENGTH));
    } else {
      err.println(line);
    }
    err.flush();
    drawn = true;
    lastShown = now;
  }

  private String rates(Unit unit, long done, long total, double now) {
    long worked = done - skipped;
    Mark since = marks.removeFirst();
    while (!marks.isEmpty() && marks.getFirst().seconds() < now * (1 - RATE_WINDOW)) {
      since = marks.removeFirst();
    }
    marks.addFirst(since);
    if (now > marks.getLast().seconds() * 1.01) {
      marks.add(new Mark(now, worked));
    }
    double rate = Math.max(0, worked - since.done()) / Math.max(1e-9, now - since.seconds());
    boolean telling = rate > 0 && (now >= WARM_UP_SECONDS || 4 * done >= total);
    String left = telling ? "  " + Units.duration((total - done) / rate) + " left" : "";
    if (unit == Unit.PIXELS) {
      return Units.metric(rate, "pixels/s") + left;
    }
    String frames = done + "/" + total + "  " + Figures.fixed(rate, rate < 10 ? 2 : 0);
    return frames + " frames/s  " + Units.metric(rate * pixelsPerFrame, "pixels/s") + left;
  }
}
