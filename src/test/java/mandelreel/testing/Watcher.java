package mandelreel.testing;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.BufferedReader;
import java.io.IOException;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;

/** A process that keeps running, and the lines that it prints on either stream. */
public final class Watcher implements AutoCloseable {
  private final Process process;
  private final BlockingQueue<String> lines = new LinkedBlockingQueue<>();

  public Watcher(ProcessBuilder command) throws IOException {
    process = command.redirectErrorStream(true).start();
    BufferedReader reader = process.inputReader(UTF_8);
    new Thread(() -> reader.lines().forEach(lines::add)).start();
  }

  /** Waits for the next line that contains some words. */
  public String await(String words) throws InterruptedException {
    while (true) {
      String line = lines.poll(2, TimeUnit.MINUTES);
      assertThat(line).as("a line with '%s'", words).isNotNull();
      if (line.contains(words)) {
        return line;
      }
    }
  }

  @Override
  public void close() {
    process.toHandle().destroyForcibly();
    process.onExit().join();
  }
}
