package mandelreel.export.segment;

/** What a render has written. */
public record Rendered(long bytes, RenderStats segments) {}
