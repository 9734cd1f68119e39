/**
 * A preset and a frame number in, pixels out, and what that will cost. Start with {@link
 * mandelreel.frame.FrameRenderer}. Internal.
 */
@NullMarked
package mandelreel.frame;

import org.jspecify.annotations.NullMarked;
