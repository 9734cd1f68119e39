package mandelreel.studio.edit;

import mandelreel.Problem;

/**
 * A problem with the open preset, as the page lists it.
 *
 * @param line from 1, or 0 if no line is to blame
 * @param excerpt the start of that line
 */
public record QuotedProblem(int line, String cause, String excerpt) {
  private static final int LONGEST_EXCERPT = 160;

  /** Quotes the line of the preset's text that a problem blames. */
  static QuotedProblem of(Problem problem, String text) {
    int line = problem.line();
    String whole = line == 0 ? "" : text.lines().skip(line - 1L).findFirst().orElse("");
    String excerpt = whole.substring(0, Math.min(whole.length(), LONGEST_EXCERPT));
    return new QuotedProblem(line, problem.cause(), excerpt);
  }
}
