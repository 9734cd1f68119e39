package mandelreel.preset;

import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import mandelreel.BadInputException;
import mandelreel.preset.syntax.Assignment;
import mandelreel.preset.syntax.Key;
import mandelreel.preset.syntax.Line;
import mandelreel.preset.syntax.LineScanner;
import mandelreel.preset.syntax.Origin;
import mandelreel.preset.syntax.ScopedKey;
import mandelreel.preset.syntax.Typing;
import mandelreel.preset.syntax.Wording;

/** What a preset's text and its overrides assign to each key, by keyframe. */
final class Assignments {
  static final int MAX_KEYFRAMES = 10_000;

  private final Map<Key, Assignment> top = new EnumMap<>(Key.class);
  private final NavigableMap<Integer, Map<Key, Assignment>> keyframes = new TreeMap<>();
  private final Problems problems;

  Assignments(String text, String source, List<String> overrides, Problems problems) {
    this.problems = problems;
    LineScanner scanner = new LineScanner(text);
    for (Line line = scanner.next(); line != null; line = scanner.next()) {
      Origin origin = Origin.ofLine(source, line.number());
      Assignment assignment;
      try {
        assignment = read(line, origin);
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

  private static Assignment read(Line line, Origin origin) {
    String value = line.value();
    if (value == null) {
      throw new BadInputException(
          Wording.quoted(line.name())
              + " sets nothing; write key = value, or start a comment with #");
    }
    ScopedKey target = ScopedKey.named(line.name());
    if (target.keyframe() == ScopedKey.TOP && target.key().scope() == Key.Scope.KEYFRAME) {
      throw new BadInputException(
          target
              + " belongs to one keyframe; write, for example, "
              + new ScopedKey(1, target.key()));
    }
    return new Assignment(line.name(), target, value, origin);
  }

  private void add(Assignment assignment) {
    ScopedKey target = assignment.target();
    Assignment first = level(target.keyframe(), assignment).putIfAbsent(target.key(), assignment);
    if (first != null) {
      String lines = "line " + first.origin().line() + " and line " + assignment.origin().line();
      problems.add(assignment.origin(), target + " is set twice, on " + lines + "; keep one");
    }
  }

  private void override(Assignment assignment) {
    Key key = assignment.target().key();
    if (assignment.target().keyframe() != ScopedKey.TOP) {
      level(assignment.target().keyframe(), assignment).put(key, assignment);
    } else if (key.scope() == Key.Scope.KEYFRAME) {
      level(keyframes.isEmpty() ? 1 : keyframes.firstKey(), assignment);
      for (Map<Key, Assignment> keyframe : keyframes.values()) {
        keyframe.put(key, assignment);
      }
    } else {
      top.put(key, assignment);
      for (Map<Key, Assignment> keyframe : keyframes.values()) {
        keyframe.replace(key, assignment);
      }
    }
  }

  private Map<Key, Assignment> level(int keyframe, Assignment cause) {
    if (keyframe == ScopedKey.TOP) {
      return top;
    }
    Map<Key, Assignment> level = keyframes.get(keyframe);
    if (level == null) {
      if (keyframes.size() == MAX_KEYFRAMES) {
        problems.add(cause.origin(), "there are more keyframes than the limit of 10,000");
        problems.throwIfAny();
      }
      level = new EnumMap<>(Key.class);
      keyframes.put(keyframe, level);
    }
    return level;
  }
}
