package mandelreel.color.shade;

/**
 * One step from samples to colors. The {@link Colorizer} lists those that a look needs.
 *
 * <p>A stage works on a whole strip, in short loops of plain arithmetic over arrays that all start
 * at index zero. The JIT turns such loops into vector code, and gives up on longer ones.
 */
interface Stage {
  void apply(Strip strip);
}
