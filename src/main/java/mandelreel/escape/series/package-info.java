/**
 * Series approximation: neighbouring points share their iterations for as long as one polynomial
 * describes them all. Start with {@link mandelreel.escape.series.SeriesApproximation}. Internal.
 */
@NullMarked
package mandelreel.escape.series;

import org.jspecify.annotations.NullMarked;
