package mandelreel.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ImportCommandTest {
  private final StringWriter out = new StringWriter();
  private final StringWriter err = new StringWriter();

  @TempDir private Path folder;

  @Test
  void printsThePresetAndWarnsApart() throws IOException {
    assertThat(run("import", file("a.kfr", "Re: 0.25\nZoom: 8\nExponentialMap: 1"))).isZero();
    assertThat(out.toString()).startsWith("#").contains("keyframe.1.zoom = 2\n");
    assertThat(err.toString()).contains("warning", "exponential map");
  }

  @Test
  void replacesPresetOnlyByForceAndNeverItsSource() throws IOException {
    Path source = file("a.kfr", "Re: 0.25");
    Path preset = file("a.properties", "# mine");
    assertThat(run("import", source, "-o", preset)).isEqualTo(2);
    assertThat(preset).hasContent("# mine");
    assertThat(run("import", source, "-o", preset, "--force")).isZero();
    assertThat(preset).content().contains("0.25");
    assertThat(run("import", source, "-o", source, "--force")).isEqualTo(2);
    assertThat(source).hasContent("Re: 0.25");
  }

  @Test
  void previewDrawsAnEntryWithTheFilesOrientation() throws IOException {
    // The four pixels show 2.5i and 2.5 + 2.5i above 0 and 2.5. Only 0 is inside.
    Path par = file("a.par", "ship { type=ship }\nplain { corners=0/5/-2.5/2.5 }");
    Path counts = folder.resolve("counts.csv");
    assertThat(run("preview", par, "--entry", "plain", "--set", "size=2x2", "-o", counts)).isZero();
    assertThat(counts).hasContent("0,0\n-1,0\n");
    assertThat(run("plan", par, "--entry", "ship")).isEqualTo(2);
    assertThat(err.toString()).contains("the formula is 'ship'");
  }

  @Test
  void entryAlsoChoosesFromPaletteSetOnTheCommandLine() throws IOException {
    String palette = "palette=" + file("a.ugr", "a { index=0 color=1 } b { index=0 color=2 }");
    assertThat(run("plan", "overview", "--csv", "--set", palette)).isEqualTo(2);
    assertThat(run("plan", "overview", "--csv", "--set", palette, "--entry", "b")).isZero();
    assertThat(run("plan", "overview", "--csv", "--entry", "b")).isEqualTo(2);
  }

  private Path file(String name, String text) throws IOException {
    return Files.writeString(folder.resolve(name), text);
  }

  private int run(Object... args) {
    String[] words = Stream.of(args).map(Object::toString).toArray(String[]::new);
    return Main.run(new PrintWriter(out), new PrintWriter(err), words);
  }
}
