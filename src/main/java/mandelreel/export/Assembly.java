package mandelreel.export;

import java.io.IOException;
import java.nio.channels.Channels;
import mandelreel.preset.Settings;

/** The one place where a finished MP4 is put together: by a render, a resume, a join or Spark. */
final class Assembly {
  private Assembly() {}

  /** Where the segments come from. They are asked for in order. */
  interface Source {
    Fingerprint copy(FrameRange segment, IndexedMp4.FrameSink sink) throws IOException;
  }

  /** Fills a file, which the caller commits. Its bytes depend on nothing but the arguments. */
  static void write(
      OutputFile output,
      WorkFolder work,
      Settings settings,
      String presetText,
      Manifest manifest,
      Source source)
      throws IOException {
    try (IndexedMp4Writer writer =
        new IndexedMp4Writer(
            output.channel(), settings, settings.title(), manifest, work.temporary())) {
      for (FrameRange segment : manifest.segments()) {
        writer.endSegment(source.copy(segment, writer::add));
      }
      writer.finish();
    }
    EmbeddedPreset.writeBox(presetText, Channels.newOutputStream(output.channel()));
  }
}
