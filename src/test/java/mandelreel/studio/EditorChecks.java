package mandelreel.studio;

import static mandelreel.studio.Page.key;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import mandelreel.preset.PresetEditor;
import mandelreel.preset.syntax.Key;
import mandelreel.testing.Ffmpeg;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.io.TempDir;
import org.openqa.selenium.Keys;
import org.openqa.selenium.remote.RemoteWebDriver;

/**
 * That the page never surprises, in any browser: it loses no work, and shows what the preset says.
 */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
abstract class EditorChecks {
  private static final String PRESET =
      """
      size = 160x90
      fps = 10
      antialias = 1
      duration = 8
      slope = 0.35
      keyframe.1.zoom = 0.5

      # The needle.
      keyframe.2.re = -1.75
      keyframe.2.zoom = 20
      keyframe.2.time = 3  # on the drum

      keyframe.3.zoom = 40
      keyframe.3.palette = ocean
      """;

  private Page page;
  private Client studio;
  private Path folder;
  private Path file;

  abstract RemoteWebDriver start() throws IOException;

  @BeforeEach
  void open(@TempDir Path empty) throws IOException {
    page = page == null ? new Page(start(), 1280, 800) : page;
    folder = empty;
    file = Files.writeString(folder.resolve("dive.properties"), PRESET);
    studio = new Client(folder, file.toString());
    page.open(studio.address());
  }

  @AfterEach
  void leave() {
    if (page != null) {
      List<String> faults = page.faults();
      page.driver().get("about:blank");
      studio.close();
      assertThat(faults).isEmpty();
    }
  }

  @AfterAll
  void quit() {
    if (page != null) {
      page.close();
    }
  }

  @Test
  void everyKeyHasAControlAndTheUsualOnesAreInSight() {
    for (Key key : Key.ALL) {
      String prefix =
          key.scope() == Key.Scope.KEYFRAME
              ? "keyframe."
              : key.scope() == Key.Scope.CUE ? "cue." : "";
      assertThat(page.all(key(prefix + key))).as(key.name()).hasSize(1);
    }
    assertThat(page.number("document.querySelector('aside').scrollHeight")).isLessThan(760);
  }

  @Test
  void whatIsTypedGoesToItsOwnKeyframeAndCommentsStayWithTheirLines() {
    page.click("li:nth-child(2) .card");
    page.click("#later");
    awaitPreset("keyframe.3.zoom = 20");
    page.click("#earlier");
    awaitPreset("keyframe.2.zoom = 20");
    assertThat(text()).contains("keyframe.2.time = 3  # on the drum");

    page.find(key("keyframe.hold")).sendKeys("1");
    page.act().moveToElement(page.find("#track"), -250, 0).click().perform();
    awaitPreset("keyframe.2.hold = 1");

    page.click("li:nth-child(2) .card");
    page.click("#delete");
    page.awaitCount(".card", 2);
    assertThat(text()).doesNotContain("needle");
  }

  @Test
  void undoAndBackRestoreThePresetAndTheViewTogether() throws IOException {
    page.type(key("formula"), "burning-ship^3");
    awaitPreset("formula = burning-ship^3");
    page.await("the whole set", () -> Double.parseDouble(page.value(key("zoom"))) < 1);
    page.click("#undo");
    page.awaitValue(key("zoom"), "40");
    assertThat(text()).isEqualTo(PRESET);

    page.click("#looks [title='look = plain']");
    page.awaitValue(key("slope"), "0");
    assertThat(text()).doesNotContain("slope");
    page.driver().navigate().back();
    page.awaitValue(key("slope"), "0.35");
    assertThat(text()).isEqualTo(PRESET);

    Files.writeString(file, PRESET + "title = Outside\n");
    page.awaitText("#title", "Outside");
    page.driver().navigate().refresh();
    page.awaitPicture();
    page.click("#undo");
    page.awaitText("#saved", "Edited");
    assertThat(text()).isEqualTo(PRESET);
  }

  @Test
  void anAddressShowsTheSamePictureInAnotherStudio() throws IOException {
    page.type(key("formula"), "burning-ship");
    page.click("#looks [title='look = marble']");
    page.awaitValue(key("edges"), "0.7");
    page.act().sendKeys("+").perform();
    page.awaitPicture();
    String address = String.valueOf(page.script("return location.hash"));
    Object picture = picture();

    restart(null, "size=160x90", "antialias=1");
    page.open(URI.create(studio.address() + address));
    page.awaitValue(key("edges"), "0.7");
    page.await("the same picture", () -> picture.equals(picture()));
    assertThat(text()).contains("formula = burning-ship", "look = marble");
  }

  @Test
  void aNewPresetKeepsItsLookInAJuliaSetAndReplacesNoVideo() throws IOException {
    Path older =
        Files.writeString(
            Files.createDirectory(folder.resolve("out")).resolve("untitled.mp4"), "mine");
    restart(null, "size=64x36", "duration=0.3");
    page.open(studio.address());
    page.type(key("formula"), "mandelbrot^3");
    page.click("#looks [title='look = lacquer']");
    page.awaitValue(key("gloss"), "0.9");
    page.at(30, 30).sendKeys("j").perform();
    page.await("the Julia set", () -> page.shows(key("julia.re")));
    page.act().sendKeys("+", "k").perform();
    awaitPreset("julia.re");
    assertThat(text()).doesNotContain("slope", "-0.8");

    page.click("#render");
    page.awaitText("#render-target", "untitled-2.mp4");
    page.click("#render-start");
    page.awaitText("#render-status", "Wrote");
    assertThat(older).hasContent("mine");
  }

  @Test
  void droppedFilesAreAllOpenedAndAPresetOfTheFolderAsItself() throws IOException {
    String other = PRESET + "title = Other\n";
    Path beside = Files.writeString(folder.resolve("other.properties"), other);
    page.drop("two.map", "0 0 255\n255 255 0\n", "other.properties", other);
    page.awaitText("#notice", "another palette");
    page.click("#notice button");
    page.await("one palette", () -> !text().contains("ocean"));
    page.click("#save");
    page.awaitText("#saved", "Saved");
    assertThat(beside).content().contains("palette = #0000ff, #ffff00");
  }

  @Test
  void aMistakeInAnExpressionIsShownAtItsColumn() {
    page.type(key("phase.add"), "0.1 * tt");
    page.awaitText("[data-key='phase.add'] .mistake", "column 7");
    assertThat(page.text(".mistake mark")).isEqualTo("t");
    assertThat(text()).isEqualTo(PRESET);
    page.type(key("phase.add"), "0.1 * t");
    awaitPreset("phase.add = 0.1 * t");
  }

  @Test
  void aGradientGetsStopsThatMoveAndChangeColor() {
    page.type(key("palette"), "black, white");
    page.awaitCount("#stops button", 2);
    int quarter = page.find("#gradient").getRect().getWidth() / 4;
    page.act().moveToElement(page.find("#gradient"), -quarter, 0).click().perform();
    page.awaitCount("#stops button", 3);
    awaitPreset("%");
    page.act()
        .clickAndHold(page.find("#stops [aria-current=true]"))
        .moveByOffset(9, 0)
        .moveByOffset(2 * quarter - 9, 0)
        .release()
        .perform();
    awaitPreset("#ffffff 50%, #");
    page.script(
        "const c = document.getElementById('stop-color'); c.value = '#ff0000'; c.dispatchEvent(new Event('change'))");
    awaitPreset("#ffffff 50%, #ff0000 7");
  }

  @Test
  void aSoundtrackShowsItsBeatsWhichCuesSnapToAndPlaysWithTheDraft() throws IOException {
    Path song =
        Ffmpeg.beeps(
            Files.createDirectory(folder.resolve("music")).resolve("my song.wav"), 22050, 20);
    page.script("chooser.hidden = false");
    page.find("#chooser").sendKeys(song.toString());
    awaitPreset("audio = out/my_song.wav");
    page.awaitText("#tempo", "60 bpm");

    page.act().moveToElement(page.find("#track"), -200, 0).click().sendKeys("c").perform();
    page.awaitCount("#cues button", 1);
    page.type(key("cue.caption"), "<b>Drop</b>");
    page.awaitText("#cues", "<b>Drop</b>");
    double start = cueTime();
    int shift = (int) ((4.5 - start) / 7.9 * page.find("#cues").getRect().getWidth()) + 6;
    page.act()
        .clickAndHold(page.find("#cues button"))
        .moveByOffset(9, 0)
        .moveByOffset(shift - 9, 0)
        .release()
        .perform();
    page.await("the cue's move", () -> cueTime() != start);
    assertThat(cueTime()).isCloseTo(4.5, within(0.03));

    page.type(key("cue.palette"), "dusk");
    page.awaitValue(key("cue.palette"), "dusk");
    page.click("li:nth-child(3) .card");
    page.awaitValue(key("palette"), "dusk");
    page.click("#swatches [title=opal]");
    awaitPreset("cue.1.palette = opal");

    page.click("li:nth-child(2) .card");
    page.click("#play");
    page.awaitText("#frame-number", "frame 79");
    page.await("the end", () -> page.number("+audio.paused") == 1);
    assertThat(page.number("audio.currentTime")).isPositive();
  }

  @Test
  void shortcutsWorkAfterAListAndASliderAndEscCancelsABox() {
    page.find("#formulas").sendKeys("t");
    awaitPreset("formula = tricorn");
    page.unfold("[data-slider=gloss]").click();
    page.type(key("sensitivity"), "9000");
    // The field holds the text at once, but gives up the focus only when the view has taken it.
    page.await("the entry", () -> page.number("+(document.activeElement === document.body)") == 1);
    page.awaitValue(key("sensitivity"), "9000");
    page.find("[data-slider=gloss]").sendKeys("h");
    page.awaitValue(key("sensitivity"), "");

    String zoom = page.value(key("zoom"));
    page.at(0, 0)
        .keyDown(Keys.SHIFT)
        .clickAndHold()
        .moveByOffset(40, 40)
        .keyUp(Keys.SHIFT)
        .sendKeys(Keys.ESCAPE)
        .release()
        .perform();
    assertThat(page.value(key("zoom"))).isEqualTo(zoom);

    String re = page.value(key("re"));
    page.at(0, 0)
        .clickAndHold()
        .moveByOffset(40, 0)
        .pause(700)
        .moveByOffset(40, 0)
        .release()
        .perform();
    page.driver().navigate().back();
    page.awaitValue(key("re"), re);
  }

  @Test
  void aBareViewOffersDetail() {
    page.script("location.hash = 're=0.4&im=0&zoom=28'");
    page.awaitText("#empty", "No part of the set");
    page.act().sendKeys("d").perform();
    page.await("the edge", () -> !page.value(key("re")).equals("0.4"));
  }

  private void restart(String preset, String... overrides) throws IOException {
    page.driver().get("about:blank");
    studio.close();
    studio = new Client(folder, preset, overrides);
  }

  private Object picture() {
    return page.script("return new Promise(requestAnimationFrame).then(() => picture.toDataURL())");
  }

  private double cueTime() {
    return Double.parseDouble(new PresetEditor(text()).values().get("cue.1.time"));
  }

  private String text() {
    return studio.ask("text", Map.of()).get("text").getAsString();
  }

  private void awaitPreset(String part) {
    page.await(part + " in the preset", () -> text().contains(part));
  }
}
