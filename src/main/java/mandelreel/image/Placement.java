package mandelreel.image;

import java.util.Locale;

/** Where on a picture a text goes. */
public enum Placement {
  BOTTOM(0.5, 1),
  CENTER(0.5, 0.5),
  TOP(0.5, 0),
  TOP_LEFT(0, 0),
  TOP_RIGHT(1, 0),
  BOTTOM_LEFT(0, 1),
  BOTTOM_RIGHT(1, 1);

  /** The shares of the free room that lie to the left of the text, and above it. */
  final double across;

  final double down;

  Placement(double across, double down) {
    this.across = across;
    this.down = down;
  }

  /** As a preset spells them. */
  public static String[] names() {
    String[] names = new String[values().length];
    for (int i = 0; i < names.length; i++) {
      names[i] = values()[i].name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
    return names;
  }
}
