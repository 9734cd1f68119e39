package mandelreel.machine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Phaser;
import java.util.concurrent.atomic.AtomicIntegerArray;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@Timeout(60)
class WorkerPoolTest {
  @ParameterizedTest
  @ValueSource(ints = {1, 2, 64})
  void runsEachTaskOfNestedLoopsOnceOnItsOwnThreads(int threads) {
    AtomicIntegerArray runs = new AtomicIntegerArray(20 * 20 * 20);
    Set<Thread> used = ConcurrentHashMap.newKeySet();
    try (WorkerPool workers = new WorkerPool(threads)) {
      workers.forEach(
          20,
          a ->
              workers.forEach(
                  20,
                  b ->
                      workers.forEach(
                          20,
                          c -> {
                            used.add(Thread.currentThread());
                            runs.incrementAndGet(400 * a + 20 * b + c);
                          })));
    }

    assertThat(IntStream.range(0, runs.length()).map(runs::get)).containsOnly(1);
    assertThat(used.size()).isLessThanOrEqualTo(threads);
  }

  @Test
  void idleThreadsHelpWithAnInnerLoop() {
    Phaser allThere = new Phaser(4);
    try (WorkerPool workers = new WorkerPool(4)) {
      workers.forEach(1, outer -> workers.forEach(4, inner -> allThere.arriveAndAwaitAdvance()));
    }

    assertThat(allThere.getPhase()).isOne();
  }

  @Test
  void theFirstFailureReachesTheCallerAndStopsTheOthers() {
    Thread caller = Thread.currentThread();
    Phaser bothThere = new Phaser(2);
    try (WorkerPool workers = new WorkerPool(2)) {
      assertThatThrownBy(
              () ->
                  workers.forEach(
                      2,
                      task -> {
                        bothThere.arriveAndAwaitAdvance();
                        while (Thread.currentThread() != caller && !Thread.interrupted()) {
                          LockSupport.park();
                        }
                        throw new IllegalStateException(Thread.currentThread().getName());
                      }))
          .hasMessage(caller.getName());
    }
  }

  @Test
  void anInterruptCancels() {
    try (WorkerPool workers = new WorkerPool(1)) {
      assertThatThrownBy(() -> workers.forEach(2, task -> Thread.currentThread().interrupt()))
          .isInstanceOf(CancellationException.class);
    }
    assertThat(Thread.interrupted()).isTrue();
  }
}
