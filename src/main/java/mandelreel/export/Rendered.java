package mandelreel.export;

/** What a render has written. */
public record Rendered(long bytes, Tally segments) {}
