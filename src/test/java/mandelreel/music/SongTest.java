package mandelreel.music;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import mandelreel.BadInputException;
import mandelreel.testing.Ffmpeg;
import mandelreel.testing.Fuzz;
import mandelreel.testing.Track;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SongTest {
  private static final Score.Keys AUTO =
      new Score.Keys(0, OptionalDouble.empty(), OptionalDouble.empty());

  @TempDir Path folder;
  private int files;

  private Song hear(Track track) throws IOException {
    return Song.of(track.write(folder.resolve(files++ + ".wav")));
  }

  @ParameterizedTest
  @CsvSource({
    "0, 120, 0, 0.5",
    "0.23, 84, 0, 0.5",
    "0, 140, 0, 0.667",
    "0, 100, 1.2, 0.5",
    "9.3, 128, 0, 0.6"
  })
  void beatsLieWithin30Milliseconds(double start, double bpm, double drift, double swing)
      throws IOException {
    Track track =
        new Track(30).drums(start, 30, t -> bpm + drift * t, swing, 0.6).tone(start, 30, 220, 0.05);
    assertThat(hear(track).beats())
        .containsExactly(track.beats().stream().mapToDouble(beat -> beat).toArray(), within(0.03));
  }

  @Test
  void aSongWithoutABeatGivesNoPulse() throws IOException {
    Track clicks = new Track(30);
    new Random(2).doubles(70, 0, 29).forEach(time -> clicks.noise(time, time + 0.03, 0.3));
    for (Track track :
        List.of(
            clicks,
            new Track(9),
            new Track(0.01),
            new Track(20).noise(0, 20, 0.2),
            new Track(20).tone(0, 20, 55, 0.5).tone(0, 20, 82.4, 0.3))) {
      Score score = new Score(hear(track), AUTO);
      assertThat(score.hasBeat()).isFalse();
      assertThat(IntStream.range(0, 900).mapToDouble(i -> score.pulse(i / 100.0)))
          .containsOnly(0.0);
    }
  }

  @Test
  void levelsRiseAtOnceAndFallInAQuarterSecond() throws IOException {
    Song song = hear(new Track(9).tone(1, 2, 70, 0.1).tone(4, 5, 900, 0.1).tone(7, 8, 6000, 0.1));
    Map.of(Level.BASS, 1, Level.MID, 4, Level.TREBLE, 7)
        .forEach(
            (level, start) -> {
              assertThat(song.level(level, start - 0.04)).isLessThan(0.05);
              assertThat(song.level(level, start + 0.03)).isGreaterThan(0.85);
              assertThat(song.level(level, start + 1.25)).isBetween(0.03, 0.2);
              assertThat(song.level(level, (start + 3.6) % 9)).isLessThan(0.05);
              assertThat(song.level(Level.LOUD, start + 0.5)).isGreaterThan(0.85);
            });
  }

  @Test
  void changesAreFoundOnTheirBeats() throws IOException {
    assertThat(
            hear(Track.song(48, 120)).changes().stream()
                .mapToDouble(Song.Change::seconds)
                .toArray())
        .containsExactly(new double[] {16, 32}, within(0.03));
    assertThat(hear(new Track(40).drums(0, 40, t -> 120, 0.5, 0.5)).changes()).isEmpty();
  }

  @Test
  void thePresetMayGiveTheTempoABeatAndAStart() throws IOException {
    Song song = hear(new Track(20).drums(0.3, 20, t -> 120, 0.5, 0.5));
    OptionalDouble auto = OptionalDouble.empty();
    Score silent = new Score(null, new Score.Keys(0, OptionalDouble.of(90), OptionalDouble.of(2)));
    assertThat(silent.beats(5)).isCloseTo(7.5, within(1e-9));
    assertThat(DoubleStream.of(2, 2.1, 2.3, 2.65).map(silent::pulse).map(pulse -> -pulse).toArray())
        .isSorted()
        .doesNotHaveDuplicates();
    assertThat(silent.pulse(2 / 3.0)).isCloseTo(1, within(1e-6));
    assertThat(silent.pulse(2.65)).isZero();
    assertThat(new Score(song, new Score.Keys(0, OptionalDouble.of(120), auto)).beats(5.3))
        .isCloseTo(10, within(0.05));
    assertThat(new Score(song, new Score.Keys(10.1, auto, auto)).beats(1.2))
        .isCloseTo(2, within(0.05));
    assertThat(new Score(song, new Score.Keys(0, auto, OptionalDouble.of(4.1))).pulse(6.13))
        .isGreaterThan(0.6);
  }

  @ParameterizedTest
  @CsvSource({
    "mp3, -ac 2",
    "mp3, -ar 22050",
    "m4a, -ac 2",
    "wav, -c:a pcm_f32le -ar 48000",
    "wav, -c:a pcm_s24le -ac 6",
    "ogg, -ac 2"
  })
  void everyFormatSoundsAlike(String extension, String options) throws IOException {
    Track track = new Track(10).drums(0.4, 10, t -> 110, 0.5, 0.5);
    Path other = folder.resolve("other." + extension);
    Ffmpeg.run(
        "ffmpeg", "-v error -i " + track.write(folder.resolve("a.wav")) + " " + options, other, "");
    assertThat(Song.of(other).beats())
        .containsExactly(track.beats().stream().mapToDouble(beat -> beat).toArray(), within(0.03));
    assertThat(SoundLength.of(other)).isCloseTo(10, within(0.03));
  }

  @Test
  @Timeout(value = 60, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
  void aacWithNoiseAndItsHighestValuesShiftsNoBeat() throws IOException {
    Path wav = Track.song(30, 128).write(folder.resolve("a.wav"));
    Path m4a = folder.resolve("a.m4a");
    Ffmpeg.run("ffmpeg", "-v error -i " + wav + " -ac 2 -b:a 192k", m4a, "");

    assertThat(Song.of(m4a).beats()).containsExactly(Song.of(wav).beats(), within(0.015));
  }

  /** Their tempos are those of the MIDI files beside them. */
  @ParameterizedTest
  @CsvSource({
    "armygeddon, 170",
    "chaos_god, 170",
    "mutilated_mime, 180",
    "internal_degeneration, 190"
  })
  void realSongsHaveTheirTempoOrHalfOfIt(String name, double bpm) throws IOException {
    Path song = Path.of("/usr/share/games/fretsonfire/data/songs/muldjord", name);
    assumeTrue(Files.isDirectory(song), "Debian's fretsonfire-songs-muldjord is not installed");
    Path mixed = folder.resolve("mixed.wav");
    Ffmpeg.run(
        "ffmpeg",
        "-v error -i "
            + song.resolve("song.ogg")
            + " -i "
            + song.resolve("guitar.ogg")
            + " -filter_complex amix",
        mixed,
        "");
    double tempo = new Score(Song.of(mixed), AUTO).tempo();
    assertThat(tempo < 120 ? 2 * tempo : tempo).isCloseTo(bpm, within(1.0));
  }

  @Test
  void aDamagedWavIsHeardOrRefused() throws IOException {
    byte[] whole =
        Files.readAllBytes(new Track(0.02).noise(0, 1, 0.2).write(folder.resolve("a.wav")));
    Fuzz.run(
        150,
        random -> {
          try {
            return Song.of(
                        Files.write(folder.resolve(files++ + ".wav"), Fuzz.damage(whole, random)))
                    .seconds()
                > 0;
          } catch (BadInputException refused) {
            return false;
          }
        });
  }
}
