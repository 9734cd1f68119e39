package mandelreel.studio;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import java.util.Map;
import mandelreel.BadInputException;
import mandelreel.escape.Samplers;
import mandelreel.pixel.Rgb;
import mandelreel.studio.edit.Document;
import mandelreel.studio.edit.Opener;
import mandelreel.studio.http.Refusal;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DocumentTest {
  private static final String TEXT = "# Café\r\nfps = 30 # film\r\ntitle = Mine\r\nzoom = 2\r\n";

  @TempDir private Path folder;
  private Path file;

  @BeforeEach
  void write() throws IOException {
    file = Files.writeString(folder.resolve("my.properties"), TEXT);
  }

  @ParameterizedTest
  @CsvSource({"UTF-8, false", "UTF-8, true", "UTF-16LE, true", "windows-1252, false"})
  void savingChangesOnlyTheEditedBytes(Charset charset, boolean marked) throws IOException {
    String text = (marked ? "\uFEFF" : "") + TEXT;
    Files.writeString(file, text, charset);
    Document document = open(file);
    setFps(document, "60");
    assertThat(file).hasBinaryContent(text.getBytes(charset));
    document.save();
    assertThat(file).hasBinaryContent(text.replace("30", "60").getBytes(charset));
    assertThat(folder.toFile().list()).containsExactly("my.properties");
  }

  @Test
  void savingKeepsALinkAndThePermissions() throws IOException {
    assumeTrue(file.getFileSystem().supportedFileAttributeViews().contains("posix"), "not POSIX");
    Files.setPosixFilePermissions(file, PosixFilePermissions.fromString("rw-------"));
    Path link = Files.createSymbolicLink(folder.resolve("link.properties"), file);
    Document document = open(link);
    setFps(document, "60");
    document.save();
    assertThat(link).isSymbolicLink();
    assertThat(Files.readString(file)).contains("fps = 60");
    assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(file)))
        .isEqualTo("rw-------");
  }

  @Test
  void neverOverwritesAnOutsideEditEvenOfTheSameSizeAndTime() throws IOException {
    Document document = open(file);
    setFps(document, "60");
    String outside = TEXT.replace("zoom = 2", "zoom = 3");
    var time = Files.getLastModifiedTime(file);
    Files.setLastModifiedTime(Files.writeString(file, outside), time);

    assertThatThrownBy(document::save).hasMessageContaining("changed outside");
    assertThat(Files.readString(file)).isEqualTo(outside);
    assertThat(folder.toFile().list()).containsExactly("my.properties");
    assertThat(document.status(0).conflict()).isTrue();

    long edited = document.status(0).version();
    document.revert();
    assertThat(document.text()).isEqualTo(outside);
    assertThat(document.status(0).conflict()).isFalse();
    document.restore(edited);
    assertThat(document.text()).contains("fps = 60");
  }

  @Test
  void aNewPresetDoesNotReplaceAFileThatAppearedMeanwhile() throws IOException {
    Path fresh = folder.resolve("new.properties");
    Document document = open(fresh);
    setFps(document, "60");
    Files.writeString(fresh, TEXT);
    assertThatThrownBy(document::save).isInstanceOf(Refusal.class);
    assertThat(Files.readString(fresh)).isEqualTo(TEXT);
  }

  @Test
  void anOutsideEditIsOneMoreVersionAndStaysInTheFile() throws IOException {
    Document document = open(file);
    long before = document.status(0).version();
    Files.writeString(file, "zoom = 5");
    assertThat(document.status(0).version()).isNotEqualTo(before);

    document.restore(before);
    assertThat(document.text()).isEqualTo(TEXT);
    assertThat(document.status(0).edited()).isTrue();
    assertThat(file).hasContent("zoom = 5");
  }

  @Test
  void aMistakeIsShownWithItsLineWhileTheLastGoodFilmStays() throws IOException {
    Document document = open(file);
    Files.writeString(file, TEXT.replace("zoom", "zom"));
    assertThat(document.status(0).problems())
        .singleElement()
        .matches(problem -> problem.line() == 4 && problem.excerpt().equals("zom = 2"))
        .matches(problem -> problem.cause().startsWith("unknown key"));
    assertThat(document.film().preset().sourceText()).isEqualTo(TEXT);
    assertThatThrownBy(() -> setFps(document, "60")).hasMessageContaining("Correct");

    Files.write(file, new byte[] {'a', 0, 0, 'b'});
    assertThat(document.status(0).problems().get(0).cause()).contains("not a text file");
    Files.writeString(file, TEXT);
    assertThat(document.status(0).problems()).isEmpty();
  }

  @Test
  void followsThePaletteFileThatThePresetNames() throws IOException {
    Files.writeString(file, "palette = fire.map");
    Document document = open(file);
    assertThat(document.status(0).problems().get(0).cause()).contains("missing");
    Files.writeString(folder.resolve("fire.map"), "255 0 0\n0 0 0\n");
    long revision = document.status(0).revision();
    assertThat(document.status(revision).outline()).isNull();
    Files.writeString(folder.resolve("fire.map"), "0 0 255\n0 0 0\n");
    assertThat(document.status(revision).outline()).isNotNull();
    assertThat(Rgb.narrow(document.film().settings().style().palette().color(0)))
        .isEqualTo(0x0000ff);
  }

  @Test
  void aDeletedFileCanBeSavedAgain() throws IOException {
    Document document = open(file);
    Files.delete(file);
    assertThat(document.status(0).exists()).isFalse();
    document.save();
    assertThat(Files.readString(file)).isEqualTo(TEXT);
  }

  @Test
  void aWrongOrOutdatedEditChangesNothing() {
    Document document = open(file);
    long before = document.status(0).revision();
    assertThatThrownBy(() -> setFps(document, "fast")).isInstanceOf(BadInputException.class);
    assertThat(document.text()).isEqualTo(TEXT);
    setFps(document, "60");
    assertThatThrownBy(() -> document.edit(before, path -> path.keys().set(Map.of("fps", "24"))))
        .isInstanceOf(Refusal.class);
    assertThat(document.text()).contains("fps = 60");
  }

  private Document open(Path preset) {
    Opener opener = new Opener(folder.resolve("out"));
    return new Document(
        opener.launch(preset.toString(), null, List.of(), warning -> {}), new Samplers());
  }

  private static void setFps(Document document, String fps) {
    document.edit(document.status(0).revision(), path -> path.keys().set(Map.of("fps", fps)));
  }
}
