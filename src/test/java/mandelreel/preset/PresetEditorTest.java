package mandelreel.preset;

import static mandelreel.preset.PresetsTest.assertSame;
import static mandelreel.preset.PresetsTest.last;
import static mandelreel.preset.PresetsTest.read;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import mandelreel.preset.syntax.Key;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PresetEditorTest {
  private static final String TEXT =
      """
      # Heading
      FPS: 24   # film

      # First
      keyframe.1.offsetX = 0.12\\
          345 # long
      keyframe.1.detail = 9

      keyframe.5.zoom = 7
      """;

  @ParameterizedTest
  @ValueSource(strings = {"\n", "\r\n", "\r"})
  void onlyTheLinesConcernedChange(String end) {
    PresetEditor editor =
        new PresetEditor(TEXT.replace("\n", end))
            .set("fps", "60")
            .set("interior", "#102030")
            .set("keyframe.1.re", "-1")
            .remove("keyframe.1.iterations")
            .set("keyframe.1.hold", "2")
            .set("keyframe.3.zoom", "4")
            .appendKeyframe(Map.of(Key.ZOOM, "1e9", Key.IM, "1"));
    String expected =
        """
        # Heading
        FPS: 60   # film
        interior = #102030

        # First
        keyframe.1.re = -1 # long
        keyframe.1.hold = 2

        keyframe.3.zoom = 4

        keyframe.5.zoom = 7

        keyframe.6.im = 1
        keyframe.6.zoom = 1e9
        """;
    assertThat(editor.text()).isEqualTo(expected.replace("\n", end));
  }

  @Test
  void firstSettingGoesAboveTheKeyframesAndTheirComments() {
    assertThat(new PresetEditor("# Heading\n\n# First\nkeyframe.1.re=0").set("fps", "9").text())
        .isEqualTo("# Heading\n\nfps = 9\n# First\nkeyframe.1.re=0");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "offsetX = 1 # here|zoom = 50|iterations = 80",
        "zoom = 50\\",
        "im = 1|keyframe.0.zoom = 50|keyframe.0.hold = 1|keyframe.0.rotation = 9",
        "keyframe.4.julia.im = 1|keyframe.4.zoom = 50",
        "julia.re = 1"
      })
  void appendingToLocationKeepsItsDive(String location) {
    Preset before = read(location);
    Preset after =
        read(new PresetEditor(before.sourceText()).appendKeyframe(Map.of(Key.ZOOM, "8")).text());
    assertThat(after.keyframes().subList(0, 2))
        .usingRecursiveFieldByFieldElementComparatorIgnoringFields("number")
        .isEqualTo(before.keyframes());
    assertThat(last(after).log2Zoom()).isEqualTo(3);
    assertThat(last(after).centre()).isEqualTo(last(before).centre());
  }

  @Test
  void appendingToTheWholeSetAddsNoSecondStart() {
    String text = new PresetEditor("").appendKeyframe(Map.of(Key.ZOOM, "8")).text();
    assertThat(read(text).keyframes()).extracting(Keyframe::number).containsExactly(1, 2);
  }

  @Property(seed = "2", tries = 2000)
  void anyTextReadsBackAsItWasSet(@ForAll("awkward") String title) {
    for (String text : List.of("", "title = old # it's \"here\"\nfps = 9", "title = # none")) {
      String edited = new PresetEditor(text).set("title", title).text();
      assertThat(Presets.parse(edited, "p", List.of()).settings().title()).isEqualTo(title);
    }
  }

  @Provide
  Arbitrary<String> awkward() {
    return Arbitraries.strings()
        .withChars("Cnu0 \\#:=!\"'\u201c\u201d\u00a0\n\r\t\0\u2028\ud83d\ude00".toCharArray())
        .ofMinLength(1)
        .ofMaxLength(8);
  }

  @Property(seed = "3", tries = 300)
  void selfContainedTextHoldsTheOverrides(@ForAll("overrides") List<String> overrides) {
    for (String text : List.of(TEXT, "", "re = 1", "keyframe.2.zoom 3\nsize=4k")) {
      Preset preset = Presets.parse(text, "p", overrides);
      assertSame(Presets.parse(preset.selfContainedText(), "p", List.of()), preset);
    }
  }

  @Provide
  Arbitrary<List<String>> overrides() {
    return Arbitraries.of(
            "re=0,5",
            "offsetX=1",
            "keyframe.1.re=2",
            "keyframe.0.im=1",
            "keyframe.9.zoom='4'",
            "zoom=6",
            "detail=77",
            "hold=0:02",
            "fps=30000/1001",
            "title=a # \"b\" \\",
            "title=",
            "palette=#123 #456",
            "interior=#abc")
        .list()
        .ofMaxSize(5);
  }
}
