package mandelreel.export.container;

import java.io.IOException;
import mandelreel.export.file.OutputFile;
import mandelreel.export.schedule.FrameRange;
import mandelreel.preset.Settings;
import mandelreel.video.mp4.DecoderConfig;

/**
 * Puts finished segments and their sound into one file: for a render, a resume, a join or Spark.
 */
public interface Muxer {
  /** Where the segments come from. They are asked for in order, perhaps several times over. */
  interface Source {
    DecoderConfig config(FrameRange segment) throws IOException;

    Fingerprint copy(FrameRange segment, IndexedMp4.FrameSink sink) throws IOException;
  }

  /** The most that the whole video takes besides what a silent MP4 of ours would. */
  long extraBytes() throws IOException;

  /**
   * Fills a file, which the caller commits. Its bytes depend on nothing but the arguments and the
   * sound. Returns the sum of the segments' fingerprints.
   */
  long write(
      OutputFile output, Settings settings, String presetText, Manifest manifest, Source source)
      throws IOException;
}
