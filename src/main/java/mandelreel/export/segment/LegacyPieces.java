package mandelreel.export.segment;

import java.io.EOFException;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.BitSet;
import java.util.Collection;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import mandelreel.export.container.Fingerprint;
import mandelreel.export.container.IndexedMp4Writer;
import mandelreel.export.container.Manifest;
import mandelreel.export.file.Checksum;
import mandelreel.export.file.SegmentStore;
import mandelreel.export.schedule.FrameRange;
import mandelreel.export.schedule.Part;
import mandelreel.export.schedule.Segments;
import mandelreel.preset.Preset;
import mandelreel.video.ByteSource;
import mandelreel.video.mp4.VideoTrack;

/**
 * The pieces that ffmpeg encoded in a work folder of version 2. Each holds up to three segments
 * with one key frame, and no preset, so only the user can say that it is of this video.
 */
final class LegacyPieces {
  static final int MOST_SEGMENTS = 3;

  private static final Pattern NAME =
      Pattern.compile("piece-(\\d{1,9})-(\\d{1,9})-[0-9a-f]{32}-([0-9a-f]{8})");
  private static final int CHUNK_BYTES = 1 << 20;

  private LegacyPieces() {}

  static long count(Collection<String> names) {
    return names.stream().filter(NAME.asMatchPredicate()).count();
  }

  /** Turns those that fit a render into adopted segments. The others stay as they are. */
  static void adopt(SegmentStore store, Preset preset, SegmentCodec codec, Segments segments)
      throws IOException {
    BitSet taken = new BitSet();
    for (String name : store.list().stream().sorted().toList()) {
      Matcher piece = NAME.matcher(name);
      if (!piece.matches()) {
        continue;
      }
      FrameRange frames =
          new FrameRange(Integer.parseInt(piece.group(1)), Integer.parseInt(piece.group(2)));
      Segments own = new Segments(frames, segments.length());
      if (!liesWithin(own, segments) || !taken.get(frames.first(), frames.end()).isEmpty()) {
        continue;
      }
      Path copy = store.temporary();
      if (copyIfItFits(store, name, preset, codec, copy)
          && Checksum.of(Files.newInputStream(copy))
              == Integer.parseUnsignedInt(piece.group(3), 16)) {
        Manifest manifest = new Manifest(0, Part.WHOLE, frames, own);
        IndexedMp4Writer.index(
            copy, manifest, new Fingerprint(0, 0), preset.selfContainedText(), store.temporary());
        store.put(copy, SegmentCache.adoptedName(frames.first()));
        store.delete(name);
        taken.set(frames.first(), frames.end());
      }
      Files.deleteIfExists(copy);
    }
  }

  /** Whether a render takes all of a file's segments, and can find them by the file's name. */
  static boolean liesWithin(Segments file, Segments render) {
    boolean findable = file.size() == 1 || file.range().first() % file.length() == 0;
    return file.range().count() > 0
        && file.size() <= MOST_SEGMENTS
        && findable
        && file.stream().allMatch(render::has);
  }

  private static boolean copyIfItFits(
      SegmentStore store, String name, Preset preset, SegmentCodec codec, Path copy)
      throws IOException {
    try (ByteSource piece = store.open(name).orElseThrow(EOFException::new);
        OutputStream out = Files.newOutputStream(copy)) {
      if (!codec.fits(VideoTrack.opaqueConfig(piece))
          || VideoTrack.read(piece)
              .filter(track -> track.fits(preset.settings().videoFormat()))
              .isEmpty()) {
        return false;
      }
      for (long at = 0; at < piece.size(); at += CHUNK_BYTES) {
        out.write(piece.read(at, (int) Math.min(CHUNK_BYTES, piece.size() - at)).array());
      }
      return true;
    } catch (EOFException damaged) {
      return false;
    }
  }
}
