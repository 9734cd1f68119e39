package mandelreel.studio.http;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.function.Consumer;

/**
 * Runs the computations that pages ask for, a bounded number at a time. A task ends when its page
 * stops listening, or asks for a later one with the same purpose: a name for one use on one page,
 * such as its main picture.
 */
public final class Tasks {
  public static final int MOST_RUNNING = 12;

  /** Requests travel on several connections, so a later one may arrive first. */
  private record Task(String purpose, long serial, Thread thread) {}

  private final List<Task> running = new ArrayList<>();

  /** Answers with the work's messages. The last is "done" or "error", unless it was cancelled. */
  public void stream(Exchange exchange, Json request, Consumer<Messages> work) throws IOException {
    Messages messages = new Messages();
    Thread thread = new Thread(() -> run(work, messages), "mandelreel-studio-task");
    thread.setDaemon(true);
    start(new Task(request.text("purpose"), request.whole("serial"), thread));
    try {
      messages.writeTo(exchange.begin(200, "application/octet-stream", 0));
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    } finally {
      thread.interrupt();
    }
  }

  private synchronized void start(Task task) {
    running.removeIf(other -> !other.thread().isAlive());
    for (Task other : running) {
      if (other.purpose().equals(task.purpose())) {
        if (other.serial() > task.serial()) {
          throw new Refusal(Refusal.CONFLICT, "A later request has taken this one's place");
        }
        other.thread().interrupt();
      }
    }
    if (running.size() >= MOST_RUNNING) {
      throw new Refusal(Refusal.BUSY, "The studio is busy; try again in a moment");
    }
    running.add(task);
    task.thread().start();
  }

  private static void run(Consumer<Messages> work, Messages messages) {
    try {
      work.accept(messages);
      messages.send("done", true);
    } catch (CancellationException e) {
      messages.send("cancelled", true);
    } catch (RuntimeException | OutOfMemoryError e) {
      messages.send("error", Refusal.of(e).body());
    } finally {
      messages.end();
    }
  }
}
