package mandelreel.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import mandelreel.BadInputException;
import mandelreel.camera.Camera;
import mandelreel.export.Draft;
import mandelreel.export.FrameRange;
import mandelreel.export.Videos;
import mandelreel.number.Figures;
import mandelreel.preset.Preset;
import mandelreel.preset.Seconds;
import mandelreel.video.FrameRate;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "render",
    description = "Renders a preset to a video.",
    footer = {
      "  mandelreel render classic",
      "  mandelreel render my.properties --draft",
      "  mandelreel render my.properties --set size=4k --set fps=60 -o big.mp4",
      "  mandelreel render my.properties --from 10 --to 12.5 -o frames/%%05d.png"
    })
final class RenderCommand implements Callable<Integer> {
  @Option(
      names = {"-o", "--output"},
      paramLabel = "FILE",
      description = "An .mp4 file, or a pattern like dir/%%05d.png. By default out/NAME.mp4.")
  private @Nullable Path output;

  @Option(names = "--draft", description = "Small and fast, with the same look.")
  private boolean draft;

  @Option(names = "--from", paramLabel = "T", description = "Starts at this time: 12.5 or 1:30.")
  private @Nullable String from;

  @Option(names = "--to", paramLabel = "T", description = "Stops before this time.")
  private @Nullable String to;

  @Mixin private PresetOptions source = new PresetOptions();
  @Mixin private WorkOptions work = new WorkOptions();

  @Override
  public Integer call() throws IOException {
    Preset full = source.load();
    Preset preset = draft ? source.load(Draft.overrides(full.settings())) : full;
    FrameRange range = range(new Camera(preset).frames(), preset.settings().fps());
    Path target = output == null ? defaultName(preset, range) : output;
    long bytes = work.run(preset, job -> Videos.render(job, range, target));
    work.reportWritten(target, bytes);
    return 0;
  }

  private FrameRange range(int frames, FrameRate rate) {
    long first = from == null ? 0 : Math.round(Seconds.parse(from, "--from") * rate.perSecond());
    long end = to == null ? frames : Math.round(Seconds.parse(to, "--to") * rate.perSecond());
    if (first >= frames) {
      throw new BadInputException(
          "--from: the video ends at " + seconds(rate, frames) + " s; give an earlier time");
    }
    if (end <= first) {
      throw new BadInputException(
          "--to: the range has no frame; give a time after " + seconds(rate, first) + " s");
    }
    return new FrameRange((int) first, (int) Math.min(end, frames));
  }

  private Path defaultName(Preset preset, FrameRange range) {
    FrameRate rate = preset.settings().fps();
    String part = "-" + seconds(rate, range.first()) + "s-" + seconds(rate, range.end()) + "s";
    return Path.of(
        "out",
        preset.name()
            + (draft ? "-draft" : "")
            + (from == null && to == null ? "" : part)
            + ".mp4");
  }

  private static String seconds(FrameRate rate, long frame) {
    return Figures.trimmed(rate.secondsAt(frame), 3);
  }
}
