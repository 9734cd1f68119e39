package mandelreel.studio;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import mandelreel.importer.Imported;
import mandelreel.preset.Keyframe;
import mandelreel.preset.Preset;
import mandelreel.preset.Presets;
import mandelreel.preset.palette.EntryReader;
import mandelreel.preset.palette.PaletteFiles;
import mandelreel.preset.syntax.Key;
import mandelreel.preset.syntax.TextFile;
import mandelreel.studio.edit.Document;
import mandelreel.studio.edit.KeyEditor;
import mandelreel.studio.edit.Locations;
import mandelreel.studio.edit.Opener;
import mandelreel.studio.edit.PathEditor;
import mandelreel.studio.edit.Place;
import mandelreel.studio.http.Exchange;
import mandelreel.studio.http.Json;
import mandelreel.studio.http.Refusal;
import org.jspecify.annotations.Nullable;

/** The routes that edit, save or render the preset. Each answers with how things then stand. */
final class Editing {
  private static final int MOST_VIEWS = 16;
  private static final long NO_REVISION = -1;

  record State(Document.Status preset, Renders.@Nullable Status render, List<String> warnings) {}

  private final Document document;
  private final Opener opener;
  private final Renders renders;

  /** The folder whose presets open as themselves. */
  private final Path folder;

  Editing(Document document, Opener opener, Renders renders, Path folder) {
    this.folder = folder;
    this.document = document;
    this.opener = opener;
    this.renders = renders;
  }

  void command(String name, Exchange exchange) throws IOException {
    Json request = exchange.json();
    long revision = request.has("revision") ? request.whole("revision") : NO_REVISION;
    switch (name) {
      case "state" -> {}
      case "edit" -> document.edit(revision, path -> edit(path, request));
      case "restore" -> document.restore(request.whole("version"));
      case "save" -> document.save();
      case "revert" -> document.revert();
      case "render" -> renders.start(Renders.Order.of(document, request));
      case "cancel" -> renders.cancel();
      default -> throw new Refusal(Refusal.NOT_FOUND, "There is no such route");
    }
    exchange.sendJson(new State(document.status(revision), renders.status(), List.of()));
  }

  /** The text with its unsaved edits. */
  void text(Exchange exchange) throws IOException {
    exchange.sendJson(Map.of("text", document.text()));
  }

  /**
   * Opens a file that the request holds. A palette or a sound joins the preset instead of replacing
   * it.
   */
  void open(Exchange exchange) throws IOException {
    String name = String.valueOf(exchange.parameter("name"));
    List<String> warnings = List.of();
    if (Sounds.isSound(name)) {
      Path sound = Sounds.store(exchange, name, opener);
      editKeys(keys -> keys.soundtrack(sound));
    } else {
      warnings = open(name, exchange.body(TextFile.MAX_BYTES), exchange.parameter("entry"));
    }
    exchange.sendJson(new State(document.status(NO_REVISION), renders.status(), warnings));
  }

  /** The names of the entries in a file that the request holds. */
  void entries(Exchange exchange) throws IOException {
    exchange.sendJson(
        EntryReader.names(TextFile.decode(exchange.body(TextFile.MAX_BYTES), "the file")));
  }

  private void editKeys(Function<KeyEditor, String> edit) {
    document.edit(document.status(NO_REVISION).revision(), path -> edit.apply(path.keys()));
  }

  private List<String> open(String name, byte[] content, @Nullable String entry)
      throws IOException {
    Optional<Document.Version> original = opener.original(folder, name, content);
    if (original.isPresent()) {
      document.open(original.get());
      return List.of();
    }
    Imported file = opener.read(name, content, entry);
    List<String> warnings = new ArrayList<>(file.warnings());
    if (PaletteFiles.isPalette(name)) {
      Preset colored = Presets.parse(file.text(), file.name(), List.of());
      String colors = colored.settings().style().palette().toString();
      editKeys(keys -> keys.set(Map.of(Key.PALETTE.toString(), colors)));
      Stream.of(Key.INTERIOR, Key.PHASE, Key.SMOOTH)
          .filter(key -> colored.origins().containsKey(key.toString()))
          .forEach(
              key ->
                  warnings.add(
                      file.name() + ": warning: only its colours were taken, not its " + key));
    } else {
      document.open(opener.unsaved(file.name(), file.text()));
    }
    return warnings;
  }

  private String edit(PathEditor path, Json request) {
    return switch (request.text("action")) {
      case "add" -> path.add(number(request, "keyframe"), place(request.object("view")));
      case "extend" ->
          path.addAll(
              number(request, "keyframe"),
              request.objects("views", MOST_VIEWS).stream().map(this::place).toList());
      case "update" -> path.update(number(request, "keyframe"), place(request.object("view")));
      case "delete" -> path.delete(number(request, "keyframe"));
      case "move" -> path.move(number(request, "keyframe"), number(request, "to"));
      case "set" -> path.keys().set(request.texts("values"));
      case "look" -> path.keys().look(request.text("value"));
      case "unify" -> path.keys().unify(request.text("key"));
      case "addCue" -> path.keys().addCue(request.text("value"));
      case "deleteCue" -> path.keys().deleteCue(number(request, "cue"));
      default -> throw new Refusal(Refusal.MALFORMED, "There is no such action");
    };
  }

  private Place place(Json view) {
    Preset location = Locations.of(view, document.film().settings());
    return Place.of(Locations.keyframe(location));
  }

  private static int number(Json request, String name) {
    return request.whole(name, Keyframe.IMPLIED, Integer.MAX_VALUE);
  }
}
