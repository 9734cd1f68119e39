package mandelreel;

import static mandelreel.testing.Renders.finish;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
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
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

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
    assertThat(
            run(java(), "-Dmandelreel.scalar=true", "-jar", JAR, SMALL_CLASSIC).succeeded().err())
        .doesNotContain("plain loops");
    byte[] withoutVectors = takeVideo();

    assertThat(videos).isNotEmpty().allSatisfy(it -> assertThat(it).isEqualTo(withoutVectors));
    assertThat(home.resolve("licenses/JCodec.txt")).content().contains("Redistribution");
    assertThat(home.resolve("mandelreel.cmd")).isNotEmptyFile();
    assertThat(home.resolve("presets/classic.properties")).isNotEmptyFile();
    assertThat(home.resolve("mandelreel-completion.bash")).content().contains("--draft", "studio");
  }

  @Test
  void aBareJarLoadsTheVectorKernelWithoutAWarning() throws Exception {
    for (Path jdk : jdks()) {
      Result result =
          run(jdk.resolve("bin/java"), "-verbose:class", "-jar", JAR, SMALL_CLASSIC, "--quiet");

      assertThat(result.succeeded().out()).contains("jdk.incubator.vector.DoubleVector");
      assertThat(result.err()).isEmpty();
      assertThat(takeVideo()).isNotEmpty();
    }
  }

  @Test
  void aJvmThatCannotCompileVectorsTakesThePlainLoopsAndSaysSo() throws Exception {
    for (String flag : List.of("-XX:TieredStopAtLevel=1", "-XX:-EnableVectorSupport")) {
      Result result =
          run(
              java(),
              "-XX:+UnlockExperimentalVMOptions",
              flag,
              "-verbose:class",
              "-jar",
              JAR,
              SMALL_CLASSIC,
              "--quiet");

      assertThat(result.succeeded().out()).doesNotContain("jdk.incubator.vector");
      assertThat(result.err()).containsOnlyOnce("plain loops").contains("optimizing compiler");
      assertThat(takeVideo()).isNotEmpty();
    }
  }

  @Test
  void aLongVideoFitsASmallHeapOnManyThreadsAndALargeJobIsRefused() throws Exception {
    Object[] small = {java(), "-Xmx40m", "-jar", JAR};

    run(small, "render", "tour", "--set", "size=320x180", "--threads", 64).succeeded();
    assertThat(run(small, "preview", "classic", "--set", "size=8k").refusal()).contains("heap");
  }

  @Test
  void everyLibraryInTheJarHasItsLicenseThere() throws IOException {
    try (FileSystem jar = FileSystems.newFileSystem(JAR);
        Stream<Path> files = Files.walk(jar.getPath(""))) {
      List<String> folders = new ArrayList<>(List.of("mandelreel"));
      for (String line : Files.readAllLines(jar.getPath("META-INF/licenses/README.txt"))) {
        String[] columns = line.split("  +", -1);
        if (columns.length == 3 && line.endsWith(".txt")) {
          folders.add(columns[1]);
          assertThat(jar.getPath("META-INF/licenses", line.substring(line.lastIndexOf(' ') + 1)))
              .isNotEmptyFile();
        }
      }
      assertThat(files.map(Path::toString).filter(name -> name.endsWith(".class")))
          .isNotEmpty()
          .allMatch(name -> folders.stream().anyMatch(name::startsWith));
    }
  }

  /**
   * The shell makes the names from octal escapes, so that this JVM's own locale does not matter.
   */
  @ParameterizedTest
  @ValueSource(strings = {"LC_ALL=C", "LANG=xx_XX.UTF-8"})
  @EnabledOnOs(value = OS.LINUX, disabledReason = "elsewhere Java does not follow the locale")
  void withoutAUsableLocaleTheLauncherCopesAndTheBareJarSaysWhy(String locale) throws Exception {
    Files.copy(Path.of("mandelreel"), folder.resolve("mandelreel"));
    Files.copy(JAR, folder.resolve("mandelreel.jar"));
    String start = "unset LC_ALL LC_CTYPE; export " + locale + "; e=$(printf '\\303\\251'); ";
    String inFolder = start + "mkdir -p home/Vid${e}os; cd home/Vid*; ";
    String preview = " preview overview --set size=8x8 --set title=Caf";
    String bare = "'" + java() + "' -jar '" + JAR + "'";
    try {
      assertThat(run("sh", "-ec", inFolder + bare + preview).refusal()).contains("Vid??os", locale);
      assertThat(run("sh", "-ec", start + bare + preview + "$e").refusal())
          .contains("Caf??", locale);

      String launcher = "sh ../../mandelreel";
      String commands = launcher + preview + "$e; " + launcher + " import out/overview.png; ls ..";
      assertThat(run("sh", "-ec", inFolder + commands).succeeded().out())
          .contains("Café")
          .endsWith("\nVidéos\n")
          .containsOnlyOnce("Vid");
    } finally {
      run("rm", "-r", "home");
    }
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
    Result example = run(java(), "-cp", "target/classes" + File.pathSeparator + JAR, "Example");
    assertThat(example.succeeded().err()).containsOnlyOnce("cannot use the Vector API");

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
