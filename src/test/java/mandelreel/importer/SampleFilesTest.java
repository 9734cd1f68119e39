package mandelreel.importer;

import static mandelreel.importer.ImporterTest.preset;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import javax.imageio.IIOImage;
import javax.imageio.ImageIO;
import javax.imageio.ImageTypeSpecifier;
import javax.imageio.ImageWriter;
import javax.imageio.metadata.IIOMetadata;
import javax.imageio.metadata.IIOMetadataNode;
import javax.imageio.stream.ImageOutputStream;
import mandelreel.BadInputException;
import mandelreel.color.palette.Gradient;
import mandelreel.number.BigComplex;
import mandelreel.preset.Keyframe;
import mandelreel.preset.Presets;
import mandelreel.testing.Fuzz;
import mandelreel.testing.Renders;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Whole files, each of which is easy to misread in silence. */
class SampleFilesTest {
  private static final Path SAMPLES = Path.of("src/test/resources/mandelreel/importer");
  private static final String KFR = "Re: -0.75\nIm: 0.1\nZoom: 100\n";

  @TempDir private Path folder;

  @ParameterizedTest
  @CsvSource({
    "fractint-formula-text.par, text of a formula",
    "fractint-3d-of-a-gif.par, 3D view",
    "fractint-orbit-plot.par, plot of orbits",
    "fractint-initorbit.par, starting value (initorbit)",
    "fractint-with-frm-section.par, the formula is 'cubic'"
  })
  void anotherPictureIsRefusedByItsCause(String name, String cause) {
    assertThatThrownBy(() -> read(name))
        .hasMessageContaining(cause)
        .isInstanceOfSatisfying(
            BadInputException.class, e -> assertThat(e.details().get(0).line()).isPositive());
  }

  @Test
  void aHybridIsReadByItsLinesAndNotByItsType() {
    assertThat(read("kf-celtic-misnamed.kfr").text()).contains("formula = celtic\n");
  }

  @Test
  void deepDrillsBulbStandsOnTop() throws IOException {
    Path counts = folder.resolve("counts.csv");
    Path file = SAMPLES.resolve("deepdrill-upside-down.ini");
    Renders.run("preview", file, "--set", "size=16x16", "-o", counts).succeeded();
    // The main cardioid, which is inside, lies below the bulb.
    List<String> rows = Files.readAllLines(counts);
    assertThat(rows.get(0)).doesNotContain("-1");
    assertThat(rows.get(15)).contains("-1,-1,-1,-1,-1,-1,-1,-1");
  }

  @Test
  void bailoutAndItsTestAreNamed() {
    assertThat(String.join("\n", read("fractint-bailout.par").warnings()))
        .contains("bailout of 1", "bailout test 'and'");
  }

  @Test
  void palettesAreFound() {
    assertThat(preset(read("library/par/view.par")).settings().style().palette())
        .isEqualTo(new Gradient(0, 0xfc0000, 0xfcfc00));
    assertThat(preset(read("value-256.map")).settings().style().palette())
        .isEqualTo(new Gradient(0, 0x804000, 0x00c864));
    Imported xaos = read("xaos-own-colours.xpf");
    assertThat(xaos.text()).contains("palette = #000000, #0000ff, #ffffff, #0000ff,");
    assertThat(xaos.warnings()).isEmpty();
  }

  @Test
  void kfpGivesWhatTheSameKeysGiveInKfr() {
    Imported palette = read("kf-palette-extras.kfp");
    Imported location = read("kf-palette-extras-control.kfr");
    assertThat(preset(palette).settings()).isEqualTo(preset(location).settings());
    assertThat(preset(palette).settings().style().interior()).isEqualTo(0xffffff);
    assertThat(causes(palette)).hasSize(4).isEqualTo(causes(location));
  }

  @ParameterizedTest
  @CsvSource({"rust-fractal.toml", "kf-settings-in-comment.png"})
  void locationIsImported(String name) {
    Path preset = folder.resolve("p.properties");
    Renders.run("import", SAMPLES.resolve(name), "-o", preset).succeeded();
    Keyframe view = Presets.load(preset, List.of()).keyframes().get(1);
    assertIsTheSampleView(view);
    assertThat(view.iterations()).hasValue(1000);
  }

  @ParameterizedTest
  @CsvSource({"png, Comment, none", "png, Comment, zip", "jpg, comment, none"})
  void locationIsFoundInPicturesThatImageIoWrites(String format, String keyword, String compression)
      throws IOException {
    Path file =
        Files.write(folder.resolve("a." + format), picture(format, keyword, compression, KFR));
    assertIsTheSampleView(preset(Importer.inPicture(file).orElseThrow()).keyframes().get(1));
  }

  @Test
  void commentsContentTellsTheProgram() throws IOException {
    assertThat(inPng("Metadata", ";XaoS\n(initstate)\n(view 1 1 2 2)")).contains("A XaoS");
    assertThat(inPng("Comment", "program = \"fraktaler-3\"\n")).contains("A Fraktaler 3");
    assertThat(inPng("Comment", "Re: your holiday")).isEmpty();
    byte[] photo = picture("jpg", "comment", "none", "Made with a camera");
    assertThatThrownBy(() -> Importer.read(photo, Path.of("a.jpg"), null))
        .hasMessageStartingWith("a.jpg: holds no location");
  }

  @ParameterizedTest
  @CsvSource({"png, Comment, zip", "jpg, comment, none"})
  void damagedPictureIsReadOrRefused(String format, String keyword, String compression)
      throws IOException {
    byte[] sound = picture(format, keyword, compression, KFR);
    Fuzz.run(
        200,
        random -> {
          byte[] damaged = Arrays.copyOf(sound, 1 + random.nextInt(2 * sound.length));
          damaged[random.nextInt(damaged.length)] = (byte) random.nextInt();
          try {
            return Importer.inPicture(damaged, Path.of("a." + format)).isPresent();
          } catch (BadInputException refused) {
            return false;
          } catch (IOException e) {
            throw new UncheckedIOException(e);
          }
        });
  }

  private static void assertIsTheSampleView(Keyframe view) {
    assertThat(view.centre()).isEqualTo(BigComplex.of("-0.75", "0.1"));
    assertThat(Math.pow(2, view.log2Zoom())).isCloseTo(25, within(1e-9));
  }

  private static String inPng(String keyword, String text) throws IOException {
    return Importer.inPicture(picture("png", keyword, "none", text), Path.of("a.png"))
        .map(Imported::text)
        .orElse("");
  }

  private static byte[] picture(String format, String keyword, String compression, String text)
      throws IOException {
    BufferedImage image = new BufferedImage(2, 2, BufferedImage.TYPE_INT_RGB);
    ImageWriter writer = ImageIO.getImageWritersBySuffix(format).next();
    IIOMetadata metadata = writer.getDefaultImageMetadata(new ImageTypeSpecifier(image), null);
    IIOMetadataNode entry = new IIOMetadataNode("TextEntry");
    entry.setAttribute("keyword", keyword);
    entry.setAttribute("value", text);
    entry.setAttribute("compression", compression);
    IIOMetadataNode root = new IIOMetadataNode("javax_imageio_1.0");
    root.appendChild(new IIOMetadataNode("Text")).appendChild(entry);
    metadata.mergeTree(root.getNodeName(), root);
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ImageOutputStream out = ImageIO.createImageOutputStream(bytes)) {
      writer.setOutput(out);
      writer.write(new IIOImage(image, null, metadata));
    }
    return bytes.toByteArray();
  }

  private static List<String> causes(Imported file) {
    return file.warnings().stream().map(line -> line.replaceFirst(".*: warning: ", "")).toList();
  }

  private static Imported read(String name) {
    return Importer.read(SAMPLES.resolve(name), null);
  }
}
