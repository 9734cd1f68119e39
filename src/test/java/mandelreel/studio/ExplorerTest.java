package mandelreel.studio;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import mandelreel.export.Stills;
import mandelreel.export.schedule.Job;
import mandelreel.export.schedule.Progress;
import mandelreel.preset.Preset;
import mandelreel.preset.Presets;
import mandelreel.preset.Size;
import mandelreel.studio.Client.Message;
import mandelreel.studio.http.Messages;
import mandelreel.testing.Films;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ExplorerTest {
  private static final int WIDTH = 224;
  private static final int HEIGHT = 126;
  private static final String SIZE = "size=" + WIDTH + "x" + HEIGHT;

  private static final String OVERLAY = "overlay=Zoom {zoom}";

  private Client client;

  @BeforeEach
  void start(@TempDir Path folder) throws IOException {
    client = new Client(folder, "tour", SIZE, OVERLAY);
  }

  @AfterEach
  void stop() {
    client.close();
  }

  @Test
  void aViewEndsAsThePictureThatPreviewGivesWhateverCameBefore() throws IOException {
    for (Map<String, String> view :
        List.of(
            Map.of("re", "-0.7463", "im", "0.1102", "zoom", "150", "rotation", "30"),
            Map.of("re", "-0.7461", "im", "0.1103", "zoom", "400", "slope", "0.5"),
            Map.of("re", "-0.7461", "im", "0.1103", "zoom", "400", "palette", "ember"),
            Map.of("re", "-0.7461", "im", "0.1103", "zoom", "400", "palette", "dusk"),
            Map.of("re", "0", "julia.re", "-0.8", "julia.im", "0.156", "sensitivity", "300"),
            Map.of("re", "0", "im", "1", "zoom", "1e50"),
            Map.of("re", "3e-51", "im", "1", "zoom", "2e50"))) {
      assertThat(lastPass(draw("view", view))).as("%s", view).isEqualTo(preview(view));
    }
  }

  @Test
  void aDeepViewThatBorrowsItsNeighboursOrbitIsStillTheRightPicture() throws IOException {
    Map<String, String> first = deep("0");
    Map<String, String> second = deep("4e-41");
    draw("view", first);
    int[] drawn = lastPass(draw("view", second));
    int[] expected = preview(second);
    int differing = 0;
    for (int i = 0; i < drawn.length; i++) {
      differing += Math.abs((drawn[i] >> 16) - (expected[i] >> 16)) > 1 ? 1 : 0;
    }
    assertThat(differing).isLessThan(drawn.length / 1000);
    assertThat(expected).isNotEqualTo(preview(first));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"palette=ocean", "palette=gray", "phase=0.3", "slope=0.9", "sensitivity=77"})
  void aChangeOfColorsAloneIteratesNothing(String change) {
    Explorer explorer = new Explorer(2);
    String view = "re=0\nim=1\nzoom=1e30\nslope=0.5\npalette=dusk\n";
    Size size = new Size(WIDTH, HEIGHT);
    explorer.drawLocation(Presets.parse(view, "view", List.of()), size, new Messages());
    long counted = explorer.batchesCounted();

    explorer.drawLocation(Presets.parse(view, "view", List.of(change)), size, new Messages());
    assertThat(explorer.batchesCounted()).isEqualTo(counted);

    explorer.drawLocation(Presets.parse(view, "view", List.of("rotation=1")), size, new Messages());
    assertThat(explorer.batchesCounted()).isGreaterThan(counted);
  }

  @Test
  void aFrameIsThePictureThatPreviewGivesWordsAndAll() throws IOException {
    assertThat(lastPass(draw("frame", 300)))
        .isEqualTo(preview(Presets.load("tour", List.of(SIZE, OVERLAY)), 300));
  }

  @Test
  void aSmallVideosPictureIsStillSharp() throws IOException {
    Map<String, String> view = Map.of("zoom", "2", "iterations", "99", "sensitivity", "50");
    client.set("size", "32x18");
    assertThat(lastPass(draw("view", view))).isEqualTo(preview(view));
  }

  @Test
  void startsCoarseAndReportsRisingProgress() throws IOException {
    List<Message> rows = only("rows", draw("keyframe", 1));
    assertThat(rows.get(0).whole("width")).isEqualTo(128);
    assertThat(rows.stream().map(row -> row.value().getAsJsonObject().get("share").getAsDouble()))
        .isSorted()
        .endsWith(1.0);
  }

  @Test
  void readsAViewAsAPresetWouldAndLosesNoDigit() {
    String digits = "-1." + "1234567891".repeat(1000);
    JsonObject place =
        client.ask(
            "place", Map.of("view", Map.of("re", digits, "im", "0,35", "zoom", "10^100000")));
    assertThat(place.get("re").getAsString()).isEqualTo(digits);
    assertThat(place.get("im").getAsString()).isEqualTo("0.35");
    assertThat(place.get("zoom").getAsString()).isEqualTo("1e100000");
    assertThat(client.post("place", Map.of("view", Map.of("zoom", "deep"))).body())
        .contains("{\"reason\":\"zoom ", "deep", "\"kind\":\"INVALID\"");
  }

  @Test
  void plotsTheWholePath() throws IOException {
    List<Message> messages = client.stream("plot", Map.of());
    JsonArray decades = first("zooms", messages).getAsJsonObject().getAsJsonArray("decades");
    assertThat(decades.get(0).getAsDouble()).isCloseTo(Math.log10(0.35), within(1e-9));
    assertThat(decades.get(128).getAsDouble()).isCloseTo(Math.log10(900), within(1e-9));
    assertThat(only("point", messages).stream().map(point -> point.whole("index")))
        .hasSize(129)
        .doesNotHaveDuplicates();
  }

  @Test
  void givesAPointsOrbit() throws IOException {
    JsonObject orbit =
        first("orbit", client.stream("orbit", Map.of("view", Map.of("re", "1", "im", "1"))))
            .getAsJsonObject();
    assertThat(orbit.get("count").getAsInt()).isEqualTo(1);
    assertThat(orbit.getAsJsonArray("values").get(2)).hasToString("{\"re\":-7.0,\"im\":7.0}");
  }

  private static Map<String, String> deep(String re) {
    return Map.of("re", re, "im", "1", "zoom", "1e40", "iterations", "400", "sensitivity", "200");
  }

  private List<Message> draw(String key, Object what) throws IOException {
    List<Message> messages =
        client.stream("picture", Map.of(key, what, "width", WIDTH, "height", HEIGHT));
    assertThat(messages.get(messages.size() - 1).kind()).as("%s", messages).isEqualTo("done");
    return messages;
  }

  private static int[] lastPass(List<Message> messages) {
    int[] picture = new int[WIDTH * HEIGHT];
    for (Message rows : only("rows", messages)) {
      if (rows.whole("width") == WIDTH) {
        int start = rows.whole("top") * WIDTH;
        System.arraycopy(rows.pixels(), 0, picture, start, rows.pixels().length);
      }
    }
    return picture;
  }

  private static int[] preview(Map<String, String> view) {
    Map<String, String> keys = new HashMap<>(view);
    keys.putIfAbsent(
        "palette", Presets.load("tour", List.of()).settings().style().palette().toString());
    String text = keys.entrySet().stream().map(Object::toString).collect(Collectors.joining("\n"));
    return preview(Presets.parse(text, "location", List.of(SIZE)), Integer.MAX_VALUE);
  }

  private static int[] preview(Preset preset, int frame) {
    try (Job job = new Job(preset, 1, Progress.SILENT)) {
      return Films.rgb(Stills.frame(job, Math.min(frame, job.film().frames() - 1)));
    }
  }

  private static List<Message> only(String kind, List<Message> messages) {
    return messages.stream().filter(message -> message.kind().equals(kind)).toList();
  }

  private static JsonElement first(String kind, List<Message> messages) {
    return only(kind, messages).get(0).value();
  }

  @Test
  void aJuliaSetsOrbitFollowsTheFormula() throws IOException {
    client.set("formula", "mandelbrot^3");
    Map<String, String> view = Map.of("re", "0.7", "im", "0", "julia.re", "0.3", "julia.im", "0.3");

    assertThat(client.stream("orbit", Map.of("view", view)))
        .filteredOn(message -> message.kind().equals("orbit"))
        .singleElement()
        .matches(orbit -> orbit.whole("count") == -1);
  }
}
