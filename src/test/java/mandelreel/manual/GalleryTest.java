package mandelreel.manual;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import mandelreel.color.NamedLook;
import mandelreel.color.palette.BuiltInPalettes;
import mandelreel.formula.NamedStep;
import mandelreel.preset.ShippedPresets;
import org.junit.jupiter.api.Test;

/** Keeps docs/gallery.md complete, and the manual's pictures small. */
class GalleryTest {
  private final String gallery;

  GalleryTest() throws IOException {
    gallery = Files.readString(Path.of("docs/gallery.md"));
  }

  @Test
  void itShowsEveryLookPaletteAndNamedFormula() {
    assertCaptions("look", List.of(NamedLook.names()));
    assertCaptions("palette", BuiltInPalettes.names());
    assertCaptions("formula", Stream.of(NamedStep.values()).map(NamedStep::title).toList());
  }

  @Test
  void itShowsEveryShippedPreset() {
    for (String name : ShippedPresets.names()) {
      assertThat(gallery).containsPattern("\\.jpg\\)<br>`mandelreel preview " + name + "[ `]");
    }
  }

  @Test
  void thePicturesStaySmall() {
    File[] pictures = Illustrator.IMAGES.toFile().listFiles();
    assertThat(Stream.of(pictures).mapToLong(File::length).sum()).isLessThan(6_000_000);
    assertThat(Illustrator.IMAGES.resolve("dive.gif").toFile()).size().isLessThan(3_000_000);
  }

  private void assertCaptions(String key, List<String> values) {
    for (String value : values) {
      assertThat(gallery).contains(".jpg)<br>`" + key + " = " + value + "`");
    }
  }
}
