package mandelreel.preset;

import java.util.Collection;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.stream.Stream;
import mandelreel.BadInputException;
import mandelreel.preset.syntax.Assignment;
import mandelreel.preset.syntax.Key;
import mandelreel.preset.syntax.Line;
import mandelreel.preset.syntax.LineScanner;
import mandelreel.preset.syntax.Origin;
import mandelreel.preset.syntax.ScopedKey;
import mandelreel.preset.syntax.Section;
import mandelreel.preset.syntax.Typing;
import mandelreel.preset.syntax.Wording;

/** What a preset's text and its overrides assign to each key, by section. */
final class Assignments {
  /** Of keyframes, and again of cues. */
  private static final int MAX_SECTIONS = 10_000;

  private final Map<Key, Assignment> top = new EnumMap<>(Key.class);
  private final NavigableMap<Integer, Map<Key, Assignment>> keyframes = new TreeMap<>();
  private final NavigableMap<Integer, Map<Key, Assignment>> cues = new TreeMap<>();
  private final Problems problems;

  Assignments(String text, String source, List<String> overrides, Problems problems) {
    this.problems = problems;
    LineScanner scanner = new LineScanner(text);
    for (Line line = scanner.next(); line != null; line = scanner.next()) {
      Origin origin = Origin.ofLine(source, line.number());
      Assignment assignment;
      try {
        assignment = read(text, line, origin);
      } catch (BadInputException e) {
        problems.add(origin, String.valueOf(e.getMessage()));
        continue;
      }
      add(assignment);
    }
    for (String override : overrides) {
      Assignment assignment;
      try {
        assignment = Assignment.ofOverride(override);
      } catch (BadInputException e) {
        problems.add(
            Origin.ofOverride(Assignment.nameOf(override)), String.valueOf(e.getMessage()));
        continue;
      }
      override(assignment);
    }
  }

  Map<Key, Assignment> top() {
    return top;
  }

  /** Whether they say {@code duration = audio}. */
  boolean lastAsLongAsSound() {
    Assignment duration = top.get(Key.DURATION);
    return duration != null && Typing.bare(duration.value()).equalsIgnoreCase("audio");
  }

  NavigableMap<Integer, Map<Key, Assignment>> keyframes() {
    return keyframes;
  }

  NavigableMap<Integer, Map<Key, Assignment>> cues() {
    return cues;
  }

  /** Every assignment that is in force. */
  Stream<Assignment> all() {
    return Stream.of(List.of(top), keyframes.values(), cues.values())
        .flatMap(Collection::stream)
        .flatMap(section -> section.values().stream());
  }

  private static Assignment read(String text, Line line, Origin origin) {
    String value = line.value();
    if (value == null) {
      throw new BadInputException(
          Wording.quoted(line.name())
              + " sets nothing; write key = value, or start a comment with #");
    }
    ScopedKey target = ScopedKey.named(line.name());
    if (!target.key().standsIn(target.section().kind())) {
      throw target.misplaced();
    }
    return new Assignment(line.name(), target, value, origin, text, line.valueStart());
  }

  private void add(Assignment assignment) {
    ScopedKey target = assignment.target();
    Assignment first = section(target.section(), assignment).putIfAbsent(target.key(), assignment);
    if (first != null) {
      String lines = "line " + first.origin().line() + " and line " + assignment.origin().line();
      problems.add(assignment.origin(), target + " is set twice, on " + lines + "; keep one");
    }
  }

  private void override(Assignment assignment) {
    Key key = assignment.target().key();
    if (!assignment.target().section().isTop()) {
      section(assignment.target().section(), assignment).put(key, assignment);
    } else if (key.scope() == Key.Scope.KEYFRAME) {
      section(Section.keyframe(keyframes.isEmpty() ? 1 : keyframes.firstKey()), assignment);
      for (Map<Key, Assignment> keyframe : keyframes.values()) {
        keyframe.put(key, assignment);
      }
    } else {
      top.put(key, assignment);
      for (Map<Key, Assignment> keyframe : keyframes.values()) {
        keyframe.replace(key, assignment);
      }
      for (Map<Key, Assignment> cue : cues.values()) {
        cue.replace(key, assignment);
      }
    }
  }

  private Map<Key, Assignment> section(Section section, Assignment cause) {
    if (section.isTop()) {
      return top;
    }
    Map<Integer, Map<Key, Assignment>> all = section.kind() == Section.Kind.CUE ? cues : keyframes;
    Map<Key, Assignment> keys = all.get(section.number());
    if (keys == null) {
      if (all.size() == MAX_SECTIONS) {
        problems.add(
            cause.origin(), "there are more " + section.kind() + "s than the limit of 10,000");
        problems.throwIfAny();
      }
      keys = new EnumMap<>(Key.class);
      all.put(section.number(), keys);
    }
    return keys;
  }
}
