package mandelreel.exposure;

/** The three values that turn a view's counts into places on the palette. */
public record Exposure(int iterations, double sensitivity, double baseline) {}
