package mandelreel.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import mandelreel.BadInputException;
import mandelreel.camera.Playhead;
import mandelreel.camera.Position;
import mandelreel.cli.option.PresetOptions;
import mandelreel.cli.option.WorkOptions;
import mandelreel.export.ContactSheet;
import mandelreel.export.Stills;
import mandelreel.export.file.OutputFile;
import mandelreel.export.plan.IdleKeys;
import mandelreel.export.schedule.Job;
import mandelreel.film.Film;
import mandelreel.number.Figures;
import mandelreel.pixel.Frame;
import mandelreel.preset.Keyframe;
import mandelreel.preset.Preset;
import mandelreel.preset.Seconds;
import mandelreel.preset.syntax.TextFile;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "preview",
    description = "Renders one picture of a preset, by default the last frame.",
    footer = {
      "  mandelreel preview classic",
      "  mandelreel preview my.properties --sheet",
      "  mandelreel preview my.properties --time 10 --set size=720p --watch",
      "  mandelreel preview my.properties --keyframe 2 --set size=8k -o poster.png",
      "  mandelreel preview my.properties --time 1:30 -o counts.csv"
    })
final class PreviewCommand implements Callable<Integer> {
  private static final int NUMBERS_LISTED = 20;

  @Option(
      names = {"-o", "--output"},
      paramLabel = "FILE",
      description = "A .png or .jpg file, or .csv for the counts. By default out/NAME.png.")
  private @Nullable Path output;

  @Option(names = "--time", paramLabel = "T", description = "The frame at this time: 12.5 or 1:30.")
  private @Nullable String time;

  @Option(names = "--frame", paramLabel = "N", description = "This frame, counted from 0.")
  private @Nullable Integer frame;

  @Option(names = "--keyframe", paramLabel = "K", description = "The keyframe with this number.")
  private @Nullable Integer keyframe;

  @Option(names = "--sheet", description = "A labelled contact sheet of the whole path.")
  private boolean sheet;

  @Option(names = "--watch", description = "Stays running, and writes it again after each save.")
  private boolean watch;

  @Mixin private PresetOptions source = new PresetOptions();
  @Mixin private WorkOptions work = new WorkOptions();

  @Override
  public Integer call() throws IOException {
    if (Stream.of(time != null, frame != null, keyframe != null, sheet).filter(b -> b).count()
        > 1) {
      throw new BadInputException("Give only one of --time, --frame, --keyframe and --sheet");
    }
    if (watch) {
      watch();
      return 0;
    }
    Preset preset = source.load();
    Path target = target(preset.name());
    long bytes =
        work.run(
            preset,
            job -> {
              if (!sheet) {
                job.film().samplers().vectorization().startPlain();
              }
              long written = write(job, target);
              work.warn(source.locationWarnings(job.film()));
              return written;
            });
    work.reportWritten(target, bytes);
    return 0;
  }

  private void watch() throws IOException {
    if (source.file().isEmpty()) {
      String name = source.load().name();
      throw new BadInputException(
          "--watch: a shipped preset never changes; save it first, with: mandelreel presets "
              + name
              + " > my.properties");
    }
    Path file = source.file().get();
    Path target = target(TextFile.stem(file));
    OutputFile.check(target);
    new PreviewWatch(source, work, target, job -> write(job, target)).run(file);
  }

  private Path target(String name) {
    Path target = output == null ? Path.of("out", name + ".png") : output;
    if (!isCounts(target) && !TextFile.extension(target).equals("png") && !Stills.isJpeg(target)) {
      throw new BadInputException(
          target
              + ": preview cannot write this kind of file; end the name with .png or .jpg"
              + (sheet ? "" : ", or with .csv for the counts"));
    }
    return target;
  }

  private boolean isCounts(Path target) {
    return TextFile.extension(target).equals("csv") && !sheet;
  }

  private long write(Job job, Path target) throws IOException {
    Film film = job.film();
    Playhead now =
        keyframe == null
            ? film.playhead(frame(film))
            : film.camera().reaching(position(film, keyframe));
    OutputFile.check(target);
    work.warn(IdleKeys.of(film));
    if (isCounts(target)) {
      Stills.writeCounts(job, now, target);
    } else {
      Stills.write(job, picture(job, now), target);
    }
    return Files.size(target);
  }

  private Frame picture(Job job, Playhead now) {
    if (sheet) {
      return ContactSheet.of(job);
    }
    return keyframe == null ? Stills.frame(job, frame(job.film())) : Stills.still(job, now);
  }

  private int frame(Film film) {
    int last = film.frames() - 1;
    if (time != null) {
      long nearest = Math.round(Seconds.parse(time, "--time") * film.settings().fps().perSecond());
      if (nearest > film.frames()) {
        String end = Figures.trimmed(film.settings().fps().secondsAt(film.frames()), 3);
        throw new BadInputException(
            "--time: the video ends at " + end + " s; give an earlier time");
      }
      return (int) Math.min(nearest, last);
    }
    if (frame != null && (frame < 0 || frame > last)) {
      throw new BadInputException("--frame: there is no frame " + frame + "; give 0 to " + last);
    }
    return frame == null ? film.forwardFrame(last) : frame;
  }

  private static Position position(Film film, int number) {
    List<Integer> numbers = film.preset().keyframes().stream().map(Keyframe::number).toList();
    if (number == Keyframe.IMPLIED || !numbers.contains(number)) {
      String known =
          numbers.stream()
              .filter(other -> other != Keyframe.IMPLIED)
              .limit(NUMBERS_LISTED)
              .map(String::valueOf)
              .collect(
                  Collectors.joining(", ", "", numbers.size() > NUMBERS_LISTED ? ", ..." : ""));
      throw new BadInputException(
          "--keyframe: there is no keyframe " + number + "; the preset has " + known);
    }
    return film.camera().route().keyframe(numbers.indexOf(number));
  }
}
