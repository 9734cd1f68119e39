package mandelreel.discover;

import java.util.List;

/**
 * A dive that has been found.
 *
 * @param text its preset, which may be written into any folder of this machine
 * @param sights the depths of its best views, rising; the last is its end
 * @param notices what the user should know of how it departs from what was given
 */
public record Found(String text, List<Double> sights, List<String> notices) {}
