package mandelreel.preset.palette;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import mandelreel.BadInputException;
import mandelreel.color.palette.Gradient;
import mandelreel.preset.syntax.Decimal;
import mandelreel.preset.syntax.Typing;
import mandelreel.preset.syntax.Wording;

/** Reads a list of colors, any of which may have one or two positions after it, as in CSS. */
final class StopList {
  private static final int UNPLACED = -1;
  private static final Pattern PERCENTAGE =
      Pattern.compile("(?<=[\\s\\p{Z}])([^\\s\\p{Z}%]++)[\\s\\p{Z}]*+%");

  private final List<Integer> colors = new ArrayList<>();
  private final List<Integer> positions = new ArrayList<>();
  private int furthest;

  private StopList() {}

  static Gradient parse(List<String> items) {
    StopList list = new StopList();
    items.forEach(list::add);
    if (list.colors.size() > Gradient.MAX_COLORS) {
      throw new BadInputException("has more colours than the limit of " + Gradient.MAX_COLORS);
    }
    return list.positions.stream().allMatch(position -> position == UNPLACED)
        ? new Gradient(list.colors.stream().mapToInt(Integer::intValue).toArray())
        : new Gradient(list.spread());
  }

  private void add(String item) {
    List<MatchResult> found = PERCENTAGE.matcher(item).results().limit(2).toList();
    boolean placed = !found.isEmpty() && found.get(found.size() - 1).end() == item.length();
    if (!placed) {
      colors.add(Colors.parse(item));
      positions.add(UNPLACED);
      return;
    }
    if (found.size() > 1
        && !Typing.trim(item.substring(found.get(0).end(), found.get(1).start())).isEmpty()) {
      throw new BadInputException(
          Wording.quoted(item) + " is not one colour; put commas between them");
    }
    int color = Colors.parse(Typing.trim(item.substring(0, found.get(0).start())));
    for (MatchResult percentage : found) {
      double share = Decimal.parse(percentage.group(1)).toDouble() / 100;
      if (!(share >= 0 && share <= 1)) {
        throw new BadInputException(
            Wording.quoted(item) + " is out of range; write a position from 0% to 100%");
      }
      int position = (int) Math.round(share * Gradient.CYCLE);
      if (position < furthest) {
        throw new BadInputException(
            Wording.quoted(item) + " lies before an earlier colour; list them in order");
      }
      furthest = position;
      colors.add(color);
      positions.add(position);
    }
  }

  /**
   * Colors without a position are spaced evenly: the first from 0, and the last towards the cycle's
   * end.
   */
  private List<Gradient.Stop> spread() {
    positions.set(0, Math.max(0, positions.get(0)));
    positions.add(Gradient.CYCLE);
    List<Gradient.Stop> stops = new ArrayList<>();
    for (int from = 0, to = 1; from < colors.size(); from = to++) {
      while (positions.get(to) == UNPLACED) {
        to++;
      }
      long span = (long) positions.get(to) - positions.get(from);
      for (int i = from; i < to; i++) {
        stops.add(
            new Gradient.Stop(
                colors.get(i), positions.get(from) + (int) (span * (i - from) / (to - from))));
      }
    }
    return stops;
  }
}
