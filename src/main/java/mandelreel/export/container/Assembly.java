package mandelreel.export.container;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.channels.Channels;
import java.util.NavigableMap;
import java.util.TreeMap;
import mandelreel.export.file.EmbeddedPreset;
import mandelreel.export.file.OutputFile;
import mandelreel.export.file.WorkFolder;
import mandelreel.export.schedule.FrameRange;
import mandelreel.export.schedule.Segments;
import mandelreel.preset.Settings;
import mandelreel.video.mp4.AvcConfig;
import mandelreel.video.sound.Sound;
import org.jspecify.annotations.Nullable;

/** The one place where a finished MP4 is put together: by a render, a resume, a join or Spark. */
public final class Assembly {
  private Assembly() {}

  /** Where the segments come from. They are asked for in order, once for each method. */
  public interface Source {
    AvcConfig config(FrameRange segment) throws IOException;

    Fingerprint copy(FrameRange segment, IndexedMp4.FrameSink sink) throws IOException;
  }

  /**
   * Fills a file, which the caller commits. Its bytes depend on nothing but the arguments. Returns
   * the sum of the segments' fingerprints.
   */
  public static long write(
      OutputFile output,
      WorkFolder work,
      Settings settings,
      String presetText,
      Manifest manifest,
      @Nullable Soundtrack soundtrack,
      Source source)
      throws IOException {
    long fingerprints = 0;
    Sound sound = soundtrack == null ? null : soundtrack.sound();
    try (IndexedMp4Writer writer =
        new IndexedMp4Writer(
            output.channel(),
            settings,
            configs(manifest.segments(), source),
            settings.title(),
            sound,
            manifest,
            work.temporary())) {
      for (FrameRange segment : manifest.segments()) {
        Fingerprint fingerprint = source.copy(segment, writer::add);
        writer.endSegment(fingerprint);
        fingerprints += fingerprint.low();
      }
      writer.finish();
    }
    OutputStream end = Channels.newOutputStream(output.channel());
    if (soundtrack != null) {
      soundtrack.mark().writeBox(end);
    }
    EmbeddedPreset.writeBox(presetText, end);
    return fingerprints;
  }

  /** Each change of parameter sets, by its frame in the file. Only a mix of builds has several. */
  private static NavigableMap<Integer, AvcConfig> configs(Segments segments, Source source)
      throws IOException {
    NavigableMap<Integer, AvcConfig> configs = new TreeMap<>();
    for (FrameRange segment : segments) {
      AvcConfig config = source.config(segment);
      if (configs.isEmpty() || !configs.lastEntry().getValue().equals(config)) {
        configs.put(segment.first() - segments.range().first(), config);
      }
    }
    return configs;
  }
}
