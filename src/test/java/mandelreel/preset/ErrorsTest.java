package mandelreel.preset;

import static mandelreel.preset.PresetsTest.read;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import mandelreel.BadInputException;
import mandelreel.preset.syntax.TextFile;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ErrorsTest {
  static List<String> problems(String lines, String... overrides) {
    return assertThrows(BadInputException.class, () -> read(lines, overrides)).problems();
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = "=>",
      quoteCharacter = '`',
      textBlock =
          """
          zom=1 => p:1: unknown key 'zom'; the nearest known key is zoom
          keyfame.12.zomo=1 => the nearest known key is keyframe.12.zoom
          keyframe.zoom=1 => the nearest known key is keyframe.1.zoom
          keyframe.1234567890.zoom=1 => at most 9 digits
          keyframe.1.fps=1 => write fps, not keyframe.1.fps
          hold=1 => keyframe.1.hold
          hello there => 'hello there' sets nothing
          re=1||offsetX=2 => p:3: re is set twice, on line 1 and line 3
          keyframe.1.re=1|keyframe.01.re=1 => keyframe.1.re is set twice
          zoom=1,024 => zoom '1,024' is ambiguous; write '1024' or '1.024'
          iterations=1.000 => is ambiguous
          zoom=1,02,4 => cannot be read; write a number from
          zoom=1 5 => cannot be read
          zoom=NaN => cannot be read
          zoom= => zoom has no value
          zoom=0 => out of range
          zoom=2e100000 => out of range; write a number from 1e-6 to 1e100000
          re=1e-100001 => limit of 1e100000
          re=1e99999999999999999999 => limit of 1e100000
          rotation=1e999 => out of range
          iterations=2000000001 => whole number from 1 to 2e9, or auto
          iterations=2.5 => is not whole
          antialias=9 => from 1 to 8
          size=16385x2 => up to 16384x16384
          size=big => is not a size
          fps=30/0 => out of range
          duration=1:75 => is not a time
          keyframe.1.hold=-0:30 => out of range
          ease=fast => write smooth, linear, in, out or continuous
          spin=1 => unknown key 'spin'; 'mandelreel render --help' lists the keys
          texture=1 => unknown key 'texture'; 'mandelreel render --help' lists the keys
          cue.1.zoom=2 => zoom belongs to the keyframes
          cue.1.keyframe=7|cue.1.phase=1 => p:1: cue.1.keyframe
          keyframe.1.re=0|keyframe.2.ease=continuous => write smooth, linear, in or out
          keyframe.1.re=0|keyframe.2.time=5|keyframe.2.travel=6 => keyframe.2.t
          |phase.add = 2 * (t + 1 => p:2: phase.add at column 17: this ( is never closed
          phase.add = 1 + \\|   2 * tt => p:2: phase.add at column 8: 'tt' is not known
          slope.add=distance => only a shader can use it
          shader=sum(count) => column 8: sum adds up over time
          shader=palette(color) => takes numbers, not colours
          palette=red 50%, blue 20% => 'blue 20%' lies before an earlier colour
          palette=red, blue 120% => from 0% to 100%
          palette=red 0% blue 50% => needs commas
          pace.add=depth => the pace cannot use depth
          palette=embre => did you mean ember?
          palette=red, #ggg => '#ggg' is not a colour
          palette=bands:1e50 => is not a seed
          palette=fire.map => only a preset that is itself a file
          keyframe.1.re=0|keyframe.2.julia.re=1 => p:2: keyframe.2.julia.re switches
          keyframe.1.time=5|keyframe.2.time=5 => p:2: keyframe.2.time is 5 s, but must be later
          keyframe.1.hold=2|keyframe.2.hold=1|keyframe.3.time=3 => end of keyframe.2.hold
          keyframe.1.zoom=9|keyframe.1.time=0 => later than 0 s, the start of the video
          duration=4|keyframe.1.re=0|keyframe.2.time=5 => p:1: duration is 4 s, but must be at least
          duration=4|keyframe.1.hold=2|keyframe.2.hold=2 => must be longer than 4 s
          duration=4|keyframe.1.re=1|keyframe.2.time=4|keyframe.3.re=0 => must be longer than 4 s
          """)
  void eachMistakeIsNamed(String lines, String message) {
    assertThat(problems(lines)).singleElement().asString().contains(message);
  }

  @Test
  void allProblemsComeAtOnceInTheOrderOfTheFile() {
    assertThat(problems("keyframe.1.zoom=x|sise=1|fps=0", "speed=-1", "nonsense"))
        .extracting(problem -> problem.substring(0, problem.indexOf(": ")))
        .containsExactly("p:1", "p:2", "p:3", "--set nonsense", "--set speed");
  }

  @Test
  void messageIsShortAndHarmlessWhateverWasTyped() {
    assertThat(problems("zoom=\u001b[2J" + "9".repeat(5000)).get(0))
        .doesNotContain("\u001b")
        .hasSizeLessThan(200);
    assertThat(problems("x|".repeat(100_000))).hasSize(101);
  }

  @Test
  void valuesAtTheLimitsPassAndOneMoreIsRefused() {
    String keyframes =
        IntStream.range(0, 10_000)
            .mapToObj(i -> "keyframe." + i + ".phase=1|")
            .collect(Collectors.joining());
    assertThat(read(keyframes + "zoom=1e100000|iterations=2e9|size=16384x16384").keyframes())
        .hasSize(10_000);
    assertThat(problems(keyframes + "keyframe.10000.phase=1"))
        .containsExactly("p:10001: there are more keyframes than the limit of 10,000");
    assertThat(problems("re=0." + "1".repeat(1_000_001)).get(0)).contains("limit of 1,000,000");
  }

  @Test
  void filesThatCannotBePresetsAreRefused(@TempDir Path folder) throws IOException {
    Path file = folder.resolve("x.properties");
    assertThatThrownBy(() -> Presets.load(file, List.of())).hasMessage(file + ": no such file");
    assertThatThrownBy(() -> Presets.load(folder, List.of())).hasMessageContaining("a folder");
    Files.write(file, new byte[] {1, 0, 0, 0, 0, 7});
    assertThatThrownBy(() -> Presets.load(file, List.of())).hasMessageContaining("not a text file");
    Files.write(file, new byte[TextFile.MAX_BYTES + 1]);
    assertThatThrownBy(() -> Presets.load(file, List.of())).hasMessageContaining("limit of 16 MB");
  }
}
