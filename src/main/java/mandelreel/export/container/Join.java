package mandelreel.export.container;

import java.io.Closeable;
import java.io.EOFException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import mandelreel.BadInputException;
import mandelreel.export.file.EmbeddedPreset;
import mandelreel.export.file.OutputFile;
import mandelreel.export.file.WorkFolder;
import mandelreel.export.schedule.FrameRange;
import mandelreel.export.schedule.Part;
import mandelreel.export.schedule.Segments;
import mandelreel.preset.Presets;
import mandelreel.preset.Settings;
import mandelreel.preset.syntax.TextFile;
import mandelreel.video.ByteSource;
import mandelreel.video.ffmpeg.Codec;
import mandelreel.video.ffmpeg.Container;
import mandelreel.video.mp4.DecoderConfig;
import mandelreel.video.mp4.OpaqueConfig;
import org.jspecify.annotations.Nullable;

/** Puts parts together, without encoding again, into the bytes that a single run would write. */
public final class Join {
  private Join() {}

  /** Takes the parts in any order, and returns the number of bytes written. */
  public static long write(List<Path> files, boolean mixBuilds, Path target) throws IOException {
    List<PartFile> parts = PartFile.completeSet(files, mixBuilds);
    for (Path file : files) {
      if (Files.exists(target) && Files.isSameFile(file, target)) {
        throw new BadInputException(target + ": this is one of the parts; give -o another name");
      }
    }
    PartFile first = parts.get(0);
    Container container = container(first, target);
    String text = EmbeddedPreset.read(first.file());
    Settings settings = Presets.parse(text, first.file().toString(), List.of()).settings();
    // The parts may be from an earlier release, so their own figures count.
    Manifest made = first.manifest();
    Segments all = new Segments(made.whole(), made.segments().length());
    Manifest manifest = new Manifest(made.renderer(), Part.WHOLE, made.whole(), all);
    return WorkFolder.use(
        target,
        work -> {
          Muxer muxer =
              first.config() instanceof OpaqueConfig config
                  ? FfmpegMuxer.joining(first, container, config, work)
                  : new Mp4Muxer(work, Soundtrack.joining(parts, work));
          try (OutputFile output = work.output();
              Reader reader = new Reader(parts)) {
            muxer.write(output, settings, text, manifest, reader);
            output.commit();
          }
          return Files.size(target);
        });
  }

  /** The kind of file to write. With sound it is that of the parts, for which that was encoded. */
  private static Container container(PartFile part, Path target) {
    Codec codec = part.config() instanceof OpaqueConfig config ? Codec.of(config) : null;
    String own = codec == null ? Container.MP4.extension() : TextFile.extension(part.file());
    return Container.of(TextFile.extension(target))
        .filter(kind -> kind.extension().equals(own) || (codec != null && part.sound() == null))
        .filter(kind -> codec == null || kind.codecs().contains(codec))
        .orElseThrow(
            () ->
                new BadInputException(
                    target
                        + ": these parts do not go into this kind of file; end the name with ."
                        + own));
  }

  /** Has one part open at a time, however many there are. */
  private static final class Reader implements Muxer.Source, Closeable {
    private final NavigableMap<Integer, PartFile> byFirstFrame = new TreeMap<>();
    private PartFile part;
    private @Nullable IndexedMp4 open;

    Reader(List<PartFile> parts) {
      parts.forEach(each -> byFirstFrame.put(each.frames().first(), each));
      part = parts.get(0);
    }

    @Override
    public DecoderConfig config(FrameRange segment) throws IOException {
      try {
        return holding(segment).config(segment);
      } catch (IndexedMp4.DamagedException | EOFException e) {
        throw part.damaged(String.valueOf(e.getMessage()));
      }
    }

    @Override
    public Fingerprint copy(FrameRange segment, IndexedMp4.FrameSink sink) throws IOException {
      try {
        return holding(segment).copy(segment, sink);
      } catch (IndexedMp4.DamagedException | EOFException e) {
        throw part.damaged(String.valueOf(e.getMessage()));
      }
    }

    private IndexedMp4 holding(FrameRange segment) throws IOException {
      PartFile wanted = byFirstFrame.floorEntry(segment.first()).getValue();
      if (open == null || !wanted.equals(part)) {
        close();
        part = wanted;
        open =
            IndexedMp4.open(ByteSource.open(part.file()))
                .orElseThrow(() -> new IndexedMp4.DamagedException(segment));
      }
      return open;
    }

    @Override
    public void close() throws IOException {
      if (open != null) {
        open.close();
        open = null;
      }
    }
  }
}
