package mandelreel.machine;

import java.util.concurrent.ConcurrentLinkedDeque;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;

/** Scratch objects, of which only as many are made as are ever in use at once. */
public final class ObjectPool<T> {
  private final Supplier<T> maker;
  private final ConcurrentLinkedDeque<T> idle = new ConcurrentLinkedDeque<>();

  public ObjectPool(Supplier<T> maker) {
    this.maker = maker;
  }

  public void use(Consumer<T> work) {
    T spare = take();
    work.accept(spare);
    idle.addFirst(spare);
  }

  public <R> R get(Function<T, R> work) {
    T spare = take();
    R result = work.apply(spare);
    idle.addFirst(spare);
    return result;
  }

  private T take() {
    T spare = idle.pollFirst();
    return spare == null ? maker.get() : spare;
  }
}
