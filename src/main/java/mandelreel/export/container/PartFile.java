package mandelreel.export.container;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.UUID;
import mandelreel.BadInputException;
import mandelreel.export.file.EmbeddedPreset;
import mandelreel.export.schedule.FrameRange;
import mandelreel.export.schedule.Part;
import mandelreel.preset.syntax.TextFile;
import mandelreel.video.ByteSource;
import mandelreel.video.ffmpeg.Codec;
import mandelreel.video.mp4.DecoderConfig;
import mandelreel.video.mp4.OpaqueConfig;
import org.jspecify.annotations.Nullable;

/**
 * A file that was given to {@code join}.
 *
 * @param preset a digest of the preset's text, whatever its line ends
 * @param sound null if the preset has none
 */
record PartFile(
    Path file, Manifest manifest, UUID preset, DecoderConfig config, @Nullable SoundMark sound) {
  private static final int MOST_MISSING_NAMED = 20;

  /** What all the parts of one video have in common. */
  private record Family(
      long renderer,
      UUID preset,
      FrameRange whole,
      int parts,
      @Nullable OpaqueConfig stream,
      @Nullable Integer sound) {}

  /** The parts in order. Any that are missing, repeated or foreign are refused together. */
  static List<PartFile> completeSet(List<Path> files, boolean mixBuilds) {
    List<String> problems = new ArrayList<>();
    Map<Family, List<PartFile>> families = new LinkedHashMap<>();
    for (Path file : files) {
      try {
        PartFile part = read(file);
        families.computeIfAbsent(part.family(mixBuilds), family -> new ArrayList<>()).add(part);
      } catch (BadInputException e) {
        problems.addAll(e.problems());
      }
    }
    if (families.isEmpty()) {
      throw new BadInputException(problems);
    }
    List<PartFile> most = Collections.max(families.values(), Comparator.comparingInt(List::size));
    PartFile model = most.get(0);
    SortedMap<Integer, PartFile> byNumber = new TreeMap<>();
    for (PartFile part : families.values().stream().flatMap(List::stream).toList()) {
      if (!part.family(mixBuilds).equals(model.family(mixBuilds))) {
        problems.add(part.foreignTo(model, mixBuilds));
        continue;
      }
      PartFile twin = byNumber.putIfAbsent(part.manifest.part().number(), part);
      if (twin != null) {
        problems.add(
            part.file + ": part " + part.manifest.part() + " is given twice, also as " + twin.file);
      }
    }
    problems.addAll(model.missingBeside(byNumber));
    if (!problems.isEmpty()) {
      throw new BadInputException(problems);
    }
    List<PartFile> parts = List.copyOf(byNumber.values());
    for (int i = 1; i < parts.size(); i++) {
      parts.get(i).requireFollows(parts.get(i - 1));
    }
    return parts;
  }

  /**
   * Builds may estimate costs differently, and so cut the parts elsewhere. An overlap is harmless.
   */
  private void requireFollows(PartFile before) {
    FrameRange own = frames();
    FrameRange earlier = before.frames();
    if (own.first() <= earlier.first()
        || own.first() > earlier.end()
        || own.end() < earlier.end()) {
      throw new BadInputException(
          file
              + ": this starts at frame "
              + own.first()
              + ", and "
              + before.file
              + " ends before frame "
              + earlier.end()
              + ", because their builds cut the video differently; render the older parts again with --adopt, which keeps their frames");
    }
  }

  private static PartFile read(Path file) {
    try (ByteSource source = ByteSource.open(file);
        IndexedMp4 video = IndexedMp4.open(source).orElse(null)) {
      if (video == null || video.config().isEmpty()) {
        throw new BadInputException(
            file + ": this is not a part from 'render --part', or it is cut short or damaged");
      }
      String text = String.join("\n", EmbeddedPreset.read(file).lines().toList());
      UUID preset = UUID.nameUUIDFromBytes(text.getBytes(UTF_8));
      return new PartFile(
          file,
          video.manifest(),
          preset,
          video.config().orElseThrow(),
          SoundMark.read(source).orElse(null));
    } catch (IOException e) {
      throw TextFile.unreadable(file, e);
    }
  }

  FrameRange frames() {
    return manifest.segments().range();
  }

  BadInputException damaged(String cause) {
    return new BadInputException(
        file
            + ": "
            + cause
            + "; copy the file again, or render part "
            + manifest.part()
            + " over it, which redoes only the damage");
  }

  private Family family(boolean mixBuilds) {
    return new Family(
        mixBuilds ? 0 : manifest.renderer(),
        preset,
        manifest.whole(),
        manifest.part().count(),
        stream(),
        sound == null ? null : sound.whole());
  }

  /** Null for the built-in encoder, whose parameter sets may change within a video. */
  private @Nullable OpaqueConfig stream() {
    return config instanceof OpaqueConfig opaque ? opaque : null;
  }

  private String encoder() {
    return config instanceof OpaqueConfig opaque
        ? "ffmpeg's " + Codec.of(opaque)
        : "the built-in encoder";
  }

  private String foreignTo(PartFile model, boolean mixBuilds) {
    String cause;
    if (!mixBuilds && manifest.renderer() != model.manifest.renderer()) {
      cause =
          "it is from another build of Mandelreel; render all parts with the same jar, or add --adopt";
    } else if (!preset.equals(model.preset)) {
      cause = "its preset or its --set values differ";
    } else if (!encoder().equals(model.encoder())) {
      cause = "it is from " + encoder() + ", and that is from " + model.encoder();
    } else if (!Objects.equals(stream(), model.stream())) {
      cause =
          "another build of ffmpeg encoded it, with other parameters; render it again with the same ffmpeg";
    } else if (!manifest.whole().equals(model.manifest.whole())) {
      cause = "its --from or --to differs";
    } else if (manifest.part().count() == model.manifest.part().count()) {
      cause = "its sound differs; render it again with the same audio file, which redoes no frame";
    } else {
      cause =
          (manifest.part().count() == 1 ? "it is a whole video" : "it is part " + manifest.part())
              + ", and that is part "
              + model.manifest.part();
    }
    return file + ": this does not belong with " + model.file + ", because " + cause;
  }

  private List<String> missingBeside(Map<Integer, PartFile> given) {
    List<String> problems = new ArrayList<>();
    int count = manifest.part().count();
    for (int number = 1; number <= count && problems.size() < MOST_MISSING_NAMED; number++) {
      if (!given.containsKey(number)) {
        Part part = new Part(number, count);
        String name = file.toString().replace(manifest.part().label(), part.label());
        problems.add(
            "Part " + part + " is missing" + (name.equals(file.toString()) ? "" : ": " + name));
      }
    }
    int unnamed = count - given.size() - problems.size();
    if (unnamed > 0) {
      problems.add("So are " + unnamed + " more");
    }
    return problems;
  }
}
