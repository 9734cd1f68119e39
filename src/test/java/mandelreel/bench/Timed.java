package mandelreel.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Comparator;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import mandelreel.testing.Words;

/**
 * What a whole process took, start-up included. It runs in an empty folder of its own, so that it
 * can resume nothing.
 *
 * @param residentMegabytes the peak; 0 where the system does not tell
 * @param megabytes of all the files that it wrote
 */
record Timed(double wall, double cpu, double residentMegabytes, double megabytes) {
  /** CPU time can be read only while a process lives, so this much of it may be missed. */
  private static final int POLL_MILLISECONDS = 10;

  /** Runs the packaged jar with flags for the JVM and then, after those, for the program. */
  static Timed mandelreel(List<String> jvm, Object... args)
      throws IOException, InterruptedException {
    return jar(Path.of("target", "mandelreel.jar"), jvm, args);
  }

  static Timed jar(Path jar, List<String> jvm, Object... args)
      throws IOException, InterruptedException {
    Path java = Path.of(System.getProperty("java.home"), "bin", "java");
    return of(java, jvm, "-jar", jar.toAbsolutePath(), args, "--quiet");
  }

  static Timed of(Object... command) throws IOException, InterruptedException {
    Path folder = Files.createTempDirectory("benchmark");
    long start = System.nanoTime();
    Process process =
        new ProcessBuilder(Words.of(command))
            .directory(folder.toFile())
            .redirectOutput(ProcessBuilder.Redirect.DISCARD)
            .redirectError(ProcessBuilder.Redirect.INHERIT)
            .start();
    Duration cpu = Duration.ZERO;
    double resident = 0;
    while (!process.waitFor(POLL_MILLISECONDS, TimeUnit.MILLISECONDS)) {
      cpu = process.info().totalCpuDuration().orElse(cpu);
      resident = Math.max(resident, residentMegabytes(process));
    }
    double wall = (System.nanoTime() - start) / 1e9;
    long bytes = remove(folder);
    if (process.exitValue() != 0) {
      throw new IOException("failed: " + Words.of(command));
    }
    return new Timed(wall, cpu.toNanos() / 1e9, resident, bytes / 1e6);
  }

  private static double residentMegabytes(Process process) {
    try {
      return Files.readAllLines(Path.of("/proc", "" + process.pid(), "status")).stream()
          .filter(line -> line.startsWith("VmHWM"))
          .mapToDouble(line -> Long.parseLong(line.replaceAll("\\D", "")) / 1024.0)
          .sum();
    } catch (IOException goneOrNotLinux) {
      return 0;
    }
  }

  private static long remove(Path folder) throws IOException {
    long bytes = 0;
    try (Stream<Path> files = Files.walk(folder)) {
      for (Path file : files.sorted(Comparator.reverseOrder()).toList()) {
        bytes += Files.isRegularFile(file) ? Files.size(file) : 0;
        Files.delete(file);
      }
    }
    return bytes;
  }
}
