package mandelreel.export.segment;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import mandelreel.export.container.FfmpegMuxer;
import mandelreel.export.container.Fingerprint;
import mandelreel.export.container.IndexedMp4Writer;
import mandelreel.export.container.Manifest;
import mandelreel.export.container.Muxer;
import mandelreel.export.file.SegmentStore;
import mandelreel.export.file.WorkFolder;
import mandelreel.export.schedule.FrameRange;
import mandelreel.export.schedule.Progress;
import mandelreel.export.schedule.Segments;
import mandelreel.film.Film;
import mandelreel.machine.WorkerPool;
import mandelreel.pixel.Frame;
import mandelreel.pixel.Raster;
import mandelreel.preset.Preset;
import mandelreel.preset.Settings;
import mandelreel.preset.syntax.Key;
import mandelreel.video.ByteSource;
import mandelreel.video.ffmpeg.ClipEncoder;
import mandelreel.video.ffmpeg.Codec;
import mandelreel.video.ffmpeg.Container;
import mandelreel.video.h264.SegmentBudget;
import mandelreel.video.mp4.DecoderConfig;
import mandelreel.video.mp4.OpaqueConfig;
import mandelreel.video.mp4.VideoTrack;
import org.jspecify.annotations.Nullable;

/**
 * A codec of ffmpeg's, which is started anew for each segment.
 *
 * @param deep whether frames are drawn with more than eight bits
 * @param config what every segment must have, to fit into one stream with the others
 */
public record FfmpegCodec(Codec codec, Container container, boolean deep, OpaqueConfig config)
    implements SegmentCodec {
  /** Has ffmpeg encode a black frame. That gives the config, and shows early what it refuses. */
  public static FfmpegCodec of(Preset preset, Codec codec, Container container, WorkFolder work)
      throws IOException {
    Settings settings = preset.settings();
    boolean deep = settings.deep() || (codec == Codec.PRORES && settings.bits().isEmpty());
    boolean capped =
        codec.takesCap() && (settings.bitrate().isPresent() || settings.filesize().isPresent());
    double none = Double.POSITIVE_INFINITY;
    try (ClipEncoder clips =
            new ClipEncoder(settings.videoFormat(), codec, codec.input(deep), work::temporary);
        WorkerPool workers = new WorkerPool(1)) {
      clips.begin(capped ? new SegmentBudget(false, false, none, none, List.of(), false) : null);
      clips.add(Frame.blank(settings.size().width(), settings.size().height()), workers);
      return new FfmpegCodec(codec, container, deep, configOf(clips.finish()));
    }
  }

  private static OpaqueConfig configOf(Path clip) throws IOException {
    try (ByteSource file = ByteSource.open(clip)) {
      return VideoTrack.opaqueConfig(file);
    }
  }

  @Override
  public Film suited(Film film) {
    return deep ? film.deepened() : film;
  }

  @Override
  public Encoder encoder(Film film, WorkerPool workers, SegmentStore store, Progress progress) {
    ClipEncoder clips =
        new ClipEncoder(film.settings().videoFormat(), codec, codec.input(deep), store::temporary);
    return new Encoder() {
      private Segments segment = Segments.of(new FrameRange(0, 1), film.settings().fps());

      @Override
      public void begin(FrameRange frames, @Nullable SegmentBudget budget) throws IOException {
        segment = Segments.of(frames, film.settings().fps());
        clips.begin(budget);
      }

      @Override
      public void add(int frame, Raster picture) throws IOException {
        clips.add((Frame) picture, workers);
      }

      @Override
      public Path finish(Fingerprint fingerprint, String presetText) throws IOException {
        boolean warned = clips.exceededRate();
        Path clip = clips.finish();
        if (!configOf(clip).equals(config)) {
          throw new IOException(
              "the ffmpeg here encodes with other parameters than the one that the render began with; use the same build throughout");
        }
        if (clips.exceededRate() && !warned) {
          String cause =
              Key.BITRATE + " is too low for " + codec + ", whose coarsest may exceed it";
          progress.notice("warning: " + film.preset().problem(Key.BITRATE.toString(), cause));
        }
        IndexedMp4Writer.index(
            clip, new Manifest(segment), fingerprint, presetText, store.temporary());
        return clip;
      }

      @Override
      public void close() {
        clips.close();
      }
    };
  }

  @Override
  public long heapBytes(Film film) {
    return codec.input(deep).frameBytes(film.settings().videoFormat());
  }

  @Override
  public int mostEncoders(int threads) {
    return Math.max(2, threads / ClipEncoder.THREADS);
  }

  @Override
  public byte[] identity() {
    return config.entry();
  }

  @Override
  public boolean fits(DecoderConfig other) {
    return config.equals(other);
  }

  @Override
  public boolean takesCap() {
    return codec.takesCap();
  }

  @Override
  public boolean takesYuv() {
    return false;
  }

  @Override
  public Muxer muxer(Preset preset, Manifest manifest, WorkFolder work, Progress progress)
      throws IOException {
    return FfmpegMuxer.of(preset, manifest, container, config, work, progress::notice);
  }

  @Override
  public String toString() {
    return codec.toString();
  }
}
