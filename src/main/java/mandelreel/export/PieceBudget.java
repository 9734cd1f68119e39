package mandelreel.export;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import mandelreel.export.schedule.FrameRange;
import mandelreel.export.schedule.Job;
import mandelreel.export.schedule.Segments;
import mandelreel.export.segment.BytePlan;
import mandelreel.export.segment.Caps;
import mandelreel.preset.Settings;
import mandelreel.preset.syntax.Key;
import mandelreel.video.ffmpeg.Codec;
import mandelreel.video.ffmpeg.FrameSizes;
import mandelreel.video.ffmpeg.Recoder;

/**
 * Holds the pieces that ffmpeg encodes to {@code bitrate} and {@code filesize}. They come in order,
 * so each is judged together with the one before it, and passes on the bytes that it did not use.
 */
final class PieceBudget {
  /** What any two seconds may take, in seconds at the cap's rate. */
  private static final double WINDOW = 2.2;

  // What a piece leaves for the start of the next: seconds at the cap's rate for a key frame, and
  // then a share of that rate.
  private static final double NEXT_KEY = 0.25;
  private static final double NEXT_RATE = 0.5;

  /** A piece may take this much of its share, so that pieces fall on both sides of theirs. */
  private static final double LEEWAY = 1.07;

  private final Job job;
  private final Settings settings;
  private final Codec codec;
  private final Caps.Room room;
  private final BytePlan plan;
  private final Recoder recoder;
  private final double bytesPerSecond;
  private FrameSizes last = FrameSizes.NONE;
  private double bytesLeft;
  private boolean warned;

  PieceBudget(Job job, Codec codec, Caps.Room room) {
    this.job = job;
    this.codec = codec;
    this.room = room;
    settings = job.film().settings();
    plan = BytePlan.of(job.film(), room, job.workers());
    double bitrate = settings.bitrate().orElse(Double.POSITIVE_INFINITY);
    recoder = new Recoder(settings.videoFormat(), codec, bitrate);
    bytesPerSecond = bitrate / 8;
    bytesLeft = room.bytes();
  }

  /** All that decides a piece's bytes besides its frames and its codec. */
  String recipe() {
    return bytesPerSecond + (settings.filesize().isPresent() ? " " + room : "");
  }

  /** Takes a piece from an earlier run as the next, if it fits. */
  boolean takes(FrameRange frames, Path piece, Path scratch) throws IOException {
    FrameSizes sizes = FrameSizes.of(piece, codec, scratch);
    if (load(frames, sizes) > 1) {
      return false;
    }
    spend(sizes);
    return true;
  }

  /** Makes the next piece from a lossless video of its frames. */
  void encode(FrameRange frames, Path lossless, Path piece) throws IOException {
    FrameSizes sizes = recoder.recode(lossless, piece, trial -> load(frames, trial));
    if (rateLoad(frames, sizes) > 1 && !warned) {
      warned = true;
      String cause = Key.BITRATE + " is too low for " + codec + ", whose coarsest may exceed it";
      job.progress()
          .notice("warning: " + job.film().preset().problem(Key.BITRATE.toString(), cause));
    }
    if (recoder.heldBack() && sizeLoad(frames, sizes) > rateLoad(frames, sizes)) {
      recoder.spendAll();
    }
    spend(sizes);
  }

  private void spend(FrameSizes sizes) {
    last = sizes;
    bytesLeft -= sizes.total();
  }

  /** The share of the tighter cap that the next piece would take. */
  private double load(FrameRange frames, FrameSizes sizes) {
    return Math.max(sizeLoad(frames, sizes), rateLoad(frames, sizes));
  }

  private double sizeLoad(FrameRange frames, FrameSizes sizes) {
    if (settings.filesize().isEmpty()) {
      return 0;
    }
    double own = LEEWAY * share(frames);
    double later = isLast(frames) ? 0 : share(new FrameRange(frames.end(), room.frames().end()));
    return sizes.total() / Math.max(1, bytesLeft * own / (own + later));
  }

  private double share(FrameRange frames) {
    return Segments.of(frames, settings.fps()).stream()
        .mapToDouble(segment -> plan.bytes(segment, settings))
        .sum();
  }

  private boolean isLast(FrameRange frames) {
    return frames.end() == room.frames().end();
  }

  private double rateLoad(FrameRange frames, FrameSizes sizes) {
    if (settings.bitrate().isEmpty()) {
      return 0;
    }
    return Math.max(
        rateLoad(last.decoded(), sizes.decoded(), isLast(frames)),
        rateLoad(last.shown(), sizes.shown(), isLast(frames)));
  }

  /** The largest share that some frames take of what their neighbours leave of any two seconds. */
  private double rateLoad(List<Long> before, List<Long> own, boolean isLast) {
    double fps = settings.fps().perSecond();
    int window = (int) Math.ceil(2 * fps);
    double most = 0;
    for (int first = 1 - window; first < own.size(); first++) {
      int after = isLast ? 0 : first + window - own.size();
      double seconds = WINDOW - (after > 0 ? NEXT_KEY + NEXT_RATE * (after - 1) / fps : 0);
      double left = seconds * bytesPerSecond - sum(before, before.size() + first, before.size());
      most = Math.max(most, sum(own, first, first + window) / Math.max(1, left));
    }
    return most;
  }

  private static double sum(List<Long> sizes, int first, int end) {
    int from = Math.max(0, Math.min(first, sizes.size()));
    return sizes.subList(from, Math.min(end, sizes.size())).stream().mapToLong(n -> n).sum();
  }
}
