package mandelreel.studio.edit;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.Function;
import mandelreel.BadInputException;
import mandelreel.escape.Samplers;
import mandelreel.film.Film;
import mandelreel.preset.Preset;
import mandelreel.preset.Presets;
import mandelreel.studio.http.Refusal;
import org.jspecify.annotations.Nullable;

/**
 * The preset that is being edited: its text, its earlier versions, and the last film that a text
 * gave. The page keeps the order of the versions, in one history with its views.
 */
public final class Document {
  private static final int MOST_VERSIONS = 200;
  private static final long MOST_CHARS = 32 << 20;

  /** Texts up to this length are parsed again at each poll, to notice a changed palette file. */
  private static final int LONGEST_REREAD = 1 << 16;

  /** A text, and where it is saved. */
  public record Version(PresetFile file, String text) {}

  /**
   * What the page shows of the document.
   *
   * @param revision changes whenever the film does
   * @param version names the text, for {@link #restore}
   * @param conflict whether the file was changed elsewhere while there were unsaved edits here
   * @param outline null if the page has this revision already
   */
  public record Status(
      long revision,
      long version,
      String file,
      boolean exists,
      boolean edited,
      boolean conflict,
      List<QuotedProblem> problems,
      @Nullable Outline outline) {}

  private final Samplers samplers;
  private final NavigableMap<Long, Version> versions = new TreeMap<>();
  private Version current;
  private Film film;
  private List<QuotedProblem> problems = List.of();
  private List<QuotedProblem> unreadable = List.of();
  private boolean conflict;

  /** Starts from the clock, so that a page left over from an earlier studio is out of date. */
  private long revision = System.currentTimeMillis();

  private long version;

  public Document(Version first, Samplers samplers) {
    this.samplers = samplers;
    current = first;
    film = new Film(Presets.parse("", first.file().path(), List.of()), samplers);
    open(first);
  }

  /** The last film that had no problem. */
  public synchronized Film film() {
    return film;
  }

  public synchronized String text() {
    return current.text();
  }

  /** The preset with overrides. The text must have no problem. */
  public synchronized Preset preset(List<String> overrides) {
    return Presets.parse(current.text(), current.file().path(), overrides);
  }

  public synchronized Path path() {
    return current.file().path();
  }

  /** Takes in any change to the file, and tells how things stand. */
  public synchronized Status status(long knownRevision) {
    refresh();
    return new Status(
        revision,
        version,
        current.file().path().toString(),
        current.file().exists(),
        edited(),
        conflict,
        unreadable.isEmpty() ? problems : unreadable,
        knownRevision == revision ? null : Outline.of(film));
  }

  /** Makes an edit that was meant for a revision. One that leaves a problem changes nothing. */
  public synchronized void edit(long meantFor, Function<PathEditor, String> edit) {
    refresh();
    if (meantFor != revision) {
      throw new Refusal(Refusal.CONFLICT, "The preset has just changed; look at it and try again");
    }
    if (!problems.isEmpty()) {
      throw new Refusal(Refusal.CONFLICT, "Correct the preset's file first");
    }
    Path path = current.file().path();
    try {
      String text = edit.apply(new PathEditor(film.preset(), path));
      if (!text.equals(current.text())) {
        Film edited = read(text, path);
        remember(new Version(current.file(), text));
        film = edited;
        revision++;
      }
    } catch (BadInputException e) {
      throw Locations.withoutPlace(e);
    }
  }

  /** Turns to another preset. This one can be restored, with its unsaved edits. */
  public synchronized void open(Version other) {
    remember(other);
    show(other);
  }

  /** Returns to a version. If that has been forgotten, nothing changes. */
  public synchronized void restore(long wanted) {
    Version earlier = versions.get(wanted);
    if (earlier != null && wanted != version) {
      version = wanted;
      show(earlier);
    }
  }

  public synchronized void save() throws IOException {
    refresh();
    if (edited() || !current.file().exists()) {
      current.file().save(current.text());
    }
  }

  /** Gives up the unsaved edits for the file's text. They can be restored. */
  public synchronized void revert() {
    current.file().load();
    open(new Version(current.file(), current.file().text()));
  }

  private boolean edited() {
    return !current.text().equals(current.file().text());
  }

  private void refresh() {
    PresetFile file = current.file();
    try {
      boolean changed = file.changed() && !file.isBeingWritten();
      conflict = changed && edited();
      if (changed && !conflict) {
        file.load();
        open(new Version(file, file.text()));
      } else if (current.text().length() <= LONGEST_REREAD) {
        reread();
      }
      unreadable = List.of();
    } catch (BadInputException e) {
      unreadable = problems(e);
    }
  }

  /** Notices a change in a file that the preset names. */
  private void reread() {
    try {
      Preset preset = preset(List.of());
      if (!problems.isEmpty() || !preset.settings().equals(film.settings())) {
        film = new Film(preset, samplers).forwards();
        problems = List.of();
        revision++;
      }
    } catch (BadInputException e) {
      problems = problems(e);
    }
  }

  private void remember(Version next) {
    current = next;
    version = versions.isEmpty() ? revision : versions.lastKey() + 1;
    versions.put(version, next);
    while (versions.size() > MOST_VERSIONS
        || versions.values().stream().mapToLong(kept -> kept.text().length()).sum() > MOST_CHARS) {
      versions.pollFirstEntry();
    }
  }

  private void show(Version shown) {
    current = shown;
    try {
      film = read(shown.text(), shown.file().path());
      revision++;
      problems = List.of();
    } catch (BadInputException e) {
      problems = problems(e);
    }
  }

  private Film read(String text, Path path) {
    return new Film(Presets.parse(text, path, List.of()), samplers).forwards();
  }

  private List<QuotedProblem> problems(BadInputException wrong) {
    return wrong.details().stream()
        .map(problem -> QuotedProblem.of(problem, current.text()))
        .toList();
  }
}
