/** An H.264 encoder on JCodec that is told how the picture moved. Knows no fractal. Internal. */
@NullMarked
package mandelreel.video.h264;

import org.jspecify.annotations.NullMarked;
