package mandelreel.export;

import java.util.List;
import mandelreel.preset.Settings;
import mandelreel.preset.Size;
import mandelreel.video.FrameRate;

/** What turns a preset into its draft: smaller and faster, with the same length and look. */
public final class Draft {
  private static final int SHORTER_SIDE = 180;
  private static final int LONGEST_SIDE = 1920;
  private static final double FASTEST_RATE = 30;

  private Draft() {}

  /** The overrides, as KEY=VALUE. */
  public static List<String> overrides(Settings settings) {
    Size size = settings.size();
    double scale =
        Math.min(
            (double) SHORTER_SIDE / size.shorterSide(),
            Math.min(1, (double) LONGEST_SIDE / Math.max(size.width(), size.height())));
    FrameRate rate = settings.fps();
    int skip = (int) Math.ceil(rate.perSecond() / FASTEST_RATE);
    FrameRate slower = new FrameRate(rate.numerator(), rate.denominator() * skip);
    return List.of(
        "size=" + new Size(even(size.width() * scale), even(size.height() * scale)),
        "fps=" + slower.numerator() + "/" + slower.denominator(),
        "coarseness=" + Math.max(1, Math.round(settings.coarseness() * scale)),
        "antialias=1",
        "shutter=0",
        "quality=draft");
  }

  private static int even(double side) {
    return (int) Math.max(2, 2 * Math.round(side / 2));
  }
}
