package mandelreel.export.container;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.channels.Channels;
import mandelreel.export.file.EmbeddedPreset;
import mandelreel.export.file.OutputFile;
import mandelreel.export.file.WorkFolder;
import mandelreel.export.schedule.FrameRange;
import mandelreel.preset.Settings;
import mandelreel.video.sound.Sound;
import org.jspecify.annotations.Nullable;

/** The one place where a finished MP4 is put together: by a render, a resume, a join or Spark. */
public final class Assembly {
  private Assembly() {}

  /** Where the segments come from. They are asked for in order. */
  public interface Source {
    Fingerprint copy(FrameRange segment, IndexedMp4.FrameSink sink) throws IOException;
  }

  /** Fills a file, which the caller commits. Its bytes depend on nothing but the arguments. */
  public static void write(
      OutputFile output,
      WorkFolder work,
      Settings settings,
      String presetText,
      Manifest manifest,
      @Nullable Soundtrack soundtrack,
      Source source)
      throws IOException {
    Sound sound = soundtrack == null ? null : soundtrack.sound();
    try (IndexedMp4Writer writer =
        new IndexedMp4Writer(
            output.channel(), settings, settings.title(), sound, manifest, work.temporary())) {
      for (FrameRange segment : manifest.segments()) {
        writer.endSegment(source.copy(segment, writer::add));
      }
      writer.finish();
    }
    OutputStream end = Channels.newOutputStream(output.channel());
    if (soundtrack != null) {
      soundtrack.mark().writeBox(end);
    }
    EmbeddedPreset.writeBox(presetText, end);
  }
}
