package mandelreel.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import mandelreel.BadInputException;
import mandelreel.Problem;
import mandelreel.cli.option.PresetOptions;
import mandelreel.cli.option.WorkOptions;
import mandelreel.escape.Samplers;
import mandelreel.export.schedule.Job;
import mandelreel.export.schedule.Progress;
import mandelreel.preset.Preset;
import mandelreel.preset.syntax.Wording;
import mandelreel.sample.SampleCache;

/**
 * Writes a preview again whenever its preset, or a file that it names, is saved. Samples are kept
 * from one picture to the next, so a change of color iterates nothing.
 */
final class PreviewWatch {
  private final PresetOptions source;
  private final WorkOptions work;
  private final Path target;

  /** Writes the picture, and returns its bytes. */
  private final WorkOptions.Work<Long> writer;

  private final SampleCache cache = new SampleCache(Runtime.getRuntime().maxMemory() / 3);
  private volatile Progress progress = Progress.SILENT;
  private final Samplers samplers =
      new Samplers((done, wanted) -> progress.update(Progress.Unit.ORBIT, done, wanted), cache);
  private volatile boolean outdated;

  PreviewWatch(PresetOptions source, WorkOptions work, Path target, WorkOptions.Work<Long> writer) {
    this.source = source;
    this.work = work;
    this.target = target;
    this.writer = writer;
  }

  /** Runs until the thread is interrupted. A save cancels the picture that is under way. */
  void run(Path preset) {
    work.err().println("Watching " + Wording.printable(preset.toString()) + "; stop with Ctrl-C");
    try {
      while (true) {
        FileStamps own = FileStamps.of(List.of(preset));
        Map<Path, FileStamps.Stamp> all =
            new HashMap<>(FileStamps.of(source.namedFiles(preset)).stamps());
        all.putAll(own.stamps());
        FileStamps stamps = new FileStamps(all);
        outdated = false;
        Thread drawing = new Thread(() -> draw(preset), "mandelreel-preview");
        drawing.start();
        try {
          stamps.awaitChange();
        } finally {
          outdated = true;
          drawing.interrupt();
          drawing.join();
        }
        stamps.awaitSettling();
      }
    } catch (InterruptedException stopped) {
      Thread.currentThread().interrupt();
    }
  }

  private void draw(Path file) {
    long start = System.nanoTime();
    long counted = cache.misses();
    try {
      if (Files.isRegularFile(file) && Files.size(file) == 0) {
        throw new BadInputException(
            new Problem(Wording.printable(file.toString()), 0, "the file is empty"));
      }
      source.forgetImport();
      Preset preset = source.load();
      long bytes =
          work.watch(
              preset,
              told -> {
                progress = told;
                try (Job job = new Job(preset, samplers, work.threads(), told)) {
                  return writer.on(job);
                }
              });
      String reuse = cache.misses() == counted ? ", without iterating" : "";
      work.out().println(WorkOptions.written(target.toString(), bytes, start) + reuse);
    } catch (IOException | RuntimeException | OutOfMemoryError e) {
      // An interrupt shows as any of several exceptions, depending on where it strikes.
      if (!outdated) {
        Main.failed(e, work.err());
      }
    }
    work.out().flush();
    work.err().flush();
  }
}
