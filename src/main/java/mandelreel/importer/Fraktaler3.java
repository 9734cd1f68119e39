package mandelreel.importer;

import java.util.List;
import java.util.regex.Pattern;
import mandelreel.preset.palette.Field;
import mandelreel.preset.syntax.Wording;

/** Reads a Fraktaler 3 .f3.toml file, which leaves out the keys that are at their default. */
final class Fraktaler3 {
  /** Keys on how the picture is computed and saved, and those that only serve a key that is read. */
  private static final Pattern HARMLESS =
      Pattern.compile(
          "program|version|(reference|algorithm|image|render|newton|opencl|colour)\\..*"
              + "|bailout\\.(maximum_.*|inscape_radius)|transform\\.stretch_angle");

  private Fraktaler3() {}

  static Location read(TomlFile file) {
    if (!file.hasAny("program", "location", "formula", "bailout")) {
      throw file.problem("there is no location, such as Fraktaler 3 or rust-fractal writes");
    }
    // The blocks take turns, so every one must be plain.
    List<TomlFile> blocks = file.blocks("formula");
    blocks.forEach(block -> checkFormula(block, blocks.size() > 1));

    Location location = new Location("A Fraktaler 3 location");
    location.centre(file.coordinate("location.real", "0"), file.coordinate("location.imag", "0"));
    location.magnification(file.field("location.zoom", "1"), 4);
    location.iterations(file.field("bailout.iterations", "1024"));
    location.orientation(
        !file.flag("transform.reflect", false), file.field("transform.rotate", "0").number());
    location.escapeRadius(file.field("bailout.escape_radius", "625"));
    if (file.field("transform.stretch_amount", "0").number() != 0) {
      location.drop("the skew (stretch_amount)");
    }
    if (file.flag("transform.exponential_map", false)) {
      location.drop("the exponential map");
    }
    if (file.flag("transform.vertical_flip", false)) {
      location.drop("the vertical flip of saved images");
    }
    if (file.hasAny("colour")) {
      location.drop("the colour shader");
    }
    location.dropOthers(file.unread(), HARMLESS);
    return location;
  }

  private static void checkFormula(TomlFile block, boolean inHybrid) {
    // Early versions chose the formula by name.
    Field name = block.field("name", "mandelbrot");
    if (!name.value().equals("mandelbrot")) {
      throw Formula.refusal(name.place(), Wording.quoted(name.value()));
    }
    Field opcodes = block.field("opcodes", "sqr add");
    if (!opcodes.value().matches("\\s*+(sqr|store\\s++mul|store\\s++sqr)\\s++add\\s*+")) {
      throw Formula.refusal(opcodes.place(), "made of opcodes " + Wording.quoted(opcodes.value()));
    }
    new Formula(
            block.flag("abs_x", false),
            block.flag("abs_y", false),
            block.flag("neg_x", false),
            block.flag("neg_y", false),
            block.field("power", "2").whole(0, Integer.MAX_VALUE))
        .requirePlain(block.place(), inHybrid);
    if (!block.unread().isEmpty()) {
      throw Formula.refusal(
          block.place(), "one with the unknown key " + Wording.quoted(block.unread().get(0)));
    }
  }
}
