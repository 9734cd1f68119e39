package mandelreel.cli.option;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import mandelreel.BadInputException;
import mandelreel.export.file.OutputFile;

/**
 * A preset file that a command is to write.
 *
 * @param force whether it may replace one
 */
public record PresetOutput(Path target, boolean force) {
  /** Refuses a name or a place that will not do. */
  public void check() throws IOException {
    if (PresetSources.needsImport(target.toString())) {
      throw new BadInputException(
          target + ": that extension is not a preset's; end the name in .properties");
    }
    if (!force && Files.isRegularFile(target)) {
      throw new BadInputException(target + ": exists already; add --force to replace it");
    }
    OutputFile.check(target);
  }

  public void write(String text) throws IOException {
    check();
    try (OutputFile written = OutputFile.create(target)) {
      OutputStream out = written.stream();
      out.write(text.getBytes(UTF_8));
      out.flush();
      written.commit();
    }
  }
}
