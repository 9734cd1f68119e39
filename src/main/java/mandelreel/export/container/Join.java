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
import mandelreel.video.mp4.AvcConfig;
import org.jspecify.annotations.Nullable;

/** Puts parts together, without encoding again, into the bytes that a single run would write. */
public final class Join {
  private Join() {}

  /** Takes the parts in any order, and returns the number of bytes written. */
  public static long write(List<Path> files, boolean mixBuilds, Path target) throws IOException {
    if (!TextFile.extension(target).equals("mp4")) {
      throw new BadInputException(target + ": join writes MP4; end the name with .mp4");
    }
    List<PartFile> parts = PartFile.completeSet(files, mixBuilds);
    for (Path file : files) {
      if (Files.exists(target) && Files.isSameFile(file, target)) {
        throw new BadInputException(target + ": this is one of the parts; give -o another name");
      }
    }
    PartFile first = parts.get(0);
    String text = EmbeddedPreset.read(first.file());
    Settings settings = Presets.parse(text, first.file().toString(), List.of()).settings();
    // The parts may be from an earlier release, so their own figures count.
    Manifest made = first.manifest();
    Segments all = new Segments(made.whole(), made.segments().length());
    Manifest manifest = new Manifest(made.renderer(), Part.WHOLE, made.whole(), all);
    return WorkFolder.use(
        target,
        work -> {
          Soundtrack soundtrack = Soundtrack.joining(parts, work);
          try (OutputFile output = work.output();
              Reader reader = new Reader(parts)) {
            Assembly.write(output, work, settings, text, manifest, soundtrack, reader);
            output.commit();
          }
          return Files.size(target);
        });
  }

  /** Has one part open at a time, however many there are. */
  private static final class Reader implements Assembly.Source, Closeable {
    private final NavigableMap<Integer, PartFile> byFirstFrame = new TreeMap<>();
    private PartFile part;
    private @Nullable IndexedMp4 open;

    Reader(List<PartFile> parts) {
      parts.forEach(each -> byFirstFrame.put(each.frames().first(), each));
      part = parts.get(0);
    }

    @Override
    public AvcConfig config(FrameRange segment) throws IOException {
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
