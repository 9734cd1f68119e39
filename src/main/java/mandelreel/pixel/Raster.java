package mandelreel.pixel;

/** A whole picture, as a renderer hands it to an output. */
public sealed interface Raster permits Frame, YuvFrame {}
