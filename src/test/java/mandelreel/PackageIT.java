package mandelreel;

import static mandelreel.testing.Renders.finish;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import mandelreel.testing.Needs;
import mandelreel.testing.Renders.Result;
import mandelreel.testing.Words;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** The product as people get it: a clone, the archive, the bare jar, and a library. */
@DisabledOnOs(value = OS.WINDOWS, disabledReason = "runs the shell launcher")
class PackageIT {
  private static final Path JAR = Path.of("target", "mandelreel.jar").toAbsolutePath();
  private static final List<String> SMALL_CLASSIC =
      List.of("render", "classic", "--set", "size=160x90", "--set", "fps=10");

  @TempDir Path folder;

  @Test
  void aCloneBuildsItselfWhenNeededAndRunsFromAnyFolder() throws Exception {
    Needs.program("git");
    Needs.that(Files.exists(Path.of(".git")), "this is not a git checkout");
    Path clone = folder.resolve("my clone");
    run("git", "clone", "--quiet", Path.of("").toAbsolutePath().toUri(), clone).succeeded();
    Path link = Files.createSymbolicLink(folder.resolve("link"), clone.resolve("mandelreel"));

    assertThat(run(link, SMALL_CLASSIC).succeeded().err()).contains("Building");
    assertThat(folder.resolve("out/classic.mp4")).isNotEmptyFile();
    assertThat(run(link, "presets").succeeded().err()).isEmpty();
    Path added = Files.writeString(clone.resolve("presets/added.properties"), "# New.\n");
    Files.setLastModifiedTime(added, FileTime.fromMillis(System.currentTimeMillis() + 1000));
    assertThat(run(link, "presets").succeeded().out()).contains("added");
  }

  @Test
  void theArchiveAloneRendersTheSameBytesOnEveryJdk() throws Exception {
    Needs.program("tar");
    Path unpacked = Files.createDirectory(folder.resolve("my tools"));
    run("tar", "xzf", JAR.resolveSibling("mandelreel.tar.gz"), "-C", unpacked).succeeded();
    Path home = unpacked.resolve("mandelreel");
    List<byte[]> videos = new ArrayList<>();
    for (Path jdk : jdks()) {
      ProcessBuilder launcher = command(home.resolve("mandelreel"), SMALL_CLASSIC, "--quiet");
      launcher.environment().put("JAVA_HOME", jdk.toString());

      assertThat(finish(launcher).succeeded().err()).isEmpty();
      videos.add(takeVideo());
    }
    run(java(), "-Dmandelreel.scalar=true", "-jar", JAR, SMALL_CLASSIC).succeeded();
    byte[] withoutVectors = takeVideo();

    assertThat(videos).isNotEmpty().allSatisfy(it -> assertThat(it).isEqualTo(withoutVectors));
    assertThat(home.resolve("mandelreel.cmd")).isNotEmptyFile();
    assertThat(home.resolve("presets/classic.properties")).isNotEmptyFile();
    assertThat(home.resolve("mandelreel-completion.bash")).content().contains("--draft", "studio");
  }

  @Test
  void aBareJarLoadsTheVectorKernelWithoutAWarning() throws Exception {
    for (Path jdk : jdks()) {
      Object[] preview = {"preview", "classic", "--set", "size=64x36", "--quiet"};
      Result result = run(jdk.resolve("bin/java"), "-verbose:class", "-jar", JAR, preview);

      assertThat(result.succeeded().out()).contains("jdk.incubator.vector.DoubleVector");
      assertThat(result.err()).isEmpty();
    }
  }

  @Test
  void aLongVideoFitsASmallHeapOnManyThreadsAndALargeJobIsRefused() throws Exception {
    Object[] small = {java(), "-Xmx40m", "-jar", JAR};

    run(small, "render", "tour", "--set", "size=320x180", "--threads", 64).succeeded();
    assertThat(run(small, "preview", "classic", "--set", "size=8k").refusal()).contains("heap");
  }

  @Test
  void fontsAreNeededOnlyForText() throws Exception {
    Needs.that(OS.LINUX.isCurrentOs(), "fonts are hidden through fontconfig");
    Path noFonts = Files.writeString(folder.resolve("fonts.conf"), "<fontconfig/>");
    ProcessBuilder sheet =
        command(java(), "-Duser.home=" + folder, "-jar", JAR, "preview", "gray", "--sheet");
    sheet.environment().put("FONTCONFIG_FILE", noFonts.toString());

    finish(sheet).succeeded();
    sheet.command().addAll(List.of("--set", "overlay=Hello"));
    assertThat(finish(sheet).refusal()).contains("overlay needs a font").doesNotContain("\tat ");
  }

  @Test
  void anotherMavenProjectRendersThroughTheApi() throws Exception {
    Path project = Path.of(getClass().getResource("/api-user").toURI());
    Path sources = Files.createDirectories(folder.resolve("src/main/java"));
    Files.copy(project.resolve("pom.xml"), folder.resolve("pom.xml"));
    Files.copy(project.resolve("Example.java"), sources.resolve("Example.java"));

    run(Needs.program("mvn"), "--batch-mode", "-Dmandelreel.jar=" + JAR, "compile").succeeded();
    run(java(), "-cp", "target/classes" + File.pathSeparator + JAR, "Example").succeeded();

    assertThat(folder.resolve("example.mp4")).isNotEmptyFile();
    assertThat(folder.resolve("example.png")).isNotEmptyFile();
  }

  private byte[] takeVideo() throws IOException {
    Path video = folder.resolve("out/classic.mp4");
    byte[] bytes = Files.readAllBytes(video);
    Files.delete(video);
    return bytes;
  }

  /** This JDK, and any other from 17 on that is installed beside it. */
  private static List<Path> jdks() throws IOException {
    List<Path> jdks = new ArrayList<>();
    try (Stream<Path> siblings = Files.list(Path.of(System.getProperty("java.home")).getParent())) {
      for (Path home : siblings.toList()) {
        Path release = home.resolve("release");
        if (Files.isRegularFile(release)
            && Files.readString(release).matches("(?s).*JAVA_VERSION=\"(1[7-9]|[2-9]\\d).*")) {
          jdks.add(home.toRealPath());
        }
      }
    }
    return jdks.stream().distinct().toList();
  }

  private static Path java() {
    return Path.of(System.getProperty("java.home"), "bin", "java");
  }

  private Result run(Object... words) throws IOException, InterruptedException {
    return finish(command(words));
  }

  private ProcessBuilder command(Object... words) {
    return new ProcessBuilder(Words.of(words)).directory(folder.toFile());
  }
}
