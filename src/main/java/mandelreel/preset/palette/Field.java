package mandelreel.preset.palette;

import mandelreel.BadInputException;
import mandelreel.preset.syntax.Decimal;
import mandelreel.preset.syntax.Origin;
import mandelreel.preset.syntax.Typing;
import mandelreel.preset.syntax.Wording;

/** A named value in another program's file. */
public record Field(Origin place, String name, String value) {
  /** Another value at this place, such as one item of a list. */
  public Field with(String other) {
    return new Field(place, name, other);
  }

  /** The value's items, of which there may be at most so many. */
  public Field[] split(char separator, int max) {
    String[] items = value.split("[" + separator + "]", max + 1);
    if (items.length > max) {
      throw problem("has more than " + max + " parts");
    }
    Field[] fields = new Field[items.length];
    for (int i = 0; i < items.length; i++) {
      fields[i] = with(Typing.trim(items[i]));
    }
    return fields;
  }

  public Decimal decimal() {
    try {
      return Decimal.parse(value);
    } catch (BadInputException e) {
      throw problem(String.valueOf(e.getMessage()));
    }
  }

  public double number() {
    double number = decimal().toDouble();
    if (Double.isInfinite(number)) {
      throw problem(Wording.quoted(value) + " is too large");
    }
    return number;
  }

  public long whole(long min, long max) {
    double number = number();
    if (number != Math.rint(number) || number < min || number > max) {
      throw problem(Wording.quoted(value) + " is not a whole number from " + min + " to " + max);
    }
    return (long) number;
  }

  public BadInputException problem(String cause) {
    return place.error(name + " " + cause);
  }
}
