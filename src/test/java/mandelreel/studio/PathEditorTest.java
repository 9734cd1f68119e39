package mandelreel.studio;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import mandelreel.BadInputException;
import mandelreel.camera.Camera;
import mandelreel.preset.Keyframe;
import mandelreel.preset.Preset;
import mandelreel.preset.Presets;
import mandelreel.preset.syntax.Key;
import mandelreel.studio.edit.PathEditor;
import mandelreel.studio.edit.Place;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PathEditorTest {
  private static final Path FILE = Path.of("my.properties");
  private static final String PATH =
      """
      # Heading
      FPS: 60   # smooth

      keyframe.1.zoom = 1
      keyframe.1.re = -1

      # The valley
      keyframe.2.re = -0.74\\
          63
      keyframe.2.zoom = 1,000,000  # deep
      keyframe.2.time = 0:05
      keyframe.2.hold = 1

      keyframe.3.offsetX = 2
      keyframe.3.zoom = 9
      """;

  @Test
  void updatingChangesOnlyTheValuesThatDiffer() {
    assertThat(editor(PATH).update(2, place("re = -0.7463\nzoom = 5")))
        .isEqualTo(PATH.replace("1,000,000", "5"));
  }

  @Test
  void aLaterKeyframeKeepsWhatItUsedToInherit() {
    assertThat(editor(PATH).update(2, place("re = -0.7463\nzoom = 1e6\nsensitivity = 50")))
        .isEqualTo(
            PATH.replace("hold = 1\n", "hold = 1\nkeyframe.2.sensitivity = 50\n")
                + "keyframe.3.sensitivity = auto\n");
  }

  @Test
  void addingBetweenTwoRenumbersOnlyAsFarAsNeeded() {
    String gapped = PATH.replace("keyframe.3", "keyframe.7");
    assertThat(editor(gapped).add(1, place("re = 0.25\nzoom = 3")))
        .isEqualTo(
            gapped
                .replace("keyframe.2", "keyframe.3")
                .replace(
                    "re = -1\n",
                    "re = -1\n\nkeyframe.2.re = 0.25\nkeyframe.2.im = 0\nkeyframe.2.zoom = 3\n"));
  }

  @Test
  void aMovedKeyframeTakesItsLinesAndCommentsButNotItsTime() {
    assertThat(editor(PATH).move(2, 3))
        .isEqualTo(
            """
            # Heading
            FPS: 60   # smooth

            keyframe.1.zoom = 1
            keyframe.1.re = -1

            keyframe.2.offsetX = 2
            keyframe.2.zoom = 9
            keyframe.2.time = 0:05

            # The valley
            keyframe.3.re = -0.74\\
                63
            keyframe.3.zoom = 1,000,000  # deep
            keyframe.3.hold = 1
            """);
  }

  @Test
  void deletingLeavesEveryOtherLine() {
    assertThat(editor(PATH).delete(2))
        .isEqualTo(PATH.replaceAll("\n# The valley\n|keyframe\\.2.*\n|    63\n", ""));
    assertThatThrownBy(() -> editor("zoom = 2").delete(1)).isInstanceOf(BadInputException.class);
  }

  @Test
  void aLocationIsUpdatedWhereItStandsAndKeepsItsDiveWhenExtended() {
    String location = "re = -1.75 # needle\nzoom = 40\n";
    assertThat(editor(location).update(1, place("re = -1.75\nzoom = 80")))
        .isEqualTo(location.replace("40", "80"));
    assertThat(zooms(editor(location).add(1, place("zoom = 7"))))
        .containsExactly("0.35", "40", "7");
    assertThat(zooms(editor(location).add(Keyframe.IMPLIED, place("zoom = 7"))))
        .containsExactly("0.35", "7", "40");
  }

  @Test
  void theDurationMakesRoomForANewOrLaterEnd() {
    String timed = "duration = 8\n" + PATH + "keyframe.3.time = 8\n";
    assertThat(editor(timed).add(3, place("zoom = 2"))).startsWith("duration = 13\n");
    assertThat(editor(timed).set(3, Key.TIME, "20")).isEqualTo(timed.replace("= 8", "= 20"));
  }

  @Test
  void anAutomaticTimeHasNoLine() {
    assertThat(editor(PATH).set(2, Key.TIME, "auto"))
        .isEqualTo(PATH.replace("keyframe.2.time = 0:05\n", ""));
  }

  @Test
  void aJuliaSetCanStartANewPresetButNotJoinAPath() {
    Place julia = place("julia.re = -0.8\njulia.im = 0.156\nzoom = 2");
    assertThat(places(editor("keyframe.1.zoom = 0.35").add(1, julia))).containsExactly(julia);
    assertThatThrownBy(() -> editor(PATH).add(1, julia)).hasMessageContaining("Julia");
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "julia.re = 0.3\n"})
  void anyEditsLeaveExactlyThePlacesThatWereMeant(String set) {
    Random random = new Random(1);
    List<String> extras =
        List.of("", "rotation = 40", "sensitivity = 7", "sensitivity = 7\nbaseline = auto");
    String text =
        (PATH.replaceAll("keyframe.2.time.*\n", "") + (set.isEmpty() ? "" : "keyframe.1." + set))
            .strip()
            .replace("\n", "\r\n");
    List<Place> meant = new ArrayList<>(places(text));
    for (int edit = 0; edit < 150; edit++) {
      List<Keyframe> keyframes = read(text).keyframes();
      int index = random.nextInt(meant.size());
      int other = random.nextInt(meant.size());
      int number = keyframes.get(index).number();
      Place place = place(set + "zoom = " + (edit + 1) + "e9\n" + extras.get(random.nextInt(4)));
      switch (random.nextInt(meant.size() > 2 ? 5 : 3)) {
        case 0 -> {
          text = editor(text).add(number, place);
          meant.add(index + 1, place);
        }
        case 1 -> {
          text = editor(text).update(number, place);
          meant.set(index, place);
        }
        case 2 -> {
          text = editor(text).move(number, keyframes.get(other).number());
          meant.add(other, meant.remove(index));
        }
        default -> {
          text = editor(text).delete(number);
          meant.remove(index);
        }
      }
      assertThat(places(text)).as(text).isEqualTo(meant);
      assertThat(text).startsWith("# Heading\r\nFPS: 60   # smooth\r\n");
      assertThat(text.replace("\r\n", "")).doesNotContain("\n");
    }
  }

  private static PathEditor editor(String text) {
    return new PathEditor(read(text), FILE);
  }

  private static Preset read(String text) {
    return Presets.parse(text, FILE, List.of());
  }

  private static Place place(String text) {
    return places(text).get(0);
  }

  private static List<Place> places(String text) {
    return read(text).keyframes().stream()
        .filter(keyframe -> keyframe.number() != Keyframe.IMPLIED)
        .map(Place::of)
        .toList();
  }

  private static List<String> zooms(String text) {
    return places(text).stream().map(place -> place.get(Key.ZOOM)).toList();
  }

  @ParameterizedTest
  @ValueSource(strings = {"duration = 30\n", "duration = 30\nkeyframe.2.time = 30\n"})
  void aDiveMakesTheVideoLongerAndLeavesTheOldPathItsTime(String timing) {
    String text =
        editor("keyframe.1.zoom = 1\nkeyframe.2.zoom = 1024\n" + timing)
            .addAll(2, List.of(place("zoom = 1048576"), place("zoom = 1073741824")));
    Camera camera = new Camera(Presets.parse(text, "a", List.of()));
    assertThat(camera.arrival(1)).isCloseTo(30, within(0.1));
    assertThat(camera.arrival(3)).isCloseTo(50, within(0.1));
  }
}
