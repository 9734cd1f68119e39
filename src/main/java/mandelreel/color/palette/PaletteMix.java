package mandelreel.color.palette;

/**
 * One palette that is giving way to another.
 *
 * @param share how far it has, from 0 up to, but without, 1
 */
public record PaletteMix(Palette from, Palette to, double share) {
  /** A palette alone. */
  public static PaletteMix of(Palette palette) {
    return new PaletteMix(palette, palette, 0);
  }

  /** The same colors as one palette, if both are of one kind. */
  public PaletteMix settled() {
    return share > 0 && from.cyclic() == to.cyclic()
        ? of(PaletteFade.between(from, to).at(share))
        : this;
  }

  /** This {@link #settled} mix, where another palette has taken over a part from 0 to 1. */
  public PaletteMix towards(Palette next, double part) {
    if (part <= 0 || part >= 1) {
      return part <= 0 ? this : of(next);
    }
    if (share == 0) {
      return from.equals(next) ? this : new PaletteMix(from, next, part);
    }
    if (next.cyclic() == from.cyclic()) {
      return new PaletteMix(to, from, 1 - share).towards(next, part);
    }
    // A ramp and a cyclic palette cannot be merged, so the new one joins that of its own kind.
    double joint = share * (1 - part) + part;
    return new PaletteMix(from, PaletteFade.between(to, next).at(part / joint), joint);
  }
}
