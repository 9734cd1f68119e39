package mandelreel.discover.search;

import java.util.List;
import mandelreel.escape.minibrot.Minibrot;
import org.jspecify.annotations.Nullable;

/**
 * One way on from a view: a straight stretch of a dive, at whose end it turns towards a new spot.
 *
 * @param views along the stretch; the next move starts from the last
 * @param towards the minibrot at its centre, unless it is a glide
 */
record Move(Kind kind, List<Survey> views, @Nullable Minibrot towards) {
  /** Where a move ends. */
  enum Kind {
    /** Wherever following the detail by eye has led. */
    GLIDE,
    /** At a minibrot, from which the dive goes on. */
    VISIT,
    /** At some view on the way to a minibrot. */
    PASS,
    /** Where the view that it started from returns doubled. */
    MORPH,
    /** At the minibrot that ends the dive. */
    FINISH
  }

  Survey end() {
    return views.get(views.size() - 1);
  }
}
