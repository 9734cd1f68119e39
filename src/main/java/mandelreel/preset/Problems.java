package mandelreel.preset;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import mandelreel.BadInputException;
import mandelreel.preset.syntax.Origin;

/** Gathers what is wrong with a preset, to report it all at once and in the file's order. */
final class Problems {
  private static final int MAX_REPORTED = 100;

  private record Problem(int line, String message) {}

  private final String source;
  private final List<Problem> found = new ArrayList<>();

  Problems(String source) {
    this.source = source;
  }

  /** Notes a problem, and gives up on a file that has too many to be a preset. */
  void add(Origin origin, String cause) {
    if (found.size() == MAX_REPORTED) {
      found.add(new Problem(Integer.MAX_VALUE, source + ": stopped after 100 problems"));
      throwIfAny();
    }
    found.add(new Problem(origin.line(), origin.place() + ": " + cause));
  }

  void throwIfAny() {
    if (!found.isEmpty()) {
      found.sort(Comparator.comparingInt(Problem::line));
      throw new BadInputException(found.stream().map(Problem::message).distinct().toList());
    }
  }
}
