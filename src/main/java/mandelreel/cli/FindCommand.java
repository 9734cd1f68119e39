package mandelreel.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.Optional;
import java.util.concurrent.Callable;
import mandelreel.cli.option.PresetOptions;
import mandelreel.cli.option.PresetOutput;
import mandelreel.cli.option.WorkOptions;
import mandelreel.escape.minibrot.Minibrot;
import mandelreel.export.MinibrotSearch;
import mandelreel.number.Figures;
import mandelreel.preset.Preset;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "find",
    description = "Finds the nearest minibrot in a preset's last view.",
    footer = {"  mandelreel find classic", "  mandelreel find my.properties -o deeper.properties"})
final class FindCommand implements Callable<Integer> {
  @Option(
      names = {"-o", "--output"},
      paramLabel = "PRESET",
      description = "Writes the preset with a last keyframe that frames the minibrot.")
  private @Nullable Path output;

  @Option(names = "--force", description = "Replaces that file if it exists.")
  private boolean force;

  @Mixin private PresetOptions source = new PresetOptions();
  @Mixin private WorkOptions work = new WorkOptions();

  @Override
  public Integer call() throws IOException {
    Preset preset = source.load();
    PresetOutput file = output == null ? null : new PresetOutput(output, force);
    if (file != null) {
      file.check();
    }
    Optional<Minibrot> found = work.run(preset, job -> MinibrotSearch.inLastView(job.film()));
    PrintWriter out = work.out();
    if (found.isEmpty()) {
      out.println("No minibrot was found in the last view; move it onto the edge of the set.");
      return ExitCode.SOFTWARE;
    }
    Minibrot minibrot = found.get();
    out.println("period = " + minibrot.period());
    out.println("re = " + minibrot.nucleus().re().toPlainString());
    out.println("im = " + minibrot.nucleus().im().toPlainString());
    out.println("zoom = " + Figures.zoom(minibrot.log2Zoom(), MinibrotSearch.ZOOM_DIGITS));
    if (file != null) {
      file.write(MinibrotSearch.framing(preset, minibrot));
    }
    return ExitCode.OK;
  }
}
