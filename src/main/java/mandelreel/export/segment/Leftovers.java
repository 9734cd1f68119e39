package mandelreel.export.segment;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import mandelreel.export.container.IndexedMp4;
import mandelreel.export.file.RendererVersion;
import mandelreel.export.file.SegmentStore;
import mandelreel.export.schedule.FrameRange;
import mandelreel.export.schedule.Segments;
import mandelreel.preset.Preset;

/**
 * Sorts the finished segments that earlier runs left in a store, before a render starts.
 *
 * <p>A fingerprint includes the build, so it cannot say whether another build's segment shows the
 * wanted frames. Such a segment is adopted if it holds the same preset text, or if the user says
 * so. Otherwise it is set aside, and no render ever deletes it. The decision is kept in the file's
 * name, so that {@link SegmentCache} finds it on any machine.
 */
final class Leftovers {
  private static final Pattern IN_USE = Pattern.compile("(segment|adopted)-[0-9]+\\.mp4");
  private static final Pattern SET_ASIDE = Pattern.compile("set-aside-[0-9]+-[0-9]+\\.mp4");

  private final SegmentStore store;
  private final Preset preset;
  private final SegmentCodec codec;
  private final Segments segments;
  private final Reuse reuse;
  private final Set<String> names;

  /** Files with wanted frames outside this render's range. They outlast its success. */
  private final Set<String> beyondRange = new HashSet<>();

  private final Set<String> adopted = new HashSet<>();

  /** Looks at every segment in the store, and renames those of other builds. */
  Leftovers(SegmentStore store, Preset preset, SegmentCodec codec, Segments segments, Reuse reuse)
      throws IOException {
    this.codec = codec;
    this.store = store;
    this.preset = preset;
    this.segments = segments;
    this.reuse = reuse;
    if (reuse == Reuse.ADOPT) {
      LegacyPieces.adopt(store, preset, codec, segments);
    }
    names = new HashSet<>(store.list());
    // Of several files with the same frames, the first to be sorted is adopted: one that is in use
    // before one that was set aside, and of those the latest.
    List<String> setAside =
        matching(SET_ASIDE)
            .sorted(
                Comparator.comparing(String::length)
                    .thenComparing(Comparator.naturalOrder())
                    .reversed())
            .toList();
    for (String name : matching(IN_USE).sorted().toList()) {
      sort(name);
    }
    if (reuse == Reuse.ADOPT) {
      for (String name : setAside) {
        sort(name);
      }
    }
  }

  /** What the user should know before the long work. */
  List<String> notices() {
    List<String> notices = new ArrayList<>();
    if (!adopted.isEmpty()) {
      notices.add(
          "Carrying on from "
              + count(adopted.size())
              + " of another build of Mandelreel, whose pixels may differ slightly. To render everything anew, use --fresh.");
    }
    long aside = matching(SET_ASIDE).count() + LegacyPieces.count(names);
    if (aside > 0) {
      String advice =
          switch (reuse) {
            case MATCHING ->
                "This build cannot tell that they are of this preset, so it renders anew. To take them as they are, stop it and add --adopt.";
            case ADOPT ->
                "They have another size, frame rate or kind of stream, are damaged, or are there twice.";
            case FRESH -> "A render with --adopt would take them.";
          };
      notices.add(
          "Set aside in "
              + store.place()
              + ": "
              + count(aside)
              + " of another build of Mandelreel, or of another encoder. "
              + advice
              + " They stay until you delete them.");
    }
    return notices;
  }

  /** Deletes the segments that the finished video has made needless. That may fail unnoticed. */
  void deleteUsed() {
    try {
      for (String name : store.list()) {
        if (IN_USE.matcher(name).matches() && !beyondRange.contains(name)) {
          store.delete(name);
        }
      }
    } catch (IOException expected) {
      // On Windows a player may have one open. The video is complete all the same.
    }
  }

  /** Adopts a file, sets it aside, or leaves it for the render to check. */
  private void sort(String name) throws IOException {
    boolean setAside = SET_ASIDE.matcher(name).matches();
    FrameRange frames;
    boolean foreign;
    boolean wanted;
    // The file is closed before it is renamed, which Windows requires.
    try (IndexedMp4 file = SegmentCache.indexed(store.open(name)).orElse(null)) {
      if (file == null) {
        return;
      }
      frames = file.manifest().segments().range();
      boolean fits = file.config().map(codec::fits).orElse(true);
      // Where the preset is the same and the stream is not, it is ffmpeg or the codec that has
      // changed.
      foreign =
          !name.startsWith("segment")
              || file.manifest().renderer() != RendererVersion.CURRENT
              || (!fits && file.isOf(preset));
      wanted = file.isOf(preset) || (foreign && reuse == Reuse.ADOPT);
      if (foreign) {
        Segments own = file.manifest().segments();
        wanted &=
            fits
                && reuse != Reuse.FRESH
                && file.fits(preset.settings().videoFormat())
                && (own.size() == 1 || LegacyPieces.liesWithin(own, segments));
        for (FrameRange segment : own) {
          wanted = wanted && file.intact(segment).isPresent();
        }
      }
    }
    String now = name;
    if (foreign && wanted && adopted.add(SegmentCache.adoptedName(frames.first()))) {
      now = SegmentCache.adoptedName(frames.first());
      rename(name, now);
    } else if (foreign && !setAside) {
      rename(name, freeSetAsideName(frames));
    } else if (!foreign && reuse == Reuse.FRESH && inRange(frames)) {
      store.delete(name);
    }
    // This build's own file is replaced if it starts within the range, wherever it ends.
    boolean endsLater = foreign && frames.end() > segments.range().end();
    if (wanted && (!inRange(frames) || endsLater)) {
      beyondRange.add(now);
    }
  }

  private boolean inRange(FrameRange frames) {
    return frames.first() >= segments.range().first() && frames.first() < segments.range().end();
  }

  private void rename(String from, String to) throws IOException {
    if (!from.equals(to)) {
      store.rename(from, to);
      names.remove(from);
      names.add(to);
    }
  }

  private String freeSetAsideName(FrameRange frames) {
    for (int copy = 1; ; copy++) {
      String name = "set-aside-" + frames.first() + "-" + copy + ".mp4";
      if (!names.contains(name)) {
        return name;
      }
    }
  }

  private Stream<String> matching(Pattern pattern) {
    return names.stream().filter(pattern.asMatchPredicate());
  }

  private static String count(long segments) {
    return segments + (segments == 1 ? " finished segment" : " finished segments");
  }
}
