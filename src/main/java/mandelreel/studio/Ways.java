package mandelreel.studio;

import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import mandelreel.BadInputException;
import mandelreel.discover.Discovery;
import mandelreel.discover.DiveStyle;
import mandelreel.discover.Found;
import mandelreel.discover.Wish;
import mandelreel.export.schedule.Job;
import mandelreel.export.schedule.Progress;
import mandelreel.preset.Keyframe;
import mandelreel.preset.Preset;
import mandelreel.preset.syntax.Key;
import mandelreel.studio.edit.Locations;
import mandelreel.studio.edit.Place;

/** The dives that the Discover button offers: one in each style. */
final class Ways {
  private static final int SIGHTS = 4;

  /**
   * A dive as the places that would be its keyframes. They keep the look of the view.
   *
   * @param throughView false if the view is empty, so that the dive starts further out
   */
  record Way(String style, boolean throughView, List<Map<String, String>> places) {}

  private Ways() {}

  /** A style that finds no dive is left out; if all are, the last one's problem is thrown. */
  static void from(Preset location, long seed, int threads, Consumer<Way> listener) {
    try (Job job = new Job(location, threads, Progress.SILENT)) {
      Discovery discovery = new Discovery(job);
      DiveStyle[] styles = DiveStyle.values();
      int failed = 0;
      for (int i = 0; i < styles.length; i++) {
        DiveStyle style = styles[i];
        Wish wish = new Wish(OptionalDouble.empty(), seed + i, style);
        try {
          Found dive = discovery.dive(wish, share -> {});
          boolean through = dive.start() > Locations.keyframe(location).log2Zoom() - 1e-6;
          listener.accept(new Way(style.toString(), through, places(location, dive)));
        } catch (BadInputException none) {
          if (++failed == styles.length) {
            throw none;
          }
        }
      }
    }
  }

  private static List<Map<String, String>> places(Preset location, Found dive) {
    List<Keyframe> keyframes = dive.preset().keyframes();
    Keyframe end = keyframes.get(keyframes.size() - 1);
    List<Double> depths = dive.sights(SIGHTS);
    return depths.stream()
        .map(
            depth -> {
              Place place = Place.of(Locations.keyframe(location)).at(end.centre(), depth);
              boolean last = depths.indexOf(depth) == SIGHTS - 1;
              return (last ? place.with(Key.ROTATION, Place.of(end).get(Key.ROTATION)) : place)
                  .named();
            })
        .toList();
  }
}
