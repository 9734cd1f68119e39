package mandelreel;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import mandelreel.preset.Presets;
import mandelreel.testing.Needs;
import mandelreel.testing.Renders;
import mandelreel.testing.Track;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Follows the manual: reads its presets, runs its commands in order, and follows its links. */
@DisabledOnOs(value = OS.WINDOWS, disabledReason = "the examples are for a Unix shell")
class DocsIT {
  private static final Pattern BLOCK = Pattern.compile("(?ms)^```(\\w*)\\n(.*?)^```");
  private static final Pattern LINK = Pattern.compile("\\]\\(([^)#]*)(?:#([^)]*))?\\)");

  /** These need a cluster or a player, run until they are stopped, or are this build itself. */
  private static final Pattern NOT_RUN =
      Pattern.compile("(?m)^(mvn|mpv|spark-submit|\\.ci/run)|(?i:sbatch)|parallel| studio");

  /** The jar, with every picture made tiny. */
  private static final String STAND_IN =
      """
      #!/bin/sh
      case $1 in
        render | preview | plan) set -- "$@" --set size=64x36 --set fps=1 --set antialias=1 ;;
      esac
      exec "$JAVA" -XX:+UseSerialGC -XX:FreqInlineSize=80 -jar "$JAR" "$@"
      """;

  @TempDir Path folder;

  static List<Path> pages() throws IOException {
    try (Stream<Path> docs = Files.list(Path.of("docs"))) {
      return Stream.concat(
              Stream.of(Path.of("README.md"), Path.of("CONTRIBUTING.md")), docs.sorted())
          .filter(file -> file.toString().endsWith(".md"))
          .toList();
    }
  }

  @ParameterizedTest
  @MethodSource("pages")
  void examplesRun(Path page) throws Exception {
    layOutWhatAReaderHas();
    for (MatchResult block : BLOCK.matcher(Files.readString(page)).results().toList()) {
      String text = block.group(2);
      switch (block.group(1)) {
        case "properties" -> keepPreset(text);
        case "sh" -> runShell(text);
        case "java" ->
            assertThat(Files.readString(Path.of("src/test/resources/api-user/Example.java")))
                .containsIgnoringWhitespaces(text);
        default -> assertThat(block.group(1)).isEmpty();
      }
    }
  }

  @ParameterizedTest
  @MethodSource("pages")
  void linksLeadSomewhere(Path page) throws IOException {
    for (MatchResult link : LINK.matcher(Files.readString(page)).results().toList()) {
      Path target = link.group(1).isEmpty() ? page : page.resolveSibling(link.group(1));
      assertThat(target).exists();
      if (link.group(2) != null) {
        assertThat(target).content().containsIgnoringCase("# " + link.group(2).replace('-', ' '));
      }
    }
  }

  /**
   * Stand-ins play Slurm: the time limit's signal comes amid the render, and a requeue kills it.
   */
  @Test
  void theSlurmScriptRequeuesItsOwnTaskAtTheTimeLimitAndOtherwiseEndsAsTheRenderDid()
      throws Exception {
    Needs.program("bash");
    String script =
        BLOCK
            .matcher(Files.readString(Path.of("docs/many-machines.md")))
            .results()
            .map(block -> block.group(2))
            .filter(text -> text.contains("#SBATCH"))
            .findFirst()
            .orElseThrow();
    assertThat(script).contains("--signal=B:USR1@", "--requeue");
    program("scontrol", "echo \"scontrol $*\"; kill \"$(cat pid)\"");
    ProcessBuilder task = new ProcessBuilder("bash", "-c", script).directory(folder.toFile());
    task.environment().merge("PATH", "" + folder, (rest, own) -> own + File.pathSeparator + rest);
    task.environment()
        .putAll(
            Map.of(
                "SLURM_ARRAY_JOB_ID",
                "77",
                "SLURM_ARRAY_TASK_ID",
                "3",
                "SLURM_ARRAY_TASK_COUNT",
                "8"));

    program("java", "echo $$ > pid; kill -USR1 $PPID; exec sleep 60");
    Renders.Result limited = Renders.finish(task);
    assertThat(limited.out()).isEqualTo("scontrol requeue 77_3\n");
    assertThat(limited.code()).isNotZero();

    program("java", "echo \"$*\"");
    assertThat(Renders.finish(task).succeeded().out()).contains("--part 3/8");
    program("java", "exit 2");
    assertThat(Renders.finish(task).code()).isEqualTo(2);
  }

  private void program(String name, String commands) throws IOException {
    Path file = Files.writeString(folder.resolve(name), "#!/bin/sh\n" + commands + "\n");
    assertThat(file.toFile().setExecutable(true)).isTrue();
  }

  private void layOutWhatAReaderHas() throws IOException {
    assertThat(
            Files.writeString(folder.resolve("mandelreel"), STAND_IN).toFile().setExecutable(true))
        .isTrue();
    for (String name : List.of("dive.properties", "my.properties")) {
      Files.writeString(folder.resolve(name), "re = -1.76\nzoom = 30\n");
    }
    Renders.render(
        folder.resolve("dive.properties"), folder.resolve("dive.mp4"), "--set", "size=64x36");
    Track.song(18, 120).write(folder.resolve("song.wav"));
    Files.writeString(folder.resolve("place.kfr"), "Re: -1.76\nIm: 0\nZoom: 1E2\nIterations: 99\n");
    Files.writeString(
        folder.resolve("fractint.par"),
        "Whole { center-mag=0/0/1 }\nFilament { center-mag=0/1/50 }\n");
  }

  /** A first line that names a file says to save the preset so. */
  private void keepPreset(String text) throws IOException {
    if (text.matches("(?s).*(caption|overlay).*")) {
      Needs.fonts();
    }
    assertThat(Presets.parse(text, folder.resolve("example.properties"), List.of()).keyframes())
        .isNotEmpty();
    if (text.matches("(?s)# \\w+\\.properties\\n.*")) {
      Files.writeString(folder.resolve(text.substring(2, text.indexOf('\n'))), text);
    }
  }

  private void runShell(String commands) throws Exception {
    if (NOT_RUN.matcher(commands).find()) {
      return;
    }
    if (commands.contains("ffmpeg")) {
      Needs.program("ffmpeg");
    }
    ProcessBuilder shell = new ProcessBuilder("sh", "-ec", commands).directory(folder.toFile());
    shell.environment().merge("PATH", "" + folder, (rest, own) -> own + File.pathSeparator + rest);
    shell.environment().put("JAVA", System.getProperty("java.home") + "/bin/java");
    shell.environment().put("JAR", Path.of("target/mandelreel.jar").toAbsolutePath().toString());
    Renders.Result result = Renders.finish(shell);
    assertThat(result.code()).as("%s%s", commands, result.err()).isZero();
  }
}
