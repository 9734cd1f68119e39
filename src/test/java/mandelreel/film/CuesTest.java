package mandelreel.film;

import static mandelreel.testing.Films.SEA;
import static mandelreel.testing.Renders.render;
import static mandelreel.testing.Renders.run;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import mandelreel.color.Dial;
import mandelreel.export.plan.IdleKeys;
import mandelreel.frame.Fingerprints;
import mandelreel.testing.Films;
import mandelreel.testing.Needs;
import mandelreel.testing.Renders;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class CuesTest {
  private static final String DIVE =
      SEA + "size=96x54; fps=10; palette=dusk; k1.zoom=1; k2.zoom=64; k2.time=6; k2.hold=4; ";

  @TempDir Path folder;

  private static double dial(Film film, int frame, Dial dial) {
    return film.style(film.playhead(frame)).get(dial);
  }

  @Test
  void cuesActInTheOrderOfTheirTimesAndTakeOverFromKeyframes() {
    Film film =
        Films.of(
            DIVE
                + "k2.slope=1; cue.1.keyframe=last; cue.1.time=-1; cue.1.slope=0.2; cue.1.blend=2;"
                + "cue.2.time=2; cue.2.blend=0; cue.2.slope=0.6");
    assertThat(dial(film, 19, Dial.SLOPE))
        .isEqualTo(dial(Films.of(DIVE + "k2.slope=1"), 19, Dial.SLOPE));
    assertThat(
            IntStream.of(20, 50, 60, 70, 99)
                .mapToDouble(frame -> dial(film, frame, Dial.SLOPE))
                .toArray())
        .containsExactly(new double[] {0.6, 0.6, 0.4, 0.2, 0.2}, within(1e-9));
  }

  @Test
  void anAddedStrengthStaysInItsRange() {
    Film film = Films.of(DIVE + "slope=0.5; slope.add=t - 1");
    assertThat(
            IntStream.of(0, 12, 50).mapToDouble(frame -> dial(film, frame, Dial.SLOPE)).toArray())
        .containsExactly(new double[] {0, 0.7, 1}, within(1e-9));
  }

  @Test
  void aCutShowsThePaletteAndInteriorAsIfTheyHadAlwaysBeenThere() {
    Film cued =
        Films.of(
            DIVE
                + "reuse=false; cue.1.time=3; cue.1.blend=0; cue.1.palette=ocean; cue.1.interior=red");
    assertThat(Films.render(cued, 29)).isEqualTo(Films.render(Films.of(DIVE, "reuse=false"), 29));
    assertThat(Films.render(cued, 30))
        .isEqualTo(
            Films.render(Films.of(DIVE, "reuse=false", "palette=ocean", "interior=red"), 30));
  }

  @Test
  void aCueThatCutsInOnAFadeMakesNoJump() {
    Film film =
        Films.of(
            DIVE
                + "cue.1.time=6; cue.1.blend=2; cue.1.palette=ocean; cue.2.time=7; cue.2.palette=forest",
            "fps=100");
    int[][] frames = Films.render(film, 699, 700, 701, 800);
    assertThat(Films.psnr(frames[0], frames[1])).isGreaterThan(35);
    assertThat(Films.psnr(frames[1], frames[2])).isGreaterThan(35);
    assertThat(Films.psnr(frames[2], frames[3])).isLessThan(25);
  }

  @ParameterizedTest
  @ValueSource(strings = {"palette=ocean", "stripes=0.8", "edges=1", "density=4"})
  void aCueChangesNoFrameBeforeIt(String change) {
    Film plain = Films.of(DIVE);
    Film cued = Films.of(DIVE + "cue.1.time=4; cue.1.blend=0; cue.1." + change);
    assertThat(new Fingerprints(cued).of(0, 40)).isEqualTo(new Fingerprints(plain).of(0, 40));
    assertThat(Films.render(cued, 39)).isEqualTo(Films.render(plain, 39));
    int[] frame = Films.render(cued, 41)[0];
    assertThat(frame).isNotEqualTo(Films.render(plain, 41)[0]);
    assertThat(Films.render(cued, 38, 39, 40, 41)[3]).isEqualTo(frame);
  }

  @Test
  void aTitleStaysForItsHoldAtItsPlace() {
    Needs.fonts();
    Film film =
        Films.of(
            "size=300x150; fps=10; zoom=9; re=0; k1.hold=8; k2.re=0; cue.1.time=2; cue.1.hold=4;"
                + "cue.1.caption=II; cue.1.caption.position=top-right; cue.1.caption.color=red; cue.1.caption.size=20");
    assertThat(IntStream.range(0, 80).filter(frame -> !film.shot(frame).texts().isEmpty()))
        .hasSize(39)
        .startsWith(21)
        .endsWith(59);
    int[] pixels = Films.render(film, 40)[0];
    assertThat(IntStream.range(0, pixels.length).filter(i -> pixels[i] == 0xff0000))
        .isNotEmpty()
        .allMatch(i -> i % 300 > 240 && i / 300 < 50);
  }

  @Test
  void afterAnEditToACueOnlyItsSegmentsAreRenderedAgain() throws IOException {
    Needs.fonts();
    Path preset =
        Files.writeString(
            folder.resolve("a.properties"),
            Renders.TINY + "cue.1.time=6.5\ncue.1.hold=1\ncue.1.caption=A\n");
    Path video = folder.resolve("a.mp4");
    render(preset, video);
    assertThat(run("render", preset, "-o", video, "--set", "cue.1.caption=B").succeeded().out())
        .contains("Reused 7 of 8");
    assertThat(video)
        .hasBinaryContent(render(preset, folder.resolve("b.mp4"), "--set", "cue.1.caption=B"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"reverse=true", "loop=true", "shutter=180", "bitrate=20k"})
  void partsJoinToTheSameBytes(String key) throws IOException {
    Path preset =
        Files.writeString(
            folder.resolve("a.properties"),
            Renders.TINY
                + Films.text(
                    key
                        + "; palette=dusk; rotation.add=sum(t); phase.add=sin(t); pace.add=progress; cue.1.time=7; cue.1.palette=ocean; cue.1.slope=1"));
    Path[] parts = {folder.resolve("1.mp4"), folder.resolve("2.mp4")};
    render(preset, parts[0], "--part", "1/2", "--threads", 1);
    render(preset, parts[1], "--part", "2/2", "--threads", 3);
    run("join", parts, "-o", folder.resolve("joined.mp4")).succeeded();
    assertThat(folder.resolve("joined.mp4"))
        .hasBinaryContent(render(preset, folder.resolve("whole.mp4")));
  }

  @Test
  void planShowsCuesAndColumns() throws IOException {
    Path preset =
        Files.writeString(
            folder.resolve("a.properties"),
            Renders.TINY
                + Films.text(
                    "palette=dusk; phase.add=t / 2; cue.4.keyframe=2; cue.4.palette=ocean"));
    assertThat(run("plan", preset).succeeded().out())
        .containsPattern("4 +4.00 +1 +palette = ocean");
    List<String> lines =
        run("plan", preset, "--csv", "--columns", "phase,t").succeeded().out().lines().toList();
    assertThat(lines.get(0)).endsWith(",baseline,phase,t");
    assertThat(lines.get(10)).endsWith(",1.5,3");
    assertThat(run("plan", preset, "--csv", "--columns", "fase").refusal()).contains("fase");
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = "=>",
      textBlock =
          """
      k1.zoom=1; k2.zoom=9; k2.time=3; speed=0.5 => speed has no effect, because the keyframes' times
      zoom=9; phase=0.5 => phase has no effect, because only a cyclic palette
      k1.zoom=1; k2.zoom=9; k2.time=3; duration=42 => frozen for the last 39 s
      k1.zoom=1; k2.zoom=9; k2.pace=2; duration=4 => keyframe.2.pace has no effect
      zoom=9; cue.1.time=99; cue.1.slope=1 => when the video ends
      zoom=9; light.add=t => light.add has no effect, because nothing is lit
      """)
  void aKeyWithoutEffectIsNamed(String preset, String warning) {
    assertThat(IdleKeys.of(Films.of(preset))).singleElement().asString().contains(warning);
  }
}
