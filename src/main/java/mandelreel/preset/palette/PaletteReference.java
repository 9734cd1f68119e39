package mandelreel.preset.palette;

import java.nio.file.Path;
import java.util.List;
import mandelreel.preset.syntax.FileName;
import mandelreel.preset.syntax.Typing;
import org.jspecify.annotations.Nullable;

/** A palette file as a preset names it: {@code fire.map}, or {@code many.ugr:entry}. */
public record PaletteReference(String file, @Nullable String entry) {
  private static final String WITH_ENTRIES = ".ugr:";

  /** Null if the value is not the name of a palette file. */
  public static @Nullable PaletteReference of(String text) {
    String value = Typing.bare(text);
    for (int colon = value.indexOf(':'); colon >= 0; colon = value.indexOf(':', colon + 1)) {
      int dot = colon + 1 - WITH_ENTRIES.length();
      if (value.regionMatches(true, dot, WITH_ENTRIES, 0, WITH_ENTRIES.length())) {
        return new PaletteReference(
            value.substring(0, colon), Typing.bare(value.substring(colon + 1)));
      }
    }
    return PaletteFiles.isPalette(value) ? new PaletteReference(value, null) : null;
  }

  Path locate(List<Path> folders) {
    return FileName.locate(file, folders, "list the colours");
  }
}
