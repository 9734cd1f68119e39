package mandelreel.cluster;

import static mandelreel.testing.Renders.names;
import static mandelreel.testing.Renders.render;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.zip.ZipFile;
import mandelreel.testing.Ffmpeg;
import mandelreel.testing.Renders;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.EnabledForJreRange;
import org.junit.jupiter.api.condition.JRE;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** Submits the packaged jar to a Spark that is put together from Maven's jars, on loopback. */
@DisabledOnOs(value = OS.WINDOWS, disabledReason = "Hadoop needs native helpers there")
class SparkIT {
  private static final String OWN_LIMIT = "Spark 4.1 itself runs on Java 17 and 21 only";
  private static final Path JAR = Path.of("target", "mandelreel.jar").toAbsolutePath();

  @TempDir Path home;
  @TempDir Path folder;
  private Path out;
  private Path preset;

  @BeforeEach
  void installSpark() throws IOException {
    Path jars = Files.createDirectory(home.resolve("jars"));
    Files.createFile(home.resolve("RELEASE"));
    int count = 0;
    for (String entry : System.getProperty("java.class.path").split(File.pathSeparator, -1)) {
      String name = new File(entry).getName();
      if (name.endsWith(".jar") && !name.matches("(mandelreel|jcodec|picocli|tomlj).*")) {
        Files.createSymbolicLink(jars.resolve(count++ + name), Path.of(entry).toAbsolutePath());
      }
    }
    out = Files.createDirectory(folder.resolve("out"));
    preset = folder.resolve("p.properties");
    Files.writeString(folder.resolve("p.map"), "0 0 40\n255 200 0\n9 90 9\n");
  }

  /** JUnit would warn of each link. */
  @AfterEach
  void uninstallSpark() throws IOException {
    for (String name : names(home.resolve("jars"))) {
      Files.delete(home.resolve("jars").resolve(name));
    }
  }

  @Test
  @EnabledForJreRange(max = JRE.JAVA_21, disabledReason = OWN_LIMIT)
  void losingAnExecutorChangesNoByte() throws Exception {
    String text = Renders.TINY.replace("time = 16", "time = 300").replace("sensitivity = 40", "");
    Files.writeString(preset, text + "palette = p.map\n");
    Path video = out.resolve("v.mp4");
    String executorFlags = "-Dmandelreel.scalar=true -XX:TieredStopAtLevel=1 -XX:+UseSerialGC";

    Process driver =
        submit("local-cluster[2,1,512]", video, "spark.executor.extraJavaOptions=" + executorFlags);
    String log;
    try {
      Renders.await(driver, () -> Renders.segmentsBeside(video) >= 10);
      driver.children().filter(this::isRendering).findFirst().orElseThrow().destroyForcibly();
    } finally {
      log = finish(driver);
    }

    assertThat(log).contains("Lost executor", "Lost task", "runs without the Vector API");
    assertThat(video).hasBinaryContent(render(preset, folder.resolve("local.mp4")));
    assertThat(names(out)).containsExactly("v.mp4");
  }

  @Test
  @EnabledForJreRange(max = JRE.JAVA_21, disabledReason = OWN_LIMIT)
  void anotherFileSystemGetsTheVideoAndLendsItsPreviousOne() throws Exception {
    String text = Renders.TINY + "formula = burning-ship, mandelbrot\nlook = lacquer\n";
    Files.writeString(preset, text);
    render(preset, out.resolve("v.mp4"));
    Ffmpeg.beeps(folder.resolve("song.mp3"), 44100, 20);
    Files.writeString(
        preset,
        text.replace("5.zoom = 8", "5.zoom = 9") + "audio = song.mp3\nedges.add = loud * (t > 13)");
    String mount = "spark.hadoop.fs.viewfs.mounttable.farm.link./videos=" + out.toUri();

    String log = finish(submit("local[2]", "viewfs://farm/videos/v.mp4", mount));

    assertThat(log).contains("segments from the previous video").doesNotContain("Vector API");
    assertThat(out.resolve("v.mp4")).hasBinaryContent(render(preset, folder.resolve("local.mp4")));
    assertThat(out.resolve("v.mp4.work")).doesNotExist();
  }

  @Test
  @EnabledForJreRange(max = JRE.JAVA_21, disabledReason = OWN_LIMIT)
  void executorsEncodeWithFfmpegToo() throws Exception {
    Ffmpeg.beeps(folder.resolve("song.wav"), 48000, 20);
    Files.writeString(preset, Renders.TINY + "audio = song.wav\n");

    finish(submit("local[2]", out.resolve("v.webm"), "spark.ui.enabled=false"));

    assertThat(out.resolve("v.webm"))
        .hasBinaryContent(render(preset, folder.resolve("local.webm")));
  }

  @Test
  void theJarHoldsNoSparkAndSaysHowToGetIt() throws Exception {
    try (ZipFile jar = new ZipFile(JAR.toFile())) {
      assertThat(jar.stream()).noneMatch(entry -> entry.getName().matches("(org/apache|scala)/.*"));
    }
    ProcessBuilder alone = Renders.java(folder, "-jar", JAR, "render", "overview", "--spark");

    assertThat(Renders.finish(alone).refusal()).contains("spark-submit");
  }

  /** Whether a process is an executor that has been given a task of the second stage. */
  private boolean isRendering(ProcessHandle child) {
    List<String> arguments = List.of(child.info().arguments().orElse(new String[0]));
    int flag = arguments.indexOf("--executor-id");
    return flag >= 0
        && log()
            .lines()
            .filter(line -> line.contains("Starting task") && line.contains("stage 1.0"))
            .anyMatch(line -> line.contains("executor " + arguments.get(flag + 1) + ","));
  }

  private String log() {
    try {
      return Files.readString(home.resolve("log"));
    } catch (IOException e) {
      throw new AssertionError(e);
    }
  }

  /** Does what the {@code spark-submit} script does. */
  private Process submit(String master, Object output, String setting) throws IOException {
    Object[] jvm = {
      "--add-modules=jdk.incubator.vector",
      // Only then are vector kernels generated, under Spark's class loader.
      "-XX:TieredStopAtLevel=" + (master.startsWith("local[") ? 4 : 1),
      "--add-opens=java.base/sun.nio.ch=ALL-UNNAMED",
      "--add-opens=java.base/java.nio=ALL-UNNAMED",
      "-Djava.io.tmpdir=" + home,
      "-cp",
      home.resolve("jars") + "/*"
    };
    Object[] spark = {
      "--master", master,
      "--conf", "spark.executor.memory=512m",
      "--conf", "spark.ui.enabled=false",
      "--conf", "spark.log.level=INFO",
      "--conf", setting
    };
    Object[] command = {"render", preset, "--spark", "-o", output};
    ProcessBuilder builder =
        Renders.java(folder, jvm, "org.apache.spark.deploy.SparkSubmit", spark, JAR, command);
    builder.environment().put("SPARK_HOME", home.toString());
    builder.environment().put("SPARK_SCALA_VERSION", "2.13");
    builder.environment().put("SPARK_LOCAL_IP", "127.0.0.1");
    builder.environment().put("SPARK_LOCAL_HOSTNAME", "localhost");
    return builder.redirectErrorStream(true).redirectOutput(home.resolve("log").toFile()).start();
  }

  /** The log of a driver that must succeed. */
  private String finish(Process driver) throws InterruptedException {
    if (!driver.waitFor(10, TimeUnit.MINUTES)) {
      driver.descendants().forEach(ProcessHandle::destroyForcibly);
      driver.destroyForcibly();
    }
    assertThat(driver.waitFor()).as(log()).isZero();
    return log();
  }
}
