package mandelreel.studio;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class RendersTest {
  @TempDir private Path folder;

  @Test
  void servesTheFinishedVideoInRanges() throws IOException {
    try (Client client = new Client(folder, "overview", "size=64x36", "duration=0.2")) {
      assertThat(client.video("bytes=0-").statusCode()).isEqualTo(404);
      client.ask("render", Map.of());
      assertThat(end(client).get("stage").getAsString()).isEqualTo("DONE");
      byte[] file = Files.readAllBytes(folder.resolve("out/overview.mp4"));
      assertThat(client.video("bytes=0-").body()).isEqualTo(file);
      assertThat(client.video("bytes=4-7").body()).asString().isEqualTo("ftyp");
      assertThat(client.video("bytes=-9").body())
          .isEqualTo(Arrays.copyOfRange(file, file.length - 9, file.length));
      assertThat(client.video("bytes=" + file.length + "-").statusCode()).isEqualTo(416);
    }
  }

  @Test
  void rendersOneAtATimeAndCancellingKeepsTheOlderVideo() throws IOException {
    Path video = Files.createDirectory(folder.resolve("out")).resolve("tour.mp4");
    Files.writeString(video, "older");
    try (Client client = new Client(folder, "tour", "size=320x180", "duration=9000")) {
      client.ask("render", Map.of());
      assertThat(client.post("render", Map.of("draft", true)).statusCode()).isEqualTo(409);
      client.ask("cancel", Map.of());
      assertThat(end(client).get("stage").getAsString()).isEqualTo("CANCELLED");
    }
    assertThat(video).hasContent("older");
  }

  @Test
  void saysWhyThereIsNoVideo() throws IOException {
    try (Client client = new Client(folder, "overview", "size=65x36")) {
      assertThat(client.post("render", Map.of()).body()).contains("odd side", "64x36");
      client.set("size", "64x36");
      Files.createDirectories(folder.resolve("out/overview.mp4"));
      client.ask("render", Map.of());
      assertThat(end(client).get("error").getAsString()).contains("it is a folder");
    }
  }

  private static JsonObject end(Client client) {
    Patience.until(
        "the render's end", () -> !render(client).get("stage").getAsString().equals("RUNNING"));
    return render(client);
  }

  private static JsonObject render(Client client) {
    return client.ask("state", Map.of()).getAsJsonObject("render");
  }
}
