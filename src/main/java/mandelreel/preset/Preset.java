package mandelreel.preset;

import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import mandelreel.BadInputException;
import mandelreel.Problem;
import mandelreel.color.palette.Palette;
import mandelreel.music.Score;
import mandelreel.music.Song;
import mandelreel.preset.syntax.Key;
import mandelreel.preset.syntax.Origin;
import mandelreel.preset.syntax.ScopedKey;
import mandelreel.preset.syntax.Section;
import mandelreel.preset.syntax.Wording;
import org.jspecify.annotations.Nullable;

/**
 * A preset that has been read and checked.
 *
 * @param name what outputs are named after: the file's name without its extension
 * @param source how messages name the preset
 * @param keyframes at least two, in order: a location starts with an implied one
 * @param cues in the order of their numbers
 * @param song what was heard in the soundtrack, if the picture depends on it
 * @param origins where each key was set; a keyframe's keys include those that it inherits
 * @param sourceText the decoded text that was read
 * @param overrides the KEY=VALUE of each {@code --set} that was applied to that text
 */
public record Preset(
    String name,
    String source,
    Settings settings,
    List<Keyframe> keyframes,
    List<Cue> cues,
    @Nullable Song song,
    Map<String, Origin> origins,
    String sourceText,
    List<String> overrides) {

  /**
   * Text that reads back to these settings and keyframes anywhere: the source with its comments,
   * the overrides written in, and a palette file's colors in place of its name. A soundtrack cannot
   * come along: its line becomes a comment, with the file's name but not its folders, and a
   * duration that it gave becomes a number.
   */
  public String selfContainedText() {
    Path audio = settings.audio();
    if (audio == null) {
      return resolved().text();
    }
    PresetEditor editor = resolved().withComment(Key.AUDIO, String.valueOf(audio.getFileName()));
    if (new Assignments(sourceText, source, overrides, new Problems(source)).lastAsLongAsSound()) {
      editor =
          editor.set(
              Key.DURATION.toString(),
              BigDecimal.valueOf(settings.duration().orElseThrow()).toPlainString());
    }
    return editor.text();
  }

  /**
   * As {@link #selfContainedText}, but with the soundtrack as an absolute path, for a copy of the
   * preset in another folder of this machine.
   */
  public String movableText() {
    Path audio = settings.audio();
    return audio == null
        ? resolved().text()
        : resolved().set(Key.AUDIO.toString(), audio.toAbsolutePath().toString()).text();
  }

  private PresetEditor resolved() {
    Map<Section, Palette> palettes = new HashMap<>();
    palettes.put(Section.TOP, settings.style().palette());
    for (Keyframe keyframe : keyframes) {
      palettes.put(keyframe.section(), keyframe.style().palette());
    }
    for (Cue cue : cues) {
      if (cue.palette() != null) {
        palettes.put(cue.section(), cue.palette());
      }
    }
    return new PresetEditor(sourceText).apply(overrides).withPalettesInline(palettes);
  }

  /** The same with another song, for a {@link #selfContainedText} that was read back. */
  public Preset withSong(@Nullable Song other) {
    return new Preset(
        name, source, settings, keyframes, cues, other, origins, sourceText, overrides);
  }

  /**
   * The same after listening to its soundtrack, if it has one.
   *
   * @throws BadInputException if that cannot be decoded
   */
  public Preset listened() {
    Path audio = settings.audio();
    try {
      return audio == null || song != null ? this : withSong(Song.of(audio));
    } catch (BadInputException | IOException e) {
      String file = Wording.quoted(String.valueOf(Objects.requireNonNull(audio).getFileName()));
      throw new BadInputException(
          problem(
              Key.AUDIO.toString(), "audio " + file + " cannot be listened to: " + e.getMessage()));
    }
  }

  public Score score() {
    return new Score(song, settings.music());
  }

  /** Whether a key is set, or in a keyframe inherited from where it is. */
  public boolean sets(ScopedKey key) {
    return origins.containsKey(key.toString());
  }

  /** A problem with a key, such as {@code size}, blamed on the place where that was set. */
  public Problem problem(String key, String cause) {
    return origins.getOrDefault(key, new Origin(source, 0)).problem(cause);
  }
}
