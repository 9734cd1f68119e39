package mandelreel.cli.terminal;

import java.util.List;

/** Lines up a table for the terminal. */
public final class Columns {
  private static final int GAP = 2;

  private Columns() {}

  /** A line for each row; all rows have the same number of cells. */
  public static List<String> align(List<List<String>> rows) {
    int[] widths = new int[rows.get(0).size()];
    for (List<String> row : rows) {
      for (int i = 0; i < widths.length; i++) {
        widths[i] = Math.max(widths[i], row.get(i).length());
      }
    }
    return rows.stream().map(row -> line(row, widths)).toList();
  }

  private static String line(List<String> row, int[] widths) {
    StringBuilder line = new StringBuilder();
    for (int i = 0; i < widths.length; i++) {
      line.append(row.get(i)).append(" ".repeat(widths[i] + GAP - row.get(i).length()));
    }
    return line.toString().stripTrailing();
  }
}
