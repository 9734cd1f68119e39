package mandelreel.testing;

import java.util.ArrayList;
import java.util.List;

/** Builds command lines. */
public final class Words {
  private Words() {}

  /** Each argument as text, with arrays and lists spread out. */
  public static List<String> of(Object... args) {
    List<String> words = new ArrayList<>();
    for (Object arg : args) {
      Object item = arg instanceof List<?> list ? list.toArray() : arg;
      words.addAll(item instanceof Object[] several ? of(several) : List.of(item.toString()));
    }
    return words;
  }
}
