package mandelreel.video;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import mandelreel.testing.Chromium;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.openqa.selenium.chrome.ChromeDriver;

class BrowserTest {
  /** Each action ends with the video's duration and the color that it then shows. */
  private static final String PAGE =
      """
      <!doctype html><video muted src="video.mp4"></video><canvas></canvas><script>
      const video = document.querySelector('video');
      const canvas = document.querySelector('canvas').getContext('2d');
      const event = name => new Promise((done, fail) => {
        video.addEventListener(name, done, {once: true});
        video.onerror = () => fail(video.error.message);
      });
      const shown = () => {
        canvas.drawImage(video, 0, 0);
        return [video.duration, ...canvas.getImageData(8, 8, 1, 1).data];
      };
      async function seek(seconds) {
        if (video.error) throw video.error.message;
        if (video.readyState < 2) await event('loadeddata');
        video.currentTime = seconds;
        await event('seeked');
        return shown();
      }
      async function play() {
        await Promise.all([event('ended'), video.play()]);
        return shown();
      }
      </script>
      """;

  private static int color(int frame) {
    return (20 + 20 * (frame % 10)) << 16 | (20 + 40 * (frame / 10)) << 8 | 90;
  }

  @Test
  void chromiumSeeksToAnyFrameAndPlaysToTheEnd(@TempDir Path folder) throws IOException {
    Clip.of(Clip.format(1280, 720, 30, Quality.GOOD), 45, (n, x, y) -> color(n))
        .write(folder.resolve("video.mp4"), 20);
    Path page = Files.writeString(folder.resolve("page.html"), PAGE);
    ChromeDriver browser = Chromium.start("--allow-file-access-from-files");
    try {
      browser.get(page.toUri().toString());
      for (int frame : new int[] {33, 2, 20, 19, 0}) {
        assertShows(browser.executeScript("return seek(arguments[0])", (frame + 0.5) / 30), frame);
      }
      assertShows(browser.executeScript("return play()"), 44);
    } finally {
      browser.quit();
    }
  }

  private static void assertShows(Object answer, int frame) {
    List<Double> numbers =
        ((List<?>) answer).stream().map(n -> ((Number) n).doubleValue()).toList();
    assertThat(numbers.get(0)).isCloseTo(1.5, within(1e-3));
    for (int channel = 0; channel < 3; channel++) {
      assertThat(numbers.get(1 + channel))
          .as("channel %d of frame %d", channel, frame)
          .isCloseTo(color(frame) >> (16 - 8 * channel) & 255, within(9.0));
    }
  }
}
