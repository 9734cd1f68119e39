package mandelreel.studio.edit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import mandelreel.export.Stills;
import mandelreel.export.schedule.Job;
import mandelreel.export.schedule.Progress;
import mandelreel.preset.Presets;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class OpenerTest {
  @TempDir private Path folder;

  @Test
  void aShippedPresetGetsANameThatIsFree() throws IOException {
    Files.writeString(Files.createDirectory(out()).resolve("tour.properties"), "mine");
    assertThat(launch("tour", null).file().path()).isEqualTo(out().resolve("tour-2.properties"));
  }

  @Test
  void anotherProgramsFileIsNeverTheOneThatIsSaved() throws IOException {
    Path par = folder.resolve("many.par");
    Files.writeString(
        par, "a { type=mandel center-mag=0/0/1 }\nb { type=mandel center-mag=0.25/0/4 }");
    Document.Version opened = launch(par.toString(), "b");
    assertThat(opened.text()).contains("re = 0.25");
    assertThat(opened.file().path()).isEqualTo(out().resolve("many-b.properties"));
  }

  @Test
  void aPictureOpensAsThePresetThatMadeIt() throws IOException {
    String text = "# Mine\nsize = 8x8\nzoom = 3\n";
    Path png = folder.resolve("made.png");
    try (Job job = new Job(Presets.parse(text, "made", List.of()), 1, Progress.SILENT)) {
      Stills.write(job, Stills.frame(job, 0), png);
    }
    Opener opener = new Opener(out());
    assertThat(launch(png.toString(), null).text()).isEqualTo(text);
    assertThat(opener.read("made.png", Files.readAllBytes(png), null).text()).isEqualTo(text);
    assertThatThrownBy(() -> opener.read("cat.png", new byte[9], null))
        .hasMessageStartingWith("cat.png: holds no preset");
    assertThat(out()).isEmptyDirectory();
  }

  private Path out() {
    return folder.resolve("out");
  }

  private Document.Version launch(String preset, @Nullable String entry) {
    return new Opener(out()).launch(preset, entry, List.of(), warning -> {});
  }
}
