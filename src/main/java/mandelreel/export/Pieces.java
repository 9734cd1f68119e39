package mandelreel.export;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.zip.CRC32C;
import java.util.zip.CheckedInputStream;
import mandelreel.export.container.Fingerprint;
import mandelreel.export.file.WorkFolder;
import mandelreel.export.schedule.FrameRange;
import mandelreel.export.schedule.Job;
import mandelreel.export.schedule.SegmentSink;
import mandelreel.export.schedule.Segments;
import mandelreel.export.segment.Reuse;
import mandelreel.frame.Fingerprints;
import mandelreel.pixel.Frame;
import mandelreel.preset.Settings;
import mandelreel.video.RawFormat;
import mandelreel.video.ffmpeg.Codec;
import mandelreel.video.ffmpeg.Concatenation;
import mandelreel.video.ffmpeg.Container;
import mandelreel.video.ffmpeg.Ffmpeg;
import org.jspecify.annotations.Nullable;

/**
 * Has ffmpeg encode a video in pieces of a few seconds, which outlive an interruption in the work
 * folder. A piece's name holds its frames, a fingerprint of all that decides its bytes, and their
 * checksum. A later run takes the pieces for which all three are right. Under a cap, a piece is
 * first kept without loss, so that it can be encoded until it fits.
 */
final class Pieces implements SegmentSink {
  /**
   * Each piece starts an ffmpeg and a key frame. The last also takes a segment that is left over.
   */
  private static final int SEGMENTS = 2;

  private static final Pattern NAME = Pattern.compile("piece-\\d+-\\d+-[0-9a-f]{32}-[0-9a-f]{8}");

  private final Job job;
  private final Settings settings;
  private final Segments segments;
  private final Codec codec;
  private final RawFormat input;
  private final byte[] raw;
  private final @Nullable PieceBudget budget;
  private final WorkFolder work;
  private final Fingerprints fingerprints;
  private final List<String> earlier;
  private final String recipe;
  private final List<Concatenation.Piece> finished = new ArrayList<>();
  private @Nullable Open open;
  private int resumedFrames;

  /** The piece that is being encoded. Its name still lacks the checksum. */
  private record Open(FrameRange frames, String prefix, Path file, Ffmpeg ffmpeg) {}

  Pieces(
      Job job,
      Segments segments,
      Codec codec,
      @Nullable PieceBudget budget,
      Reuse reuse,
      WorkFolder work)
      throws IOException {
    this.job = job;
    this.segments = segments;
    this.codec = codec;
    this.budget = budget;
    this.work = work;
    settings = job.film().settings();
    input = codec.input(job.film().deep());
    raw = new byte[input.frameBytes(settings.videoFormat())];
    fingerprints = new Fingerprints(job.film());
    earlier = reuse == Reuse.FRESH ? List.of() : stored();
    recipe = codec + " " + (budget == null ? "" : budget.recipe()) + " " + Ffmpeg.version();
  }

  /** With fewer than two there is nothing to carry on from. A GIF cannot be joined. */
  static int count(Segments segments, Codec codec) {
    return codec == Codec.GIF ? 1 : Math.max(1, segments.size() / SEGMENTS);
  }

  @Override
  public boolean begin(FrameRange segment) throws IOException {
    int first = segments.at(segment.first());
    int left = segments.size() - first;
    if (first == 0 || (first % SEGMENTS == 0 && left >= SEGMENTS)) {
      start(segments.run(first, first + (left < 2 * SEGMENTS ? left : SEGMENTS)).range());
    }
    return open != null;
  }

  private void start(FrameRange frames) throws IOException {
    String prefix = prefix(frames);
    for (String name : earlier) {
      if (name.startsWith(prefix)
          && name.equals(prefix + checksum(work.file(name)))
          && (budget == null || budget.takes(frames, work.file(name), work.temporary()))) {
        finished.add(new Concatenation.Piece(name, frames.count()));
        resumedFrames += frames.count();
        return;
      }
    }
    if (finished.isEmpty() && !earlier.isEmpty()) {
      job.progress()
          .notice(
              "The pieces in "
                  + work.place()
                  + " start with other frames, or are of another build or another ffmpeg."
                  + " Those that do not fit are rendered anew, and deleted once the video is finished.");
    }
    Path file = work.temporary();
    Container container = codec == Codec.PRORES ? Container.MOV : Container.MP4;
    Ffmpeg ffmpeg =
        budget == null
            ? new Ffmpeg(settings.videoFormat(), input, container, codec, null, file)
            : Ffmpeg.lossless(settings.videoFormat(), input, codec, file);
    open = new Open(frames, prefix, file, ffmpeg);
  }

  private String prefix(FrameRange frames) {
    job.film().prepare(frames.first(), frames.end(), job.workers());
    String all = Arrays.toString(fingerprints.of(frames.first(), frames.end())) + recipe;
    Fingerprint fingerprint =
        Fingerprint.of(all.getBytes(UTF_8), settings.fps(), settings.quality(), null);
    return String.format(
        Locale.ROOT,
        "piece-%d-%d-%016x%016x-",
        frames.first(),
        frames.end(),
        fingerprint.high(),
        fingerprint.low());
  }

  @Override
  public void add(FrameRange segment, int frame, Frame picture) throws IOException {
    Open piece = Objects.requireNonNull(open);
    piece.ffmpeg().add(input.convert(picture, raw, job.workers()));
    if (frame == piece.frames().end() - 1) {
      piece.ffmpeg().finish();
      close();
      Path file = piece.file();
      if (budget != null) {
        file = work.temporary();
        budget.encode(piece.frames(), piece.file(), file);
        Files.delete(piece.file());
      }
      try (FileChannel channel = FileChannel.open(file, StandardOpenOption.WRITE)) {
        channel.force(false);
      }
      String name = piece.prefix() + checksum(file);
      work.delete(name); // a damaged copy, or one that --fresh ignores
      work.put(file, name);
      finished.add(new Concatenation.Piece(name, piece.frames().count()));
    }
  }

  @Override
  public void close() {
    if (open != null) {
      open.ffmpeg().close();
      open = null;
    }
  }

  /** Copies the finished pieces into one file of the work folder. */
  void join(Container container, Path output) throws IOException {
    if (resumedFrames > 0) {
      job.progress()
          .notice(
              "Carried on with "
                  + resumedFrames
                  + " of "
                  + segments.range().count()
                  + " frames from an unfinished render.");
    }
    Concatenation.write(finished, settings.fps(), container, codec, settings.title(), output);
  }

  /** For when the video is in its place. */
  void deleteAll() throws IOException {
    for (String name : stored()) {
      work.delete(name);
    }
  }

  private List<String> stored() throws IOException {
    return work.list().stream().filter(NAME.asMatchPredicate()).toList();
  }

  private static String checksum(Path file) throws IOException {
    CRC32C crc = new CRC32C();
    try (InputStream in = new CheckedInputStream(Files.newInputStream(file), crc)) {
      in.transferTo(OutputStream.nullOutputStream());
    }
    return String.format(Locale.ROOT, "%08x", crc.getValue());
  }
}
