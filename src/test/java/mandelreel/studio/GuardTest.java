package mandelreel.studio;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.InputStream;
import java.net.URLEncoder;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import mandelreel.preset.syntax.TextFile;
import mandelreel.studio.http.Exchange;
import mandelreel.studio.http.Tasks;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class GuardTest {
  /** Far more work than a test lasts: points of the set's edge, at the highest limit. */
  private static final Map<String, Object> ENDLESS =
      Map.of(
          "width", 3000,
          "height", 2000,
          "view", Map.of("re", "-0.75", "zoom", "1e7", "iterations", "2e9", "sensitivity", "9"));

  @TempDir private Path folder;
  private Client client;
  private String host;
  private String token;

  @BeforeEach
  void start() throws IOException {
    client = new Client(folder, folder.resolve("my.properties").toString());
    host = "Host: " + client.address().getAuthority();
    token = "X-Token: " + client.token();
  }

  @AfterEach
  void stop() {
    client.close();
  }

  @Test
  void answersOnlyUnderItsOwnHost() throws IOException {
    int port = client.address().getPort();
    assertThat(client.address().getHost()).isEqualTo("127.0.0.1");
    assertThat(client.raw("GET /", host)).startsWith("HTTP/1.1 200");
    assertThat(client.raw("GET /", "Host: localhost:" + port)).startsWith("HTTP/1.1 200");
    for (String other : List.of("Host: other.invalid:" + port, "Host: 127.0.0.1", "Accept: */*")) {
      assertThat(client.raw("GET /", other)).startsWith("HTTP/1.1 403");
      assertThat(client.raw("POST /api/save", other, token)).startsWith("HTTP/1.1 403");
    }
    assertThat(folder).isEmptyDirectory();
  }

  @Test
  void refusesOtherPagesEvenWithTheToken() throws IOException {
    String own = "http://" + client.address().getAuthority();
    for (String origin : List.of("http://other.invalid", "null", own + "0", own + ".invalid")) {
      assertThat(client.raw("POST /api/save", host, token, "Origin: " + origin))
          .startsWith("HTTP/1.1 403")
          .doesNotContainIgnoringCase("Access-Control-Allow");
    }
    assertThat(folder).isEmptyDirectory();
    assertThat(client.raw("POST /api/save", host, token, "Origin: " + own))
        .startsWith("HTTP/1.1 200");
    assertThat(folder.resolve("my.properties")).exists();
  }

  @Test
  void everyRouteWantsThisLaunchesToken() throws IOException {
    try (Client earlier = new Client(folder, null)) {
      for (String route : List.of("state", "save", "render", "open", "text", "picture", "video")) {
        assertThat(client.raw("POST /api/" + route, host)).startsWith("HTTP/1.1 401");
        assertThat(client.raw("POST /api/" + route, host, "X-Token: " + earlier.token()))
            .startsWith("HTTP/1.1 401");
      }
    }
    assertThat(client.raw("GET /api/save", host, token)).startsWith("HTTP/1.1 405");
    assertThat(client.raw("GET /", host)).doesNotContain(client.token());
    assertThat(folder).isEmptyDirectory();
  }

  @Test
  void servesOnlyThePagesOwnFiles() throws IOException {
    assertThat(client.raw("GET /main.js", host))
        .startsWith("HTTP/1.1 200")
        .contains("text/javascript", "default-src 'self'", "frame-ancestors 'none'");
    for (String path :
        List.of(
            "/Guard.class",
            "/../presets/tour.properties",
            "/%2e%2e/studio/main.js",
            "/../studio/main.js",
            "/missing.js")) {
      assertThat(client.raw("GET " + path, host)).as(path).startsWith("HTTP/1.1 404");
    }
  }

  @Test
  void nothingThatThePageSendsCanNameAFile() throws IOException {
    Path map = Files.writeString(folder.resolve("private.map"), "1 2 3\n4 5 6\n");
    for (String name : List.of(map.toString(), "private.map", "../private.map")) {
      assertThat(
              List.of(
                  client.set("palette", name),
                  client.post("place", Map.of("view", Map.of("palette", name))),
                  client.post("open?name=a.properties", ("palette = " + name).getBytes(UTF_8))))
          .allSatisfy(answer -> assertThat(answer.body()).contains("names a file"));
    }
    assertThat(client.set("size", "720p\npalette = private.map").statusCode()).isEqualTo(422);
    assertThat(client.set("audio", "private.map").statusCode()).isEqualTo(422);
    assertThat(client.set("cue.1.palette", "private.map").statusCode()).isEqualTo(422);
    assertThat(client.preset().get("edited").getAsBoolean()).isFalse();
  }

  @Test
  void aDroppedFileIsSavedInTheOutputFolderWhateverItsName() throws IOException {
    for (String name : List.of("../up", folder + "/up", "..\\up", "..")) {
      String route = "open?name=" + URLEncoder.encode(name + ".properties", UTF_8);
      assertThat(client.post(route, "zoom = 2".getBytes(UTF_8)).statusCode()).isEqualTo(200);
      client.ask("save", Map.of());
    }
    try (Stream<Path> files = Files.walk(folder)) {
      assertThat(files.filter(Files::isRegularFile))
          .hasSize(4)
          .allSatisfy(file -> assertThat(file).hasParentRaw(folder.resolve("out")));
    }
  }

  @Test
  void boundsTheSizeOfRequestsAndPictures() {
    assertThat(client.post("place", new byte[Exchange.MOST_JSON_BYTES + 1]).statusCode())
        .isEqualTo(413);
    assertThat(client.post("open?name=a.kfr", new byte[TextFile.MAX_BYTES + 1]).statusCode())
        .isEqualTo(413);
    for (List<?> size :
        List.<List<?>>of(
            List.of(4097, 1), List.of(4096, 4096), List.of(0, 9), List.of(1e99, "wide"))) {
      Map<String, ?> request =
          Map.of(
              "width", size.get(0), "height", size.get(1), "frame", 0, "purpose", "", "serial", 1);
      assertThat(client.post("picture", request).statusCode()).isEqualTo(400);
    }
  }

  @Test
  void refusesWhatIsNotARequest() {
    for (String body : List.of("", "[]", "{\"view\": 3}", "{", "[".repeat(100_000))) {
      assertThat(client.post("place", body.getBytes(UTF_8)).statusCode()).isEqualTo(400);
    }
    assertThat(client.post("nothing", Map.of()).statusCode()).isEqualTo(404);
  }

  @Test
  void boundsTheWorkInFlightAndDropsWhatNoPageAwaits() throws IOException {
    List<HttpResponse<InputStream>> answers = new ArrayList<>();
    for (int page = 0; page <= Tasks.MOST_RUNNING; page++) {
      answers.add(client.begin("picture", "page " + page, ENDLESS));
    }
    for (HttpResponse<InputStream> answer : answers) {
      answer.body().close();
    }
    assertThat(answers.remove(Tasks.MOST_RUNNING).statusCode()).isEqualTo(429);
    assertThat(answers).allMatch(answer -> answer.statusCode() == 200);
    Patience.until(
        "the work to stop",
        () ->
            Thread.getAllStackTraces().keySet().stream()
                .noneMatch(thread -> thread.getName().equals("mandelreel-studio-task")));
  }

  @Test
  void aNewPictureCancelsTheOldOneButALateRequestCancelsNothing() throws IOException {
    HttpResponse<InputStream> old = client.begin("picture", "purpose", ENDLESS);
    Map<String, ?> late =
        Map.of("purpose", "purpose", "serial", 0, "frame", 0, "width", 8, "height", 8);
    assertThat(client.post("picture", late).statusCode()).isEqualTo(409);
    assertThat(client.stream("picture", Map.of("frame", 0, "width", 8, "height", 8)))
        .last()
        .matches(message -> message.kind().equals("done"));
    assertThat(Client.messages(old)).last().matches(message -> message.kind().equals("cancelled"));
  }

  @Test
  void aSoundGoesIntoTheOutputFolderAndReplacesNothing() throws IOException {
    client.post("open?name=..%2F..%2Fa.wav", new byte[] {1});
    client.post("open?name=a.wav", new byte[] {2});
    client.post("open?name=a.wav", new byte[] {1});

    assertThat(folder.resolve("out").toFile().list()).containsExactlyInAnyOrder("a.wav", "a-2.wav");
    assertThat(folder.resolve("out/a.wav")).hasBinaryContent(new byte[] {1});
    assertThat(client.raw("GET /api/sound", "Host: " + client.address().getAuthority()))
        .startsWith("HTTP/1.1 401");
  }
}
