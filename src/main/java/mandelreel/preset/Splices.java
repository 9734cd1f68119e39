package mandelreel.preset;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.NavigableSet;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;
import mandelreel.preset.syntax.Escapes;
import mandelreel.preset.syntax.Line;
import mandelreel.preset.syntax.LineScanner;
import mandelreel.preset.syntax.ScopedKey;
import mandelreel.preset.syntax.Section;
import mandelreel.preset.syntax.Typing;
import org.jspecify.annotations.Nullable;

/** A batch of changes to different keys of a preset's text, made in one pass. */
final class Splices {
  private record Splice(int start, int end, String replacement) {}

  private final String text;
  private final String lineEnd;
  private final Map<ScopedKey, Line> lines = new HashMap<>();
  private final NavigableMap<Section, Line> lastLines = new TreeMap<>();
  private final Set<Section> started = new HashSet<>();
  private final List<Splice> splices = new ArrayList<>();
  private @Nullable Line lastTopLine;
  private @Nullable Line firstNumberedLine;
  private boolean appended;

  Splices(String text) {
    this.text = text;
    int last = Math.max(text.lastIndexOf('\n'), text.lastIndexOf('\r'));
    lineEnd =
        text.startsWith("\r\n", last - 1) ? "\r\n" : text.startsWith("\r", last) ? "\r" : "\n";
    LineScanner scanner = new LineScanner(text);
    for (Line line = scanner.next(); line != null; line = scanner.next()) {
      ScopedKey target = ScopedKey.find(line.name());
      if (target == null || line.value() == null) {
        continue;
      }
      lines.putIfAbsent(target, line);
      if (!target.section().isTop()) {
        lastLines.put(target.section(), line);
        firstNumberedLine = firstNumberedLine == null ? line : firstNumberedLine;
      } else if (firstNumberedLine == null || lastTopLine == null) {
        lastTopLine = line;
      }
    }
  }

  /** The numbers of the keyframes that the text had before these changes. */
  NavigableSet<Integer> keyframes() {
    return sections().stream()
        .filter(section -> section.kind() == Section.Kind.KEYFRAME)
        .map(Section::number)
        .collect(Collectors.toCollection(TreeSet::new));
  }

  /** Likewise its keyframes and cues. */
  Set<Section> sections() {
    return lastLines.keySet();
  }

  Set<ScopedKey> keys() {
    return lines.keySet();
  }

  boolean has(ScopedKey target) {
    return lines.containsKey(target);
  }

  @Nullable String value(ScopedKey target) {
    Line line = lines.get(target);
    return line == null ? null : line.value();
  }

  /**
   * Sets a key. If {@code typedName} is offsetX or offsetY, which negate the value, the line gets
   * that name.
   */
  void set(ScopedKey target, String typedName, String value) {
    String name = name(target, typedName);
    String written = written(name, value);
    Line line = lines.get(target);
    if (line == null) {
      insert(target.section(), name + " = " + written + lineEnd);
      return;
    }
    String old = text.substring(line.nameStart(), line.valueStart());
    boolean separated = old.contains("=") || old.contains(":");
    boolean keep = separated && ScopedKey.isOffset(line.name()) == ScopedKey.isOffset(typedName);
    String gap = text.startsWith("#", line.valueEnd()) ? " " : "";
    splices.add(
        new Splice(line.nameStart(), line.valueEnd(), (keep ? old : name + " = ") + written + gap));
  }

  void remove(ScopedKey target) {
    Line line = lines.get(target);
    if (line != null) {
      splices.add(new Splice(line.start(), line.end(), ""));
    }
  }

  /** Gives a line to another section, leaving it where it stands. */
  void move(ScopedKey target, Section section) {
    Line line = lines.get(target);
    if (line != null && !target.section().equals(section)) {
      String name = name(section.key(target.key()), line.name());
      splices.add(new Splice(line.nameStart(), line.nameStart() + line.name().length(), name));
    }
  }

  String result() {
    splices.sort(Comparator.comparingInt(Splice::start).thenComparingInt(Splice::end));
    StringBuilder result = new StringBuilder();
    int copied = 0;
    for (Splice splice : splices) {
      result.append(text, copied, splice.start()).append(splice.replacement());
      copied = splice.end();
    }
    return result.append(text, copied, text.length()).toString();
  }

  private static String name(ScopedKey target, String typedName) {
    String name = target.toString();
    return ScopedKey.isOffset(typedName)
        ? name.substring(0, name.lastIndexOf('.') + 1) + target.key().alias()
        : name;
  }

  /**
   * The value to write: unchanged if it reads back the same, even with a comment after it, and
   * otherwise escaped.
   */
  private static String written(String name, String value) {
    for (String comment : List.of("", " # \"'")) {
      Line line = new LineScanner(name + " = " + value + comment).next();
      if (line == null || !value.equals(line.value()) || !Escapes.isPrintable(value)) {
        return Escapes.encode(value);
      }
    }
    return value;
  }

  private void insert(Section section, String line) {
    Map.Entry<Section, Line> before = lastLines.floorEntry(section);
    boolean apart = !section.isTop() && !lastLines.containsKey(section) && started.add(section);
    if (section.isTop() && lastTopLine != null) {
      insertAt(lastTopLine.end(), line);
    } else if (before != null) {
      insertAt(before.getValue().end(), apart ? lineEnd + line : line);
    } else if (firstNumberedLine != null) {
      insertAt(startOfComments(firstNumberedLine.start()), line);
    } else {
      insertAt(text.length(), apart && !text.isEmpty() ? lineEnd + line : line);
    }
  }

  /** Where the comment lines directly above a line start, unless they are the file's heading. */
  private int startOfComments(int lineStart) {
    int start = lineStart;
    while (start > 0) {
      int above = text.lastIndexOf(lineEnd, start - lineEnd.length() - 1);
      above = above < 0 ? 0 : above + lineEnd.length();
      String line = text.substring(above, start);
      if (line.isBlank()) {
        return start;
      }
      if (!line.startsWith("#") || line.lines().count() > 1) {
        break;
      }
      start = above;
    }
    return lineStart;
  }

  private void insertAt(int index, String line) {
    String lead = "";
    if (index == text.length() && index > 0 && !appended) {
      appended = true;
      lead = LineScanner.isLineEnd(text.charAt(index - 1)) ? "" : lineEnd;
      // If the text ends in a backslash, a blank line keeps the new line from continuing it.
      lead += Typing.trim(text).endsWith("\\") ? lineEnd : "";
    }
    splices.add(new Splice(index, index, lead + line));
  }
}
