package mandelreel.cli;

import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import java.util.concurrent.Callable;
import java.util.concurrent.ThreadLocalRandom;
import java.util.function.DoubleConsumer;
import mandelreel.BadInputException;
import mandelreel.cli.option.PresetOutput;
import mandelreel.cli.option.PresetOverrides;
import mandelreel.cli.option.WorkOptions;
import mandelreel.discover.ChoiceSheet;
import mandelreel.discover.Discovery;
import mandelreel.discover.DiveStyle;
import mandelreel.discover.Found;
import mandelreel.discover.Wish;
import mandelreel.export.file.OutputFile;
import mandelreel.export.schedule.Job;
import mandelreel.export.schedule.Progress;
import mandelreel.image.Png;
import mandelreel.number.Log2;
import mandelreel.preset.Preset;
import mandelreel.preset.syntax.Decimal;
import mandelreel.preset.syntax.Key;
import mandelreel.preset.syntax.TextFile;
import mandelreel.preset.syntax.Wording;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "discover",
    description = "Finds a dive through detail to a minibrot, and prints it as a preset.",
    footer = {
      "  mandelreel discover --zoom 1e60 -o mine.properties",
      "  mandelreel discover --music song.mp3 -o mine.properties",
      "  mandelreel discover --style morphs --zoom 1e80 --choices 6",
      "  mandelreel discover --loop -o loop.properties",
      "  mandelreel discover blank.properties -o mended.properties"
    })
final class DiscoverCommand implements Callable<Integer> {
  private static final int DRAWN_SEEDS = 1_000_000;
  private static final int MOST_CHOICES = 50;
  private static final int PROGRESS_STEPS = 1000;

  @Parameters(
      index = "0",
      arity = "0..1",
      paramLabel = "PRESET",
      description = "A preset to go on from, as far as it has detail; else the whole set.")
  private @Nullable String start;

  @Option(
      names = {"-o", "--output"},
      paramLabel = "PRESET",
      description = "Writes the preset to this file.")
  private @Nullable Path output;

  @Option(names = "--force", description = "Replaces that file if it exists.")
  private boolean force;

  @Option(
      names = "--zoom",
      paramLabel = "Z",
      description = "About how deep; by default 1e30, or what suits the song.")
  private @Nullable String zoom;

  @Option(
      names = "--seed",
      paramLabel = "N",
      description = "The same seed gives the same dive. By default one is drawn.")
  private @Nullable Long seed;

  @Option(
      names = "--style",
      paramLabel = "NAME",
      completionCandidates = DiveStyle.Names.class,
      description = "What to seek: ${COMPLETION-CANDIDATES}.")
  private String style = DiveStyle.MIXED.toString();

  @Option(
      names = "--music",
      paramLabel = "FILE",
      description = "Makes the dive as long as this song, and move with it.")
  private @Nullable Path music;

  @Option(names = "--loop", description = "Finds a short dive whose end runs on into its start.")
  private boolean loop;

  @Option(
      names = "--choices",
      paramLabel = "N",
      description = "Writes N numbered presets, and a PNG that shows each as a row of pictures.")
  private @Nullable Integer choices;

  @Mixin private PresetOverrides overrides = new PresetOverrides();
  @Mixin private WorkOptions work = new WorkOptions();

  @Override
  public Integer call() throws IOException {
    Wish wish =
        new Wish(
            zoom == null ? OptionalDouble.empty() : OptionalDouble.of(depth(zoom)),
            seed == null ? ThreadLocalRandom.current().nextInt(DRAWN_SEEDS) : seed,
            DiveStyle.named(style),
            music != null);
    Preset preset = load();
    if (choices != null) {
      writeChoices(preset, wish, choices);
      return ExitCode.OK;
    }
    PresetOutput file = output == null ? null : new PresetOutput(output, force);
    if (file != null) {
      file.check();
    }
    Found found = work.run(preset, job -> find(job, new Discovery(job), wish, 0, 1));
    found.notices().forEach(work.err()::println);
    if (file == null) {
      work.out().print(found.text());
      if (work.out().checkError()) {
        throw new IOException("the preset could not be printed");
      }
    } else {
      write(file, found);
    }
    return ExitCode.OK;
  }

  private Preset load() {
    List<String> sound = music == null ? List.of() : List.of(Key.AUDIO + "=" + music);
    try {
      Preset preset =
          start == null ? overrides.loadEmpty("dive", sound) : overrides.load(start, sound);
      return music == null ? preset : preset.listened();
    } catch (BadInputException e) {
      throw music == null
          ? e
          : BadInputException.of(
              e.details().stream()
                  .map(
                      problem ->
                          problem.source().equals("--set " + Key.AUDIO)
                              ? problem.at("--music", 0)
                              : problem)
                  .toList());
    }
  }

  /** The song's name from the folder of the preset, so that the two can be moved together. */
  private Found withOwnSongName(Found found, Job job) {
    Path song = job.film().settings().audio();
    if (music == null || song == null) {
      return found;
    }
    Path target =
        output != null ? output : choices == null ? Path.of("dive") : Path.of("out", "dive");
    Path folder = target.toAbsolutePath().normalize().resolveSibling("");
    Path absolute = song.toAbsolutePath().normalize();
    return found.withAudio(
        (absolute.startsWith(folder) ? folder.relativize(absolute) : absolute).toString());
  }

  /** For {@code -o a.properties}: a-1.properties and so on, with the next seeds, and a.png. */
  private void writeChoices(Preset preset, Wish wish, int count) throws IOException {
    if (count < 1 || count > MOST_CHOICES) {
      throw new BadInputException(
          "--choices: " + count + " is out of range; use 1 to " + MOST_CHOICES);
    }
    Path base = output == null ? Path.of("out", preset.name()) : output;
    String stem = output == null ? preset.name() : TextFile.stem(output);
    List<PresetOutput> files = new ArrayList<>();
    for (int number = 1; number <= count; number++) {
      files.add(new PresetOutput(base.resolveSibling(stem + "-" + number + ".properties"), force));
      files.get(number - 1).check();
    }
    Path sheet = base.resolveSibling(stem + ".png");
    OutputFile.check(sheet);
    List<Found> dives =
        work.run(
            preset,
            job -> {
              Discovery discovery = new Discovery(job);
              List<Found> found = new ArrayList<>();
              for (int i = 0; i < count; i++) {
                found.add(find(job, discovery, wish.withSeed(wish.seed() + i), i, count));
              }
              try (OutputFile png = OutputFile.create(sheet)) {
                Png.write(ChoiceSheet.of(found, job.workers()), png.stream(), job.workers());
                png.commit();
              }
              return found;
            });
    dives.get(0).notices().forEach(work.err()::println);
    for (int i = 0; i < count; i++) {
      write(files.get(i), dives.get(i));
    }
    work.reportWritten(sheet, Files.size(sheet));
  }

  /** Finds dive {@code index} of {@code count}. */
  private Found find(Job job, Discovery discovery, Wish wish, int index, int count) {
    DoubleConsumer progress =
        share ->
            job.progress()
                .update(
                    Progress.Unit.SEARCH,
                    (long) ((index + share) * PROGRESS_STEPS),
                    (long) count * PROGRESS_STEPS);
    return withOwnSongName(
        loop ? discovery.loop(wish, progress) : discovery.dive(wish, progress), job);
  }

  private void write(PresetOutput file, Found found) throws IOException {
    file.write(found.text());
    work.reportWritten(file.target(), found.text().length());
  }

  private static double depth(String zoom) {
    BigDecimal value;
    try {
      value = Decimal.parse(zoom).rounded();
    } catch (BadInputException e) {
      throw new BadInputException("--zoom: " + e.getMessage());
    }
    if (value.compareTo(Wish.LEAST_ZOOM) < 0 || value.compareTo(Wish.MOST_ZOOM) > 0) {
      throw new BadInputException(
          "--zoom: " + Wording.quoted(zoom) + " is out of range; use 1e5 to 1e2000");
    }
    return Log2.of(value);
  }
}
