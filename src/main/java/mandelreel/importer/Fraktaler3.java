package mandelreel.importer;

import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import mandelreel.BadInputException;
import mandelreel.preset.palette.Field;
import mandelreel.preset.syntax.Wording;

/** Reads a Fraktaler 3 .f3.toml file, which leaves out the keys that are at their default. */
final class Fraktaler3 {
  /**
   * Keys on how the picture is computed and saved, and those that only serve a key that is read.
   */
  private static final Pattern HARMLESS =
      Pattern.compile(
          "program|version|(reference|algorithm|image|render|newton|opencl|colour)\\..*"
              + "|bailout\\.(maximum_.*|inscape_radius)");

  private static final Pattern TURN =
      Pattern.compile("rot\\{([-+]?\\d{1,9}(\\.\\d{0,40})?(e[-+]?\\d{1,2})?)}");

  /** Each opcode at most doubles the power, so with this many it still fits into a long. */
  private static final int MAX_OPCODES = 60;

  private Fraktaler3() {}

  static Location read(TomlFile file) {
    if (!file.hasAny("program", "location", "formula", "bailout")) {
      throw file.problem("there is no location, such as Fraktaler 3 or rust-fractal writes");
    }
    Location location = new Location("A Fraktaler 3 location");
    List<TomlFile> blocks = file.blocks("formula");
    if (!blocks.isEmpty()) {
      List<String> steps = blocks.stream().map(Fraktaler3::step).toList();
      location.formula(Steps.formula(blocks.get(0).place(), "a hybrid", steps));
    }
    if (file.hasAny("location") || location.isMandelbrot()) {
      location.centre(file.coordinate("location.real", "0"), file.coordinate("location.imag", "0"));
      location.magnification(file.field("location.zoom", "1"), 4);
    }
    location.iterations(file.field("bailout.iterations", "1024"));
    boolean reflects = file.flag("transform.reflect", false);
    double rotation = file.field("transform.rotate", "0").number();
    location.orientation(!reflects, rotation);
    // Fraktaler 3 stretches before it rotates, so the rotation turns the stretch's axis too.
    location.stretch(
        StrictMath.pow(2, file.field("transform.stretch_amount", "0").number() / 100),
        file.field("transform.stretch_angle", "0").number() + (reflects ? -rotation : rotation));
    location.escapeRadius(file.field("bailout.escape_radius", "625"));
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

  /** Turns one [[formula]] block into a step. Several blocks make a hybrid. */
  private static String step(TomlFile block) {
    // Early versions chose the formula by name.
    Field name = block.field("name", "mandelbrot");
    boolean ship = name.value().equals("burning ship");
    if (!ship && !name.value().equals("mandelbrot")) {
      throw Steps.refusal(name.place(), Wording.quoted(name.value()));
    }
    Field opcodes = block.field("opcodes", "");
    String byFlags =
        Steps.words(
            block.flag("abs_x", ship),
            block.flag("abs_y", ship),
            block.flag("neg_x", false),
            block.flag("neg_y", false),
            block.field("power", "2").whole(0, Integer.MAX_VALUE));
    if (!block.unread().isEmpty()) {
      throw Steps.refusal(
          block.place(), "one with the unknown key " + Wording.quoted(block.unread().get(0)));
    }
    String step = opcodes.value().isEmpty() ? byFlags : words(opcodes);
    return Steps.formula(block.place(), "one with a block", List.of(step)).toString();
  }

  /**
   * Opcodes act on z in turn, and end by adding c. Squares, and products with a stored value, make
   * a power as long as no fold or turn comes between the store and the product.
   */
  private static String words(Field opcodes) {
    BadInputException refusal =
        Steps.refusal(opcodes.place(), "made of opcodes " + Wording.quoted(opcodes.value()));
    List<String> codes = List.of(opcodes.value().split("\\s+", MAX_OPCODES));
    if (!codes.get(codes.size() - 1).equals("add")) {
      throw refusal;
    }
    StringBuilder words = new StringBuilder();
    long power = 1;
    // A product before any store is with the z that the step began with.
    long stored = 1;
    for (String code : codes.subList(0, codes.size() - 1)) {
      Matcher turn = TURN.matcher(code);
      if (code.equals("store")) {
        stored = power;
      } else if (code.equals("sqr") || (code.equals("mul") && stored > 0)) {
        power += code.equals("sqr") ? power : stored;
      } else if (turn.matches() || code.matches("(abs|neg)[xy]")) {
        words.append(Steps.power(power));
        words.append(turn.matches() ? turn(Float.parseFloat(turn.group(1)), refusal) : " " + code);
        power = 1;
        stored = 0;
      } else {
        throw refusal;
      }
    }
    return words + Steps.power(power);
  }

  /** Fraktaler 3 works out the cosine and the sine as floats, and iterates with just those. */
  private static String turn(float degrees, BadInputException refusal) {
    float radians = degrees * (float) Math.PI / 180;
    if (!Float.isFinite(radians)) {
      throw refusal;
    }
    return Steps.turn((float) StrictMath.cos(radians), (float) StrictMath.sin(radians));
  }
}
