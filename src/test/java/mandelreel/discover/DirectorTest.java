package mandelreel.discover;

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
import mandelreel.escape.Samplers;
import mandelreel.export.plan.IdleKeys;
import mandelreel.film.Film;
import mandelreel.film.TimedCue;
import mandelreel.frame.Fingerprints;
import mandelreel.preset.Presets;
import mandelreel.testing.Ffmpeg;
import mandelreel.testing.Films;
import mandelreel.testing.Renders;
import mandelreel.testing.Track;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DirectorTest {
  @TempDir Path folder;

  private Path direct(Track track, Object... more) throws IOException {
    Path preset = folder.resolve("mine.properties");
    run(
            "discover",
            "--music",
            track.write(folder.resolve("song.wav")),
            "--seed",
            1,
            "-o",
            preset,
            "--force",
            more)
        .succeeded();
    return preset;
  }

  private static Film film(Path preset, String... overrides) {
    return new Film(Presets.load(preset, List.of(overrides)), new Samplers());
  }

  private static double speed(Film film, int from, int to) {
    return (film.view(30 * to).log2Zoom() - film.view(30 * from).log2Zoom()) / (to - from);
  }

  @Test
  void theDiveFollowsTheSongAndEndsWithIt() throws IOException {
    Path preset = direct(Track.song(48, 120));
    Film film = film(preset);

    assertThat(preset)
        .content()
        .contains("audio = song.wav\n")
        .doesNotContainPattern("keyframe.\\d+.time");
    assertThat(film.frames()).isEqualTo(48 * 30);
    assertThat(speed(film, 18, 30))
        .isGreaterThan(1.8 * Math.max(speed(film, 4, 14), speed(film, 34, 44)));
    assertThat(film.cues().stream().mapToDouble(TimedCue::start).toArray())
        .containsExactly(new double[] {16, 32}, within(0.03));
    assertThat(film.cues())
        .allMatch(timed -> timed.cue().palette() != null && timed.cue().blend() < 0.5);
    assertThat(new double[] {film.camera().arrival(1), film.camera().arrival(2)})
        .containsExactly(new double[] {16, 32}, within(0.1));
    assertThat(IdleKeys.of(film)).isEmpty();
    assertThat(run("plan", preset, "--set", "size=32x18").succeeded().out())
        .contains("Tempo: 120 bpm", "changes at 16.0");
    assertThat(film(preset, "duration=20").camera().idleAtEnd()).isZero();
  }

  @Test
  void aFastSongPulsesAtMostThreeTimesASecond() throws IOException {
    Film film = film(direct(Track.song(18, 200), "--set", "bpm=200", "--set", "look=plain"));
    double[] bloom =
        IntStream.range(0, film.frames())
            .mapToDouble(frame -> film.style(film.playhead(frame)).get(Dial.BLOOM))
            .toArray();
    assertThat(
            IntStream.range(1, bloom.length).filter(i -> bloom[i] > 0 && bloom[i - 1] == 0).count())
        .isBetween(28L, 30L);
  }

  @Test
  void aSongWithoutABeatIsNamed() throws IOException {
    Path song = new Track(12).noise(0, 12, 0.1).write(folder.resolve("hiss.wav"));
    Renders.Result result = run("discover", "--music", song, "--seed", 2).succeeded();
    assertThat(result.err()).contains("No beat was found");
    assertThat(result.out()).doesNotContain("beat");
    assertThat(IdleKeys.of(Films.of("slope.add=beat", "audio=" + song)))
        .singleElement()
        .asString()
        .contains("no beat was found");
  }

  @Test
  void theSongEntersTheFingerprintsAndPartsStillJoin() throws IOException {
    Path song = Track.song(16, 120).write(folder.resolve("song.wav"));
    Ffmpeg.run("ffmpeg", "-v error -i " + song, folder.resolve("song.m4a"), "");
    Path preset =
        Files.writeString(
            folder.resolve("a.properties"),
            Renders.TINY
                + Films.text(
                    "audio=song.m4a; audio.start=0.7; pace.add=loud; slope.add=beat; bitrate=20k"));
    assertThat(new Fingerprints(film(preset)).of(0, 6))
        .isNotEqualTo(new Fingerprints(film(preset, "audio.start=6")).of(0, 6));

    Path[] parts = {folder.resolve("1.mp4"), folder.resolve("2.mp4")};
    render(preset, parts[0], "--part", "1/2");
    render(preset, parts[1], "--part", "2/2");
    run("join", parts, "-o", folder.resolve("joined.mp4")).succeeded();
    assertThat(folder.resolve("joined.mp4"))
        .hasBinaryContent(render(preset, folder.resolve("whole.mp4")));
  }

  @Test
  void aReversedVideoStillHearsTheSongForwards() throws IOException {
    Path song = new Track(4).tone(0, 1, 440, 0.5).write(folder.resolve("song.wav"));
    Film film = Films.of("zoom=9; reverse=true; slope.add=loud", "audio=" + song, "duration=audio");
    assertThat(film.style(film.playhead(15)).get(Dial.SLOPE)).isGreaterThan(0.9);
    assertThat(film.style(film.playhead(105)).get(Dial.SLOPE)).isLessThan(0.01);
  }
}
