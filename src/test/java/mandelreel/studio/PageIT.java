package mandelreel.studio;

import static mandelreel.studio.Page.key;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.math.BigDecimal;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import mandelreel.color.NamedLook;
import mandelreel.formula.Formula;
import mandelreel.formula.Home;
import mandelreel.preset.Keyframe;
import mandelreel.preset.Presets;
import mandelreel.studio.edit.Place;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.io.TempDir;
import org.openqa.selenium.Keys;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.interactions.WheelInput;

/** What a user does in the studio, from the browser down to the files. */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
class PageIT {
  private static final String PRESET =
      """
      # My dive
      size = 160x90
      fps = 10   # enough for a test
      antialias = 1
      duration = 2

      keyframe.1.zoom = 0.5

      keyframe.2.re = -1.75
      keyframe.2.zoom = 20
      """;

  private static final String SLOW_VIEW =
      "re=-0.75&zoom=1e8&iterations=1e6&sensitivity=9&baseline=0";

  /** One browser serves all tests, and is started by the first, so that each can be skipped. */
  private @Nullable Page browser;

  private Page page;
  private Client studio;
  private Path folder;
  private Path file;

  @BeforeEach
  void open(@TempDir Path empty) throws IOException {
    browser = browser == null ? new Page(860, 440) : browser;
    page = browser;
    folder = empty;
    file = Files.writeString(folder.resolve("dive.properties"), PRESET);
    studio = new Client(folder, file.toString());
    page.open(studio.address());
  }

  @AfterEach
  void leave() {
    if (browser != null) {
      page.driver().get("about:blank");
      studio.close();
      assertThat(page.faults()).isEmpty();
    }
  }

  @Test
  void looksAreChosenFromPicturesAndTunedWithSliders() {
    page.awaitCount("#looks [data-drawn]", NamedLook.values().length);
    page.click("#looks [title='look = lacquer']");
    page.awaitValue(key("gloss"), "0.9");
    assertThat(studio.ask("text", Map.of()).get("text").getAsString()).contains("look = lacquer");
    page.awaitCount("#looks [title='look = lacquer'][aria-pressed=true]", 1);

    page.unfold("[data-slider=gloss]").sendKeys(Keys.ARROW_LEFT);
    page.awaitValue(key("gloss"), "0.89");
    page.awaitCount("#looks [aria-pressed=true]", 0);
  }

  @Test
  void choosingAFormulaShowsItsWholeSet() {
    page.find("#formulas").sendKeys("t");
    page.awaitValue(key("formula"), "tricorn");
    page.awaitValue(
        key("re"), Home.of(Formula.parse("tricorn"), false).centre().re().toPlainString());
    assertThat(studio.ask("text", Map.of()).get("text").getAsString())
        .contains("formula = tricorn");
  }

  @AfterAll
  void quit() {
    if (browser != null) {
      browser.close();
    }
  }

  @Test
  void exploreAddTwoKeyframesSaveRenderAndPlay() throws IOException {
    page.at(-60, 20).click().perform();
    page.awaitValue(key("zoom"), "60");
    String re = page.value(key("re"));
    page.click("#add");
    page.awaitCount(".card", 3);
    page.type(key("zoom"), "1,000.5");
    page.awaitValue(key("zoom"), "1000.5");
    page.type(key("iterations"), "300");
    page.click("#add");
    page.awaitCount(".card[data-drawn]", 4);
    assertThat(file).hasContent(PRESET);

    page.click("#save");
    page.awaitText("#saved", "Saved");
    assertThat(Files.readString(file))
        .startsWith(PRESET)
        .contains("keyframe.3.re = " + re, "keyframe.3.zoom = 60", "keyframe.4.zoom = 1000.5")
        .endsWith("keyframe.4.iterations = 300\n");

    page.click("#render");
    page.click("#render-start");
    page.awaitText("#render-status", "Wrote");
    page.await("the video to play", () -> page.number("video.currentTime") > 0.2);
    assertThat(page.number("video.duration")).isCloseTo(2, within(0.01));
    assertThat(page.number("video.videoWidth")).isEqualTo(160);
    assertThat(folder.resolve("out/dive.mp4")).isNotEmptyFile();
  }

  @Test
  void gesturesMoveTheViewAtAnyDepth() {
    page.open(studio.address().resolve("/#re=0&im=1&zoom=1e400&iterations=9&sensitivity=9"));
    page.awaitValue(key("zoom"), "1e400");
    double side = page.number("picture.getBoundingClientRect().height");

    page.at(0, 0).clickAndHold().moveByOffset(10, 0).moveByOffset(30, -50).release().perform();
    assertThat(offset(key("re"), "0")).isCloseTo(-40 / side, within(1e-4));
    assertThat(offset(key("im"), "1")).isCloseTo(50 / side, within(1e-4));

    page.act()
        .scrollFromOrigin(
            WheelInput.ScrollOrigin.fromElement(page.find("#picture"), 80, 0), 0, -240)
        .perform();
    page.awaitValue(key("zoom"), "2e400");
    assertThat(offset(key("re"), "0")).isCloseTo(0, within(1 / side));

    page.act().sendKeys("-", "]", Keys.ARROW_DOWN).perform();
    assertThat(page.value(key("zoom"))).isEqualTo("1e400");
    assertThat(page.value(key("rotation"))).isEqualTo("15");
    assertThat(offset(key("im"), "1")).isCloseTo(50 / side + 0.0966, within(1 / side));

    page.at(0, 0)
        .keyDown(Keys.SHIFT)
        .clickAndHold()
        .moveByOffset(9, 40)
        .release()
        .keyUp(Keys.SHIFT)
        .perform();
    double boxed = new BigDecimal(page.value(key("zoom"))).movePointLeft(400).doubleValue();
    assertThat(boxed).isCloseTo(side / 40, within(0.05));

    touch("touchStart", 280, 320);
    touch("touchMove", 260, 340);
    touch("touchEnd");
    page.await("the pinch", () -> zoomOver(400) > 1.99 * boxed && zoomOver(400) < 2.01 * boxed);
  }

  @Test
  void theOldPictureMovesAtOnce() {
    page.open(studio.address().resolve("/#re=-0.8&im=0&zoom=0.35&palette=gray"));
    page.awaitValue(key("palette"), "gray");
    page.awaitPicture();
    assertThat(page.text("#progress")).matches("Done in .* s · .*pixels/s");
    String shade = pixel(0.3, 0.3);

    // No answer can come, so whatever moves is the old picture.
    page.script("window.fetch = () => new Promise(() => {})");
    int width = (int) page.number("picture.width");
    page.at(0, 0).clickAndHold().moveByOffset(width / 2, 0).release().perform();
    page.await("the move", () -> pixel(0.3, 0.3).equals("0,0,0,0"));
    assertThat(pixel(0.3 + (double) (width / 2) / width, 0.3)).isEqualTo(shade);
  }

  @Test
  void aGreenLineMarksTheBorderOfTheWork() {
    page.script(
        """
        (function look() {
          const column = picture.getContext("2d").getImageData(9, 0, 1, picture.height).data;
          window.green ||= column.join().includes("61,220,90,255");
          requestAnimationFrame(look);
        })();
        """);
    assertThat(page.number("+green")).isZero();
    // Every point here takes about pi / im iterations. A fast machine needs more to show any line.
    for (double im = 4e-3; im > 1e-5 && page.number("+green") == 0; im /= 4) {
      page.script("progress.dataset.stage = ''");
      page.script("location.hash = arguments[0]", SLOW_VIEW + "&im=" + im);
      page.await(
          "the line or the end",
          () -> page.number("+green") == 1 || page.shows("#progress[data-stage=done]"));
    }
    assertThat(page.number("+green")).isOne();
  }

  @Test
  void theAddressHoldsTheViewAndBackReturns() {
    assertThat(page.driver().getCurrentUrl()).doesNotContain("token");
    page.at(50, 0).click().perform();
    page.click("#julia");
    page.at(0, 30).click().perform();
    page.await("the Julia set", () -> page.shows(key("julia.re")));
    String constant = page.value(key("julia.im"));
    String bookmark = Objects.requireNonNull(page.driver().getCurrentUrl());

    page.driver().navigate().back();
    page.awaitValue(key("zoom"), "60");
    assertThat(page.shows(key("julia.re"))).isFalse();
    page.driver().navigate().back();
    page.awaitValue(key("zoom"), "20");

    page.driver().get("about:blank");
    page.open(URI.create(bookmark));
    assertThat(page.value(key("julia.im"))).isEqualTo(constant).isNotEqualTo("none");
  }

  @Test
  void goesToTheNearestMinibrot() {
    page.click("#minibrot");
    page.awaitText("#notice", "period 3");
    // The real root of c^3 + 2c^2 + c + 1.
    assertThat(page.value(key("re"))).startsWith("-1.754877666246");

    page.type(key("re"), "3");
    page.awaitValue(key("re"), "3");
    page.click("#minibrot");
    page.awaitText("#notice", "No minibrot");
  }

  @Test
  void addsADiscoveredDiveAsOneEdit() throws IOException {
    int before = keyframesInFile();
    page.click("#discover");
    page.awaitText("#discover-status", "Choose one");
    assertThat(page.all("#ways button")).hasSizeGreaterThan(2);

    page.click("#ways button");
    page.await("the dive's end", () -> page.value(key("zoom")).matches(".*e(2[7-9]|3[0-2])"));
    page.click("#save");
    page.await("the saved dive", () -> keyframesInFile() == before + 4);

    page.click("#undo");
    page.awaitText("#saved", "Edited");
    page.click("#save");
    page.await("the old path", () -> keyframesInFile() == before);
  }

  private int keyframesInFile() {
    return Presets.load(file, List.of()).keyframes().size();
  }

  @Test
  void warnsOfABlankStretchAndLeadsFromThereToDetail() throws IOException {
    page.click("#render");
    page.awaitText("#render-estimate", "Estimate:");
    assertThat(page.all("#render-warnings li")).isEmpty();
    assertThat(page.shows("#empty")).isFalse();

    Files.writeString(file, PRESET.replace("-1.75", "-2.001").replace("zoom = 20", "zoom = 1e9"));
    page.awaitText("#render-warnings", "warning: from ");
    page.click("#render-warnings button");
    page.awaitText("#empty", "No part of the set");
    page.click("#detail");
    page.await("the tip", () -> Math.abs(Double.parseDouble(page.value(key("re"))) + 2) < 3e-4);
    page.awaitPicture();
    assertThat(page.shows("#empty")).isFalse();
  }

  @Test
  void showsTheOrbitOfThePointUnderThePointer() {
    page.type(key("re"), "1");
    page.type(key("im"), "1");
    page.awaitValue(key("im"), "1");
    page.click("#orbit");
    page.at(0, 0).perform();
    page.awaitText("#fate", "Escapes at count 1");
  }

  @Test
  void keyframesAreReorderedRetimedDeletedAndRestored() {
    page.type(key("zoom"), "90");
    page.click("#add");
    page.awaitCount(".card", 3);
    List<WebElement> cards = page.all(".card");
    page.act().clickAndHold(cards.get(2)).moveToElement(cards.get(1)).release().perform();
    page.awaitText("li:nth-child(2) .card", "×90");

    page.act()
        .clickAndHold(page.all(".marker").get(1))
        .moveByOffset(-20, 0)
        .moveToElement(page.find("#track"))
        .release()
        .perform();
    page.awaitCount(".marker.timed", 1);
    page.click("#delete");
    page.awaitCount(".card", 2);
    page.act().keyDown(Keys.CONTROL).sendKeys("z").keyUp(Keys.CONTROL).perform();
    page.awaitCount(".card", 3);

    page.click("li:nth-child(3) .card");
    page.act().sendKeys("+", "u").keyDown(Keys.CONTROL).sendKeys("s").keyUp(Keys.CONTROL).perform();
    page.awaitText("#saved", "Saved");
    List<Keyframe> saved = Presets.load(file, List.of()).keyframes();
    assertThat(saved.stream().map(keyframe -> Place.of(keyframe).named().get("zoom")))
        .containsExactly("0.5", "90", "40");
    assertThat(saved.get(1).time().orElseThrow()).isCloseTo(0.95, within(0.06));
  }

  @Test
  void scrubsPlotsAndPlaysADraft() {
    page.awaitCount("#plot[data-complete=true]", 1);
    page.awaitText("#range-zoom", "0.5 – 20");
    page.act().moveToElement(page.find("#track"), 3, 0).click().perform();
    page.awaitText("#frame-number", "frame 10");
    page.await("a view on the way", () -> zoomOver(0) > 2 && zoomOver(0) < 8);
    page.click("#play");
    page.awaitText("#frame-number", "frame 19");
    page.awaitValue(key("zoom"), "20");
    page.awaitPicture();
  }

  @Test
  void followsTheEditorAndShowsAMistakeOverTheLastGoodPicture() throws IOException {
    String markup = "<img src=x onerror=alert(1)>";
    edit(PRESET.replace("zoom = 20", "zoom = 30") + "title = " + markup + "\n");
    page.awaitValue(key("zoom"), "30");
    assertThat(page.find("#title").getDomProperty("textContent")).isEqualTo(markup);
    page.awaitPicture();
    String good = picture();

    edit(PRESET.replace("zoom = 20", "zoom = " + markup));
    page.awaitText("#problems", "Line 10");
    assertThat(page.text("#problems code")).isEqualTo("keyframe.2.zoom = " + markup);
    assertThat(page.all("img")).hasSize(1);
    page.awaitPicture();
    assertThat(picture()).isEqualTo(good);

    edit(PRESET);
    page.awaitValue(key("zoom"), "20");
    assertThat(page.shows("#problems")).isFalse();
  }

  @Test
  void aCaptionIsShownAsTextAndMovesWithItsKeyframe() throws IOException {
    String line = "caption = <img src=x> & caf\\u00e9   # shown\n";
    edit(PRESET + "keyframe.2." + line);
    page.awaitText("#cards", "<img src=x> & café");
    assertThat(page.all("img")).hasSize(1);
    page.click("#earlier");
    page.awaitCount("li:first-child q", 1);
    page.click("#save");
    page.awaitText("#saved", "Saved");
    assertThat(Files.readString(file)).contains("keyframe.1." + line);
  }

  @Test
  void aConflictingSaveOverwritesNothing() throws IOException {
    page.click("#swatches [title=gray]");
    page.awaitText("#saved", "Edited");
    String outside = PRESET.replace("zoom = 20", "zoom = 30");
    edit(outside);
    page.click("#save");
    page.awaitText("#notice", "Not saved");
    assertThat(file).hasContent(outside);

    page.click("#revert");
    page.awaitValue(key("zoom"), "30");
    assertThat(page.value(key("palette"))).isEqualTo("ember");
  }

  @Test
  void opensADroppedFileAndLeavesThePresetAlone() {
    page.drop("other.kfr", "Re: 0\nIm: 0\nZoom: 1\nFractalType: 42\n");
    page.awaitText("#notice", "other.kfr:4");
    page.drop("two.map", "0 0 255\n255 255 0\n");
    page.awaitValue(key("palette"), "#0000ff, #ffff00");

    page.drop(
        "many.par",
        "one { type=mandel center-mag=0/0/1 }\ntwo { type=mandel center-mag=0.25/0/4 }");
    page.await("the question", () -> page.shows("#entry"));
    page.click("#entry option:nth-child(2)");
    page.click("#entry-open");
    page.awaitValue(key("re"), "0.25");

    page.drop(
        "needle.kfr", "Re: -1.99999999999999999999999999\nIm: 0\nZoom: 4E20\nIterations: 99\n");
    page.awaitValue(key("re"), "-1.99999999999999999999999999");
    page.click("#save");
    page.awaitText("#saved", "Saved");
    assertThat(folder.resolve("out/needle.properties")).content().contains("-1.999999999999");
    assertThat(file).hasContent(PRESET);
  }

  @Test
  void aRenderCanBeCancelled() {
    page.type(key("duration"), "9:00:00");
    page.awaitText("#saved", "Edited");
    page.click("#render");
    page.click("#render-draft");
    page.awaitText("#render-target", "dive-draft.mp4");
    page.click("#render-start");
    page.click("#render-cancel");
    page.awaitText("#render-status", "Cancelled");
    assertThat(folder.resolve("out/dive-draft.mp4")).doesNotExist();
  }

  @Test
  void saysWhatIsWrongWithAValueATokenOrTheServer() {
    page.type(key("zoom"), "deep");
    page.awaitText("[data-key=zoom] .mistake", "deep");
    page.script("localStorage.clear()");
    page.awaitText("#offline", "Open the address");
    studio.close();
    page.awaitText("#offline", "does not answer");
  }

  private void edit(String text) throws IOException {
    Path written = Files.writeString(folder.resolve("editor.tmp"), text);
    Files.move(written, file, StandardCopyOption.ATOMIC_MOVE);
  }

  private void touch(String type, Integer... columns) {
    List<Map<String, Integer>> points =
        List.of(columns).stream().map(x -> Map.of("x", x, "y", 200)).toList();
    ((ChromeDriver) page.driver())
        .executeCdpCommand("Input.dispatchTouchEvent", Map.of("type", type, "touchPoints", points));
  }

  /** How far a coordinate is from another, in units of 1e-400. */
  private double offset(String field, String from) {
    return new BigDecimal(page.value(field))
        .subtract(new BigDecimal(from))
        .movePointRight(400)
        .doubleValue();
  }

  private double zoomOver(int tens) {
    return new BigDecimal(page.value(key("zoom"))).movePointLeft(tens).doubleValue();
  }

  private String pixel(double across, double down) {
    return painted(
        "picture.getContext('2d').getImageData("
            + across
            + " * picture.width, "
            + down
            + " * picture.height, 1, 1).data.join()");
  }

  private String picture() {
    return painted("picture.toDataURL()");
  }

  private String painted(String expression) {
    return String.valueOf(
        page.script("return new Promise(requestAnimationFrame).then(() => " + expression + ")"));
  }
}
