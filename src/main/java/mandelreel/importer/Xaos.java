package mandelreel.importer;

import java.math.BigDecimal;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Pattern;
import mandelreel.color.palette.Gradient;
import mandelreel.formula.Formula;
import mandelreel.preset.palette.Colors;
import mandelreel.preset.palette.Field;
import mandelreel.preset.palette.Fields;
import mandelreel.preset.syntax.Origin;
import mandelreel.preset.syntax.Typing;
import mandelreel.preset.syntax.Wording;
import org.jspecify.annotations.Nullable;

/** Reads a XaoS .xpf file: commands in parentheses, of which the last of each name holds. */
final class Xaos {
  /** Height over width of the default picture, into which the file's view must fit. */
  private static final BigDecimal ASPECT = new BigDecimal("0.5625");

  private static final Map<String, String> COLORING =
      new TreeMap<>(
          Map.of(
              "incoloring", "the inside colouring mode",
              "outcoloring", "the outside colouring mode"));

  /** XaoS blends from one of a palette's colors to the next in this many counts. */
  private static final int COUNTS_PER_COLOR = 8;

  /** Commands on motion, speed and text, and those that only serve a command that is read. */
  private static final Pattern HARMLESS =
      Pattern.compile(
          "initstate|display|periodicity|range|fast(mode|rotate|julia)|speedup|maxstep|cycling.*"
              + "|autorotate|rotationspeed|zoomcenter|stop|u?sleep|wait|color|letterspersec"
              + "|textposition|textsleep|(in|out)tcoloring|usrform(init)?|juliaseed|filter"
              + "|(default)?palette(colors)?");

  private final String source;
  private Fields commands = new Fields();

  /** The last of the commands that choose a palette. */
  private @Nullable Field palette;

  private Xaos(String source) {
    this.source = source;
  }

  static Location read(String text, String source) {
    Xaos file = new Xaos(source);
    file.scan(text);
    return file.location();
  }

  private void scan(String text) {
    StringBuilder command = null;
    boolean quoted = false;
    boolean comment = false;
    boolean any = false;
    int line = 1;
    int startLine = 1;
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      if (c == '\n' || (c == '\r' && !text.startsWith("\n", i + 1))) {
        line++;
        comment = false;
      }
      comment |= c == ';' && !quoted;
      if (comment) {
        continue;
      }
      if (command == null) {
        command = c == '(' ? new StringBuilder() : null;
        startLine = line;
      } else if (c == ')' && !quoted) {
        add(command.toString().strip().toLowerCase(Locale.ROOT), startLine);
        command = null;
        any = true;
      } else if (!Typing.isSpace(c)) {
        quoted ^= c == '"' && text.charAt(i - 1) != '\\';
        command.append(c);
      } else if (!Typing.isSpace(text.charAt(i - 1))) {
        command.append(' ');
      }
    }
    if (command != null) {
      throw new Origin(source, startLine).error("the command has no closing )");
    }
    if (!any) {
      throw new Origin(source, 0).error("there is no XaoS command, such as (view ...)");
    }
  }

  private void add(String command, int line) {
    int space = Typing.indexOfAny(" '", command, 0, command.length());
    String name = command.substring(0, space);
    if (name.equals("initstate")) {
      commands = new Fields();
      palette = null;
    }
    Field field = new Field(new Origin(source, line), name, command.substring(space).strip());
    commands.add(field);
    if (name.matches("palette|defaultpalette|palettecolors")) {
      palette = field;
    }
  }

  private Location location() {
    Location location = new Location("A XaoS position");
    location.formula(formula());
    checkPlane();
    if (command("julia", "#f").value().equals("#t")) {
      Field[] seed = numbers("juliaseed", "0 0");
      location.julia(seed[0], seed[1]);
    }
    if (commands.last("view").isPresent() || location.isMandelbrot()) {
      Field[] view = numbers("view", "-0.75 0 2.5 2.5");
      location.centre(view[0], view[1]);
      location.height(Location.positive(view[3]).max(Location.positive(view[2]).multiply(ASPECT)));
    }
    location.orientation(false, command("angle", "0").number());
    location.iterations(command("maxiter", "170"));
    if (palette != null) {
      readPalette(palette, location);
    }
    if (command("bailout", "4").number() != 4) {
      location.drop("the bailout");
    }
    for (Map.Entry<String, String> mode : COLORING.entrySet()) {
      if (!command(mode.getKey(), "0").value().equals("0")) {
        location.drop(mode.getValue());
      }
    }
    for (Field command : commands) {
      if (command.name().equals("filter") && command.value().endsWith("#t")) {
        location.drop("the filters");
      }
    }
    location.dropOthers(commands.unread(), HARMLESS);
    return location;
  }

  private static void readPalette(Field palette, Location location) {
    switch (palette.name()) {
      case "palette" -> location.drop("the palette, which XaoS makes from a seed");
      case "defaultpalette" -> location.drop("XaoS's default palette");
      default -> {
        Field[] words = palette.split(' ', Gradient.MAX_COLORS);
        if (words.length < 2) {
          throw palette.problem("needs at least two colours");
        }
        int[] colors = new int[words.length];
        for (int i = 0; i < colors.length; i++) {
          Field word = words[i];
          colors[i] =
              Colors.find(word.value())
                  .orElseThrow(
                      () -> word.problem(Wording.quoted(word.value()) + " is not a colour"));
        }
        location.palette(colors);
        location.countsPerCycle(COUNTS_PER_COLOR * colors.length);
      }
    }
  }

  private Formula formula() {
    Field formula = command("formula", "'mandel");
    String name = formula.value().replace("'", "").replace("\u2019", "");
    String step =
        switch (name) {
          case "mandel" -> "pow2";
          case "mandel3", "mandel4", "mandel5", "mandel6", "mandel9" ->
              name.replace("mandel", "pow");
          case "mbar" -> "tricorn";
          case "user" -> userStep();
          default -> throw Steps.refusal(formula.place(), Wording.quoted(name));
        };
    return Steps.formula(formula.place(), Wording.quoted(name), List.of(step));
  }

  private String userStep() {
    Field text = command("usrform", "");
    String written = text.value().replace("\"", "");
    String step =
        XaosFormula.step(written)
            .orElseThrow(
                () -> Steps.refusal(text.place(), "the user formula " + Wording.quoted(written)));
    Field start = command("usrforminit", "");
    String first = start.value().replace("\"", "");
    if (!first.isBlank() && !XaosFormula.isUsualStart(first)) {
      throw start
          .place()
          .error(
              "usrformInit starts the orbit at "
                  + Wording.quoted(first)
                  + "; only orbits from 0 or c can be drawn");
    }
    return step;
  }

  private void checkPlane() {
    boolean julia = command("julia", "#f").value().equals("#t");
    String set = julia ? "a Julia set" : "a set";
    Field plane = command("plane", "0");
    if (plane.number() != 0) {
      String number = Wording.shortened(plane.value());
      throw Steps.refusal(plane.place(), set + " in a transformed plane (plane " + number + ")");
    }
    for (Field part : numbers("perturbation", "0 0")) {
      if (!julia && part.number() != 0) {
        throw Steps.refusal(part.place(), "one with a perturbation");
      }
    }
  }

  /** A command's arguments, of which there must be as many as the default has. */
  private Field[] numbers(String name, String otherwise) {
    int count = otherwise.split(" ", -1).length;
    Field command = command(name, otherwise);
    Field[] numbers = command.split(' ', count);
    if (numbers.length < count) {
      throw command.problem("needs " + count + " numbers");
    }
    return numbers;
  }

  private Field command(String name, String otherwise) {
    return commands.last(name).orElse(new Field(new Origin(source, 0), name, otherwise));
  }
}
