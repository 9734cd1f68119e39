package mandelreel.escape.perturbation;

/**
 * The map from z to {@code (a + square w) w + b c}, where {@code w = scale z + shift}. With
 * suitable powers of two in its coefficients, it is a skip, one iteration or a rebase at any depth.
 */
record Quadratic(
    double scale,
    double shiftX,
    double shiftY,
    double ax,
    double ay,
    double square,
    double bx,
    double by) {}
