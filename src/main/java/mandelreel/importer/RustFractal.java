package mandelreel.importer;

import java.util.List;
import java.util.regex.Pattern;
import mandelreel.color.palette.Gradient;
import mandelreel.preset.palette.Field;
import mandelreel.preset.syntax.Wording;

/** Reads a .toml file of Jack Yarndley's rust-fractal, whose keys are all at the top level. */
final class RustFractal {
  /**
   * Keys on how the picture is computed and saved, and those that only serve a key that is read.
   */
  private static final Pattern HARMLESS =
      Pattern.compile(
          "(image|window|glitch|approximation|series_approximation|lighting|distance|stripe)_.*"
              + "|frames|frame_offset|zoom_scale|export|show_output|remove_centre|jitter.*"
              + "|auto_adjust_iterations|probe_sampling|valid_iteration_.*|data_storage_interval"
              + "|experimental|display_glitches");

  private RustFractal() {}

  static boolean wrote(TomlFile file) {
    return file.hasAny("real", "imag", "zoom") && !file.hasAny("location");
  }

  static Location read(TomlFile file) {
    Field type = file.field("fractal_type", "mandelbrot");
    if (!type.value().equals("mandelbrot")) {
      throw Steps.refusal(type.place(), Wording.quoted(type.value()));
    }
    Field power = file.field("fractal_power", "2");
    String step = "pow" + power.whole(0, Integer.MAX_VALUE);

    Location location = new Location("A rust-fractal location");
    location.formula(Steps.formula(power.place(), "Mandelbrot", List.of(step)));
    location.centre(file.coordinate("real", "-0.75"), file.coordinate("imag", "0"));
    location.magnification(file.field("zoom", "1"), 4);
    location.iterations(file.field("iterations", "1000"));
    location.orientation(false, -file.field("rotate", "0").number());
    readColors(file, location);
    location.dropOthers(file.unread(), HARMLESS);
    return location;
  }

  private static void readColors(TomlFile file, Location location) {
    List<Field> bytes = file.items("palette");
    if (!bytes.isEmpty()) {
      if (bytes.size() % 3 != 0 || bytes.size() < 6 || bytes.size() > 3 * Gradient.MAX_COLORS) {
        throw bytes.get(0).problem("needs red, green and blue for each of 2 to 4096 colours");
      }
      int[] colors = new int[bytes.size() / 3];
      for (int i = 0; i < bytes.size(); i++) {
        colors[i / 3] = colors[i / 3] << 8 | (int) bytes.get(i).whole(0, 255);
      }
      location.palette(colors);
    }
    if (file.hasAny("palette", "palette_iteration_span")) {
      location.countsPerCycle(file.field("palette_iteration_span", "100").number());
    }
    location.phase(file.field("palette_offset", "0").number());
    if (!file.flag("palette_cyclic", true)) {
      location.drop("the jump from the palette's end to its start (palette_cyclic)");
    }
    Field coloring = file.field("coloring_type", "smooth");
    if (coloring.value().startsWith("step")) {
      location.wholeCounts();
    } else if (!coloring.value().startsWith("smooth")) {
      location.drop("the colouring method " + Wording.quoted(coloring.value()));
    }
    if (file.flag("lighting", false)) {
      location.drop("the lighting; try slope = 0.5");
    }
  }
}
