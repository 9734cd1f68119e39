package mandelreel.export;

import static java.nio.charset.StandardCharsets.UTF_8;
import static mandelreel.testing.Renders.run;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import javax.imageio.ImageIO;
import mandelreel.BadInputException;
import mandelreel.export.file.EmbeddedPreset;
import mandelreel.image.Png;
import mandelreel.image.PngText;
import mandelreel.machine.WorkerPool;
import mandelreel.pixel.Frame;
import mandelreel.testing.Fuzz;
import mandelreel.testing.Renders;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RoundTripTest {
  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({"preview, png", "render, mp4"})
  void theImportedPresetMakesTheSameFileWithoutItsOverridesAndPaletteFile(
      String command, String extension) throws IOException {
    Path palette = Files.writeString(folder.resolve("p.map"), "0 0 40\n255 200 0\n9 90 9\n");
    Path made = folder.resolve("made." + extension);
    Object[] overrides = {"--set", "palette=" + palette, "--set", "title=深い 🌀"};
    run(command, Renders.tiny(folder), overrides, "-o", made).succeeded();
    Files.delete(palette);

    Path back = folder.resolve("back.properties");
    run("import", made, "-o", back).succeeded();
    run(command, back, "-o", folder.resolve("again." + extension)).succeeded();

    assertThat(back).content(UTF_8).contains("# Eight", "深い 🌀");
    assertThat(folder.resolve("again." + extension)).hasSameBinaryContentAs(made);
  }

  @Test
  void aPictureStandsInForItsPresetAndIsNoPlaceForOne() throws IOException {
    Path preset = Renders.tiny(folder);
    Path picture = folder.resolve("p.png");
    run("preview", preset, "-o", picture).succeeded();

    assertThat(run("import", picture, "-o", picture, "--force").refusal()).contains(".properties");
    assertThat(Renders.render(picture, folder.resolve("a.mp4")))
        .isEqualTo(Renders.render(preset, folder.resolve("b.mp4")));
  }

  @Test
  void framesSheetsAndPartsCarryThePresetToo() throws IOException {
    Path preset = Renders.tiny(folder);
    run("render", preset, "--to", 1, "-o", folder.resolve("%d.png")).succeeded();
    run("preview", preset, "--sheet", "-o", folder.resolve("sheet.png")).succeeded();
    run("render", preset, "--part", "2/4", "-o", folder.resolve("part.mp4")).succeeded();

    for (String name : List.of("2.png", "sheet.png", "part.mp4")) {
      assertThat(EmbeddedPreset.read(folder.resolve(name))).isEqualTo(Renders.TINY);
    }
  }

  @Test
  void aLongPresetIsCompressedInAPngThatOthersStillRead() throws IOException {
    String text = Renders.TINY + "# ü\n".repeat(50_000);
    Path file = png(EmbeddedPreset.forPng(text));

    assertThat(Files.size(file)).isLessThan(5000);
    assertThat(EmbeddedPreset.read(file)).isEqualTo(text);
    assertThat(ImageIO.read(file.toFile()).getWidth()).isEqualTo(2);
  }

  @Test
  void filesOfOthersAndOfNewerVersionsAreRefused() throws IOException {
    Path foreign = png(new PngText("Comment", "zoom = 2"));
    assertThatThrownBy(() -> EmbeddedPreset.read(foreign)).hasMessageContaining("holds no preset");
    Path newer = png(new PngText("Mandelreel preset 2", "zoom = 2"));
    assertThatThrownBy(() -> EmbeddedPreset.read(newer)).hasMessageContaining("newer Mandelreel");
    assertThatThrownBy(() -> EmbeddedPreset.read(folder.resolve("none.mp4")))
        .isInstanceOf(BadInputException.class)
        .hasMessageEndingWith("no such file");
  }

  @ParameterizedTest
  @CsvSource({"preview, png", "render, mp4"})
  void aDamagedFileGivesTheTrueTextOrARefusal(String command, String extension) throws IOException {
    Path file = folder.resolve("made." + extension);
    run(command, Renders.tiny(folder), "--set", "size=8x8", "-o", file).succeeded();
    String text = EmbeddedPreset.read(file);
    byte[] good = Files.readAllBytes(file);
    Fuzz.run(
        1500,
        random -> {
          Files.write(file, Fuzz.damage(good, random));
          try {
            assertThat(EmbeddedPreset.read(file)).isEqualTo(text);
            return true;
          } catch (BadInputException e) {
            return false;
          }
        });
  }

  private Path png(PngText text) throws IOException {
    Path file = folder.resolve("text.png");
    try (WorkerPool workers = new WorkerPool(1);
        OutputStream out = Files.newOutputStream(file)) {
      Png.write(Frame.blank(2, 2), false, List.of(text), out, workers);
    }
    return file;
  }
}
