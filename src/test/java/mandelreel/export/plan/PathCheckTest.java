package mandelreel.export.plan;

import static mandelreel.testing.Films.SEA;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import mandelreel.cli.Main;
import mandelreel.export.plan.Warning.Kind;
import mandelreel.export.schedule.FrameRange;
import mandelreel.export.schedule.Job;
import mandelreel.export.schedule.Progress;
import mandelreel.preset.ShippedPresets;
import mandelreel.testing.Films;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class PathCheckTest {
  private static final String TOO_FEW_DIGITS = SEA + "zoom=1e40";

  @TempDir private Path folder;

  static Stream<String> goodPaths() {
    return Stream.concat(
        ShippedPresets.names().stream(),
        Stream.of(
            SEA + "zoom=1e12",
            // Points exactly on the boundary have detail at every depth, however few their digits.
            "re=0; im=1; zoom=1e300",
            "re=-2; im=0; k1.zoom=1e-5; k2.zoom=1e30",
            "re=-1.99977404520154765265682278358; im=0; zoom=1e24",
            // A quick pan across the main cardioid.
            "zoom=5; im=0; k1.re=-0.75; k2.re=0.25; duration=1.5"));
  }

  @ParameterizedTest
  @MethodSource("goodPaths")
  void aGoodPathGetsNoWarning(String path) {
    assertThat(check(path)).isEmpty();
  }

  @Test
  void aDivePastItsDigitsIsBlankAndTheRemedyHolds() {
    Warning warning = only(TOO_FEW_DIGITS, Kind.BLANK);
    assertThat(warning.from()).isCloseTo(56, within(1.0));
    assertThat(warning.origin().line()).isEqualTo(3);
    assertThat(warning.cause()).contains("to the end (58% of the video)", "15 decimals");
    assertThat(check(SEA + "zoom=" + number(warning, "stop at zoom "))).isEmpty();
  }

  @Test
  void aDiveIntoTheCardioidEndsInside() {
    Warning warning = only("re=-0.1; im=0.1; k1.zoom=1; k2.zoom=1024; ease=linear", Kind.INSIDE);
    // By the cardioid's equation, it holds the 16:9 view around this point from zoom 2 or 3 on.
    assertThat(warning.from()).isBetween(0.8, 1.9);
    assertThat(warning.to()).isEqualTo(10);
  }

  @Test
  void aLowLimitIsToldFromTheInsideAndTheRemedyHolds() {
    Warning warning = only(SEA + "zoom=1e12; iterations=300", Kind.LIMIT_TOO_LOW);
    assertThat(warning.origin().line()).isEqualTo(4);
    assertThat(check(SEA + "zoom=1e12; iterations=" + number(warning, "about "))).isEmpty();
    only(SEA + "k1.zoom=1e12; k1.iterations=300", Kind.LIMIT_TOO_LOW);
    only("re=-0.1; im=0.1; zoom=1e3; iterations=300", Kind.INSIDE);
  }

  @Test
  void aBlankStretchInTheMiddleHasAnEnd() {
    Warning warning = only(SEA + "k1.zoom=1e12; k2.zoom=1e20; k3.zoom=1e12", Kind.BLANK);
    double length = Films.of(SEA + "k1.zoom=1e12; k2.zoom=1e20; k3.zoom=1e12").frames() / 30.0;
    assertThat(warning.to()).isCloseTo(length - warning.from(), within(0.6));
  }

  @Test
  void onlyTheRangeCounts() {
    try (Job job = job(TOO_FEW_DIGITS)) {
      assertThat(PathCheck.of(job, new FrameRange(0, 1500))).isEmpty();
      assertThat(PathCheck.of(job, new FrameRange(3000, 3003)))
          .singleElement()
          .extracting(Warning::from, Warning::to)
          .containsExactly(100.0, 100.1);
    }
  }

  @Test
  void commandsWarnAndSucceed() throws IOException {
    Path blind = Files.writeString(folder.resolve("blind.properties"), Films.text(TOO_FEW_DIGITS));
    Path empty = Files.writeString(folder.resolve("empty.properties"), "# nothing\n");
    Path video = folder.resolve("a.y4m");
    assertThat(errors("plan", blind, "--csv", "--set", "fps=0.1"))
        .startsWith("warning: " + blind + ":3: from 60 s");
    assertThat(errors("render", blind, "--from", 100, "--to", 100.1, "-o", video))
        .startsWith("warning: " + blind + ":3: from 100 s");
    assertThat(errors("render", empty, "--to", 0.1, "-o", video))
        .startsWith("warning: " + empty + ": the preset is empty");
    assertThat(errors("render", empty, "--set", "zoom=1", "--to", 0.1, "-o", video)).isEmpty();
  }

  private static String errors(Object... args) {
    StringWriter err = new StringWriter();
    String[] words =
        Stream.concat(Stream.of(args), Stream.of("--quiet", "--set", "size=32x18"))
            .map(Object::toString)
            .toArray(String[]::new);
    assertThat(Main.run(new PrintWriter(new StringWriter()), new PrintWriter(err), words)).isZero();
    return err.toString().stripLeading();
  }

  private static String number(Warning warning, String before) {
    return warning.remedy().replaceFirst(".*" + before + "([\\d.e]+).*", "$1");
  }

  private static Warning only(String path, Kind kind) {
    List<Warning> warnings = check(path);
    assertThat(warnings).extracting(Warning::kind).containsExactly(kind);
    return warnings.get(0);
  }

  private static List<Warning> check(String path) {
    try (Job job = job(path)) {
      return PathCheck.of(job, new FrameRange(0, job.film().frames()));
    }
  }

  private static Job job(String path) {
    return new Job(Films.of(path).preset(), 1, Progress.SILENT);
  }
}
