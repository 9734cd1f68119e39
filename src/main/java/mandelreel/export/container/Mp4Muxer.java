package mandelreel.export.container;

import java.io.IOException;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.util.NavigableMap;
import java.util.TreeMap;
import mandelreel.export.file.OutputFile;
import mandelreel.export.file.WorkFolder;
import mandelreel.export.schedule.FrameRange;
import mandelreel.export.schedule.Segments;
import mandelreel.preset.Settings;
import mandelreel.video.mp4.AvcConfig;
import mandelreel.video.mp4.Mp4Writer;
import org.jspecify.annotations.Nullable;

/** Writes the built-in encoder's segments as an MP4, with no other program. */
public record Mp4Muxer(WorkFolder work, @Nullable Soundtrack soundtrack) implements Muxer {
  @Override
  public long extraBytes() {
    return soundtrack == null ? 0 : soundtrack.wholeBytes();
  }

  @Override
  public long write(
      OutputFile output, Settings settings, String presetText, Manifest manifest, Source source)
      throws IOException {
    FileChannel channel = output.channel();
    NavigableMap<Integer, AvcConfig> configs = configs(manifest.segments(), source);
    Mp4Writer video =
        new Mp4Writer(
            channel,
            settings.videoFormat(),
            configs,
            manifest.segments().range().count(),
            settings.title(),
            soundtrack == null ? null : soundtrack.sound());
    try (IndexedMp4Writer writer =
        new IndexedMp4Writer(
            channel,
            IndexedMp4Writer.writing(video, channel),
            configs,
            manifest,
            work.temporary())) {
      long fingerprints = writer.addAll(source);
      writer.finish(presetText);
      if (soundtrack != null) {
        soundtrack.mark().writeBox(Channels.newOutputStream(channel));
      }
      return fingerprints;
    }
  }

  /** Each change of parameter sets, by its frame in the file. Only a mix of builds has several. */
  private static NavigableMap<Integer, AvcConfig> configs(Segments segments, Source source)
      throws IOException {
    NavigableMap<Integer, AvcConfig> configs = new TreeMap<>();
    for (FrameRange segment : segments) {
      if (!(source.config(segment) instanceof AvcConfig config)) {
        throw new IndexedMp4.DamagedException(segment);
      }
      if (configs.isEmpty() || !configs.lastEntry().getValue().equals(config)) {
        configs.put(segment.first() - segments.range().first(), config);
      }
    }
    return configs;
  }
}
