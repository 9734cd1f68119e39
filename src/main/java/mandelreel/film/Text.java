package mandelreel.film;

import mandelreel.image.TextStyle;

/**
 * Words on a picture.
 *
 * @param margin to the picture's edges, as a share of its shorter side
 * @param opacity from 0 to 1
 */
public record Text(String words, TextStyle style, float margin, double opacity) {}
