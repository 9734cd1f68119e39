package mandelreel.export.plan;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import mandelreel.color.Coloring;
import mandelreel.color.Dial;
import mandelreel.color.Style;
import mandelreel.expression.Variable;
import mandelreel.film.Film;
import mandelreel.film.TimedCue;
import mandelreel.number.Figures;
import mandelreel.preset.Cue;
import mandelreel.preset.Keyframe;
import mandelreel.preset.Preset;
import mandelreel.preset.Settings;
import mandelreel.preset.syntax.Key;
import mandelreel.preset.syntax.Origin;
import mandelreel.preset.syntax.ScopedKey;
import mandelreel.preset.syntax.Section;
import mandelreel.sample.StripeAverage;

/** Finds the keys that have no effect where they are set. It needs no probe. */
public final class IdleKeys {
  /** A script may repeat one mistake in every keyframe. */
  private static final int MOST_PER_KEY = 3;

  private static final double LONGEST_UNNOTICED_FREEZE = 1;

  private final Film film;
  private final Preset preset;
  private final Settings settings;
  private final List<Keyframe> keyframes;
  private final List<Warning> warnings = new ArrayList<>();
  private final Map<Key, Set<Origin>> blamed = new EnumMap<>(Key.class);

  private IdleKeys(Film film) {
    this.film = film;
    preset = film.preset();
    settings = film.settings();
    keyframes = preset.keyframes();
  }

  /** The warnings, in the order of their lines. */
  public static List<Warning> of(Film film) {
    IdleKeys check = new IdleKeys(film);
    check.speed();
    check.legs();
    check.frozenEnd();
    check.look();
    check.cues();
    check.music();
    check.warnings.sort(Comparator.comparingInt(warning -> warning.origin().line()));
    return check.warnings;
  }

  private void speed() {
    int last = keyframes.size() - 1;
    if (settings.speed() == 1) {
      return;
    }
    if (keyframes.get(last).time().isPresent()) {
      warn(
          Section.TOP.key(Key.SPEED),
          "the keyframes' times decide the speed",
          "remove them, as with --set time=auto");
    } else if (settings.duration().isPresent()) {
      warn(Section.TOP.key(Key.SPEED), "duration decides the speed", "set duration to auto");
    } else if (freeLegsAround(last) == 0) {
      warn(Section.TOP.key(Key.SPEED), "each leg has a time or a travel", "remove one");
    }
  }

  private void legs() {
    Keyframe first = keyframes.get(0);
    for (Key key : List.of(Key.TRAVEL, Key.PACE, Key.LEG_EASE)) {
      Origin origin = preset.origins().get(first.section().key(key).toString());
      // An override without a number is meant for the other keyframes too.
      if (origin != null
          && !origin.equals(preset.origins().get(keyframes.get(1).section().key(key).toString()))) {
        warn(
            first.section().key(key),
            "no leg leads to the first keyframe",
            "set it in the keyframe at which the leg ends");
      }
    }
    boolean openEnded = settings.duration().isEmpty();
    for (int i = keyframes.size() - 1; i > 0; i--) {
      Keyframe keyframe = keyframes.get(i);
      openEnded &= keyframe.time().isEmpty();
      if (keyframe.approach().pace() != 1
          && (keyframe.approach().travel().isPresent() || (!openEnded && freeLegsAround(i) == 1))) {
        warn(
            keyframe.section().key(Key.PACE),
            "a time, a travel or the duration decides how long this leg takes",
            "change that instead");
      }
    }
  }

  /**
   * How many legs without a travel lie between the same given times as the leg to a keyframe. It
   * stops counting at two.
   */
  private int freeLegsAround(int keyframe) {
    int free = 0;
    for (int i = keyframe;
        i > 0 && free < 2 && (i == keyframe || keyframes.get(i).time().isEmpty());
        i--) {
      free += keyframes.get(i).approach().travel().isEmpty() ? 1 : 0;
    }
    for (int i = keyframe + 1;
        i < keyframes.size() && free < 2 && keyframes.get(i - 1).time().isEmpty();
        i++) {
      free += keyframes.get(i).approach().travel().isEmpty() ? 1 : 0;
    }
    return free;
  }

  private void frozenEnd() {
    double idle = film.camera().idleAtEnd();
    if (idle > LONGEST_UNNOTICED_FREEZE) {
      Keyframe last = keyframes.get(keyframes.size() - 1);
      Key given = last.time().isPresent() ? Key.TIME : Key.TRAVEL;
      warnings.add(
          new Warning(
              Warning.Kind.FROZEN,
              length() - idle,
              length(),
              Objects.requireNonNull(preset.origins().get(Key.DURATION.toString())),
              "the camera is frozen for the last "
                  + Figures.trimmed(idle, 1)
                  + " s, because "
                  + last.section().key(given)
                  + " ends the path before the duration",
              "to spread the path over the duration, add --set "
                  + given
                  + "=auto; to rest there, set "
                  + last.section().key(Key.HOLD)));
    }
  }

  private void look() {
    Style style = settings.style();
    if (!style.showsColor()) {
      for (Dial dial : EnumSet.range(Dial.SLOPE, Dial.GLOSS)) {
        warnOfDial(dial, "the shader replaces all lighting", "use color in the shader");
      }
    }
    if (keyframes.stream().noneMatch(keyframe -> keyframe.style().palette().cyclic())
        && preset.cues().stream()
            .noneMatch(cue -> cue.palette() != null && cue.palette().cyclic())) {
      warnOfDial(Dial.PHASE, "only a cyclic palette can be shifted", "choose one, such as ocean");
    }
    if (!isUsed(Dial.SLOPE) && !isUsed(Dial.GLOSS) && style.coloring() != Coloring.ANGLE) {
      warnOfDial(Dial.LIGHT, "nothing is lit", "set slope or gloss, or a look such as emboss");
    }
    if (!isUsed(Dial.STRIPES)
        && style.coloring() != Coloring.STRIPES
        && !style.shaderUses(Variable.STRIPES)
        && style.stripeDensity() != StripeAverage.USUAL_DENSITY) {
      warn(
          Section.TOP.key(Key.STRIPES_DENSITY),
          "no stripes are drawn",
          "set stripes, or look = silk");
    }
    if (keyframes.stream().allMatch(keyframe -> keyframe.caption() == null)
        && preset.cues().stream().allMatch(cue -> cue.caption() == null)) {
      Key.CAPTION_STYLE.stream()
          .sorted()
          .forEach(
              key ->
                  warn(Section.TOP.key(key), "there is no caption", "add one, as cue.1.caption"));
    }
    if (preset.sets(Section.TOP.key(Key.FADE_IN)) && preset.sets(Section.TOP.key(Key.FADE_OUT))) {
      warn(Section.TOP.key(Key.FADE), "fade.in and fade.out are both set", "change those");
    }
  }

  private void music() {
    boolean silent = settings.audio() == null && preset.song() == null;
    boolean noBeat = settings.uses(Variable.OF_BEAT) && !preset.score().hasBeat();
    settings
        .expressions()
        .forEach(
            (key, expression) -> {
              if (silent && Variable.LEVELS.stream().anyMatch(expression::uses)) {
                warnOfSilence(
                    key,
                    "follows a level that is always 0, because there is no soundtrack",
                    "set audio");
              } else if (noBeat && Variable.OF_BEAT.stream().anyMatch(expression::uses)) {
                warnOfSilence(
                    key,
                    "gets no pulse, because "
                        + (silent ? "there is no soundtrack" : "no beat was found in the sound"),
                    "give a tempo, as bpm = 120");
              }
            });
    if (silent) {
      warn(Section.TOP.key(Key.AUDIO_START), "there is no soundtrack", "set audio");
    }
  }

  private void warnOfSilence(Key key, String cause, String remedy) {
    Origin origin = preset.origins().getOrDefault(key.toString(), new Origin(preset.source(), 0));
    warnings.add(
        new Warning(Warning.Kind.NO_EFFECT, 0, length(), origin, key + " " + cause, remedy));
  }

  private boolean isUsed(Dial dial) {
    return settings.expressions().containsKey(Key.of(dial).add())
        || !sectionsThatChange(dial).isEmpty();
  }

  private void warnOfDial(Dial dial, String cause, String remedy) {
    Key key = Key.of(dial);
    if (settings.expressions().containsKey(key.add())) {
      warn(Section.TOP.key(key.add()), cause, remedy);
    }
    sectionsThatChange(dial).stream()
        .map(section -> section.key(key))
        .filter(preset::sets)
        .limit(1)
        .forEach(set -> warn(set, cause, remedy));
  }

  /** Where a dial differs from its default. */
  private List<Section> sectionsThatChange(Dial dial) {
    double usual = Double.parseDouble(Key.of(dial).defaultValue());
    return Stream.of(
            Stream.of(Section.TOP).filter(top -> settings.style().get(dial) != usual),
            keyframes.stream()
                .filter(keyframe -> keyframe.style().get(dial) != usual)
                .map(Keyframe::section),
            preset.cues().stream()
                .filter(cue -> cue.dials().getOrDefault(dial, usual) != usual)
                .map(Cue::section))
        .flatMap(sections -> sections)
        .toList();
  }

  private void cues() {
    double lastFrame = settings.fps().secondsAt(film.frames() - 1);
    Set<Key> takenOver = EnumSet.noneOf(Key.class);
    for (TimedCue timed : film.cues()) {
      Cue cue = timed.cue();
      Section section = cue.section();
      if (timed.start() + (cue.blend() > 0 ? 1e-6 : -1e-6) > lastFrame) {
        warn(
            firstKey(section),
            "the cue starts at " + Figures.trimmed(timed.start(), 2) + " s, when the video ends",
            cue.keyframe().isPresent()
                ? "give it a negative time, or its keyframe a hold"
                : "give it an earlier time");
      } else if (cue.caption() == null && !cue.changesLook()) {
        warn(
            firstKey(section),
            "the cue changes nothing",
            "give it a palette, a dial such as phase, or a caption");
      } else if (cue.caption() == null) {
        Stream.concat(Stream.of(Key.CUE_HOLD), Key.CAPTION_STYLE.stream().sorted())
            .forEach(
                key ->
                    warn(
                        section.key(key),
                        "the cue has no caption",
                        "set " + section.key(Key.CUE_CAPTION)));
      }
      for (Key key : Key.ALL) {
        if (Key.CUED_LOOK.contains(key) && preset.sets(section.key(key)) && takenOver.add(key)) {
          warnOfLaterKeyframes(key, timed);
        }
      }
    }
  }

  /** Keyframes no longer decide a key once a cue has set it. */
  private void warnOfLaterKeyframes(Key key, TimedCue first) {
    for (int i = 1; i < keyframes.size(); i++) {
      ScopedKey own = keyframes.get(i).section().key(key);
      ScopedKey before = keyframes.get(i - 1).section().key(key);
      if (film.camera().arrival(i - 1) >= first.start() + first.cue().blend()
          && !Objects.equals(
              preset.origins().get(own.toString()), preset.origins().get(before.toString()))) {
        warn(
            own,
            "cues decide " + key + " from " + first.cue().section().key(key) + " on",
            "make it a cue too");
      }
    }
  }

  private ScopedKey firstKey(Section cue) {
    return Stream.concat(Key.in(Key.Scope.CUE).stream(), Key.ALL.stream())
        .map(cue::key)
        .filter(preset::sets)
        .findFirst()
        .orElseThrow();
  }

  /** Warns of a key if it is set. */
  private void warn(ScopedKey key, String cause, String remedy) {
    Origin origin = preset.origins().get(key.toString());
    Set<Origin> earlier = blamed.computeIfAbsent(key.key(), any -> new HashSet<>());
    if (origin != null && earlier.size() < MOST_PER_KEY && earlier.add(origin)) {
      warnings.add(
          new Warning(
              Warning.Kind.NO_EFFECT,
              0,
              length(),
              origin,
              key + " has no effect, because " + cause,
              remedy));
    }
  }

  private double length() {
    return settings.fps().secondsAt(film.frames());
  }
}
