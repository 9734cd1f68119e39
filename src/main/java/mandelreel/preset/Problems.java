package mandelreel.preset;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import mandelreel.BadInputException;
import mandelreel.Problem;
import mandelreel.preset.syntax.Origin;

/** Gathers what is wrong with a preset, to report it all at once and in the file's order. */
final class Problems {
  private static final int MAX_REPORTED = 100;

  /** A problem with its place in the report. */
  private record Ranked(int rank, Problem problem) {}

  private final String source;
  private final List<Ranked> found = new ArrayList<>();

  Problems(String source) {
    this.source = source;
  }

  /** Notes a problem, and gives up on a file that has too many to be a preset. */
  void add(Origin origin, String cause) {
    if (found.size() == MAX_REPORTED) {
      found.add(
          new Ranked(Integer.MAX_VALUE, new Problem(source, 0, "stopped after 100 problems")));
      throwIfAny();
    }
    found.add(new Ranked(origin.line(), origin.problem(cause)));
  }

  void throwIfAny() {
    if (!found.isEmpty()) {
      found.sort(Comparator.comparingInt(Ranked::rank));
      throw BadInputException.of(found.stream().map(Ranked::problem).distinct().toList());
    }
  }
}
