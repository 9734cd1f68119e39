package mandelreel.cli.terminal;

import mandelreel.number.Figures;

/** Amounts as a person would say them. */
public final class Units {
  private static final String[] PREFIXES = {"", "k", "M", "G", "T"};

  private Units() {}

  /** Such as 512 B, 21.4 MB or 120 Mpixel/s. */
  public static String metric(double amount, String unit) {
    int prefix = 0;
    double scaled = amount;
    while (scaled >= 999.5 && prefix < PREFIXES.length - 1) {
      scaled /= 1000;
      prefix++;
    }
    int decimals = prefix > 0 && scaled < 99.95 ? 1 : 0;
    return Figures.fixed(scaled, decimals) + " " + PREFIXES[prefix] + unit;
  }

  /** Such as 4.2 s, 3 min 5 s or 2 h 10 min. */
  public static String duration(double seconds) {
    long whole = Math.round(seconds);
    if (whole < 60) {
      return Figures.fixed(seconds, seconds < 10 ? 1 : 0) + " s";
    }
    return whole < 3600
        ? whole / 60 + " min " + whole % 60 + " s"
        : whole / 3600 + " h " + whole / 60 % 60 + " min";
  }
}
