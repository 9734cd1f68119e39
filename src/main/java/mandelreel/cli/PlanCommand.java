package mandelreel.cli;

import java.io.IOException;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.OptionalDouble;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import mandelreel.BadInputException;
import mandelreel.camera.Camera;
import mandelreel.cli.option.PresetOptions;
import mandelreel.cli.option.WorkOptions;
import mandelreel.cli.terminal.Columns;
import mandelreel.cli.terminal.Units;
import mandelreel.color.palette.BuiltInPalettes;
import mandelreel.export.Videos;
import mandelreel.export.container.Soundtrack;
import mandelreel.export.plan.Estimate;
import mandelreel.export.plan.FlatDetail;
import mandelreel.export.plan.PathCheck;
import mandelreel.export.plan.PlanCsv;
import mandelreel.export.schedule.FrameRange;
import mandelreel.export.schedule.Job;
import mandelreel.export.segment.Caps;
import mandelreel.expression.Variable;
import mandelreel.film.Film;
import mandelreel.film.TimedCue;
import mandelreel.music.Score;
import mandelreel.number.Figures;
import mandelreel.preset.Cue;
import mandelreel.preset.Keyframe;
import mandelreel.preset.Preset;
import mandelreel.preset.Settings;
import mandelreel.preset.syntax.Key;
import mandelreel.preset.syntax.Wording;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "plan",
    description = "Checks a preset, and shows its timing and what a render will cost.",
    footer = {"  mandelreel plan classic", "  mandelreel plan my.properties --csv > frames.csv"})
final class PlanCommand implements Callable<Integer> {
  /** The share of a video that must be flat for a suggestion. */
  private static final double OFTEN_FLAT = 0.2;

  private static final int DECIMALS_SHOWN = 15;

  @Option(names = "--csv", description = "Prints a line for each frame instead.")
  private boolean csv;

  @Option(
      names = "--columns",
      paramLabel = "NAME",
      split = ",",
      description = "With --csv, appends these dials and variables, such as phase,depth.")
  private List<String> columns = new ArrayList<>();

  @Mixin private PresetOptions source = new PresetOptions();
  @Mixin private WorkOptions work = new WorkOptions();

  @Override
  public Integer call() throws IOException {
    List<String> further = furtherColumns();
    Preset preset = source.load();
    if (csv) {
      boolean ofSound =
          Stream.concat(Variable.LEVELS.stream(), Variable.OF_BEAT.stream())
              .anyMatch(variable -> further.contains(variable.toString()));
      return work.run(
          ofSound ? preset.listened() : preset,
          job -> {
            warn(job);
            PlanCsv.print(job, further, work.out());
            return 0;
          });
    }
    Videos.checkSize(preset);
    FrameRange frames = new FrameRange(0, new Camera(preset).frames());
    long soundBytes = Soundtrack.bytes(preset, frames);
    Caps.check(preset, frames, soundBytes);
    List<String> summary =
        work.run(
            preset,
            job -> {
              warn(job);
              return summary(job, soundBytes);
            });
    summary.forEach(work.out()::println);
    return 0;
  }

  private List<String> furtherColumns() {
    if (!csv && !columns.isEmpty()) {
      throw new BadInputException("--columns: only the list of frames has columns; add --csv");
    }
    List<String> names =
        columns.stream().map(name -> name.strip().toLowerCase(Locale.ROOT)).toList();
    List<String> known = PlanCsv.furtherColumns();
    for (String name : names) {
      if (!known.contains(name)) {
        throw new BadInputException(
            "--columns: "
                + Wording.quoted(name)
                + " is not a dial or a variable; write "
                + Wording.either(known));
      }
    }
    return names;
  }

  private void warn(Job job) {
    work.warn(PathCheck.quick(job, new FrameRange(0, job.film().frames())));
  }

  private static List<String> summary(Job job, long soundBytes) {
    Film film = job.film();
    Settings settings = film.settings();
    List<String> lines = new ArrayList<>(Columns.align(keyframes(film)));
    lines.add("");
    if (!film.cues().isEmpty()) {
      lines.addAll(Columns.align(cues(film)));
      lines.add("");
    }
    lines.addAll(music(film));
    lines.add(
        film.frames()
            + " frames: "
            + Figures.trimmed(settings.fps().secondsAt(film.frames()), 2)
            + " s of "
            + settings.size()
            + " at "
            + Figures.trimmed(settings.fps().perSecond(), 3)
            + " fps");
    Estimate estimate = Estimate.of(job).withSound(soundBytes, settings);
    lines.add(
        "Estimate: "
            + (estimate.complete() ? "about " : "more than ")
            + Units.duration(estimate.seconds())
            + " to render, and a file of "
            + Units.metric(estimate.bytes(), "B"));
    double flat = FlatDetail.share(film);
    if (flat > OFTEN_FLAT) {
      lines.add(
          "Suggestion: in about "
              + Math.round(100 * flat)
              + "% of the video, flat colours hide most of the detail; transfer = histogram would show it");
    }
    return lines;
  }

  private static List<String> music(Film film) {
    if (film.settings().audio() == null) {
      return List.of();
    }
    Score score;
    try {
      score = film.preset().listened().score();
    } catch (BadInputException notNeeded) {
      return List.of("Tempo: not known, since " + notNeeded.details().get(0).cause(), "");
    }
    double length = film.settings().fps().secondsAt(film.frames());
    String changes =
        score.changes().stream()
            .filter(change -> change.seconds() < length)
            .map(change -> Figures.fixed(change.seconds(), 2))
            .collect(Collectors.joining(", "));
    return List.of(
        score.hasBeat()
            ? "Tempo: " + Figures.trimmed(score.tempo(), 1) + " bpm"
            : "Tempo: no beat was found, so there is no pulse",
        changes.isEmpty() ? "The song does not change" : "The song changes at " + changes + " s",
        "");
  }

  private static List<List<String>> keyframes(Film film) {
    List<List<String>> rows = new ArrayList<>();
    rows.add(
        List.of(
            "keyframe",
            "time",
            "hold",
            "zoom",
            "rotation",
            "iterations",
            "sensitivity",
            "re",
            "im"));
    List<Keyframe> keyframes = film.preset().keyframes();
    for (int i = 0; i < keyframes.size(); i++) {
      Keyframe keyframe = keyframes.get(i);
      rows.add(
          List.of(
              keyframe.number() == Keyframe.IMPLIED ? "start" : Integer.toString(keyframe.number()),
              Figures.fixed(keyframe.time().orElse(film.camera().arrival(i)), 2),
              Figures.trimmed(keyframe.hold(), 2),
              Figures.zoom(keyframe.log2Zoom(), 6),
              Figures.trimmed(keyframe.rotation(), 2),
              orAuto(keyframe.iterations()),
              orAuto(keyframe.sensitivity()),
              shortened(keyframe.centre().re()),
              shortened(keyframe.centre().im())));
    }
    return rows;
  }

  private static List<List<String>> cues(Film film) {
    List<List<String>> rows = new ArrayList<>();
    rows.add(List.of("cue", "time", "blend", "change"));
    for (TimedCue timed : film.cues()) {
      Cue cue = timed.cue();
      List<String> changes = new ArrayList<>();
      if (cue.palette() != null) {
        changes.add("palette = " + Wording.shortened(BuiltInPalettes.nameOf(cue.palette())));
      }
      cue.dials()
          .forEach((dial, value) -> changes.add(Key.of(dial) + " = " + Figures.trimmed(value, 3)));
      cue.interior()
          .ifPresent(rgb -> changes.add(String.format(Locale.ROOT, "interior = #%06x", rgb)));
      if (cue.caption() != null) {
        changes.add(
            "caption " + Wording.quoted(cue.caption()) + " for " + Wording.seconds(cue.hold()));
      }
      rows.add(
          List.of(
              Integer.toString(cue.number()),
              Figures.fixed(timed.start(), 2),
              Figures.trimmed(cue.blend(), 2),
              String.join("; ", changes)));
    }
    return rows;
  }

  private static String orAuto(OptionalDouble value) {
    return value.isPresent() ? Figures.trimmed(value.getAsDouble(), 3) : "auto";
  }

  private static String shortened(BigDecimal value) {
    String text = Figures.trimmed(value, DECIMALS_SHOWN);
    return new BigDecimal(text).compareTo(value) == 0 ? text : text + "...";
  }
}
