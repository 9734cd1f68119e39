package mandelreel.export.schedule;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import mandelreel.frame.FrameRenderer;
import mandelreel.pixel.Frame;
import mandelreel.pixel.Raster;
import mandelreel.pixel.YuvFrame;
import mandelreel.preset.Size;
import mandelreel.pyramid.Shades;

/**
 * The pictures of one run of frames. Their reader may have the latest while the next are drawn. For
 * one drawing at a time.
 */
public final class Easel {
  /** So many pictures of Y'CbCr take about the memory of one of RGB. */
  private static final int MOST_TOGETHER = 5;

  private final FrameRenderer renderer;
  private final Size size;
  private final Shades shades;
  private final boolean takesYuv;
  private final Deque<Raster> idle = new ArrayDeque<>();
  private List<Raster> before = List.of();
  private List<Raster> latest = List.of();
  private int latestEnd = -1;

  /** If the reader takes Y'CbCr, it gets that wherever the renderer can draw it. */
  public Easel(FrameRenderer renderer, Size size, Shades shades, boolean takesYuv) {
    this.renderer = renderer;
    this.size = size;
    this.shades = shades;
    this.takesYuv = takesYuv;
  }

  /** The frames of the last drawing, in order. In a hold, several are the same object. */
  public List<Raster> latest() {
    return latest;
  }

  /** Draws one or more frames from {@code first} on, short of {@code end}. */
  public void draw(int first, int end) {
    boolean yuv = takesYuv && renderer.drawsYuv(first);
    for (Raster picture : before) {
      if (!latest.contains(picture) && !idle.contains(picture)) {
        idle.push(picture);
      }
    }
    idle.removeIf(picture -> picture instanceof YuvFrame != yuv);
    int limit = Math.min(end, first + (yuv ? MOST_TOGETHER : 1));
    List<Raster> pictures = new ArrayList<>();
    SortedMap<Integer, YuvFrame> together = new TreeMap<>();
    Raster picture = first == latestEnd ? latest.get(latest.size() - 1) : null;
    for (int frame = first; frame < limit && (!yuv || renderer.drawsYuv(frame)); frame++) {
      if (picture == null || !renderer.same(frame, frame - 1)) {
        picture = vacant(yuv);
        if (picture instanceof YuvFrame planes) {
          together.put(frame, planes);
        } else if (picture instanceof Frame colors) {
          renderer.render(frame, colors, shades);
        }
      }
      pictures.add(picture);
    }
    renderer.render(together, shades);
    before = latest;
    latest = pictures;
    latestEnd = first + pictures.size();
  }

  private Raster vacant(boolean yuv) {
    if (!idle.isEmpty()) {
      return idle.pop();
    }
    return yuv
        ? YuvFrame.blank(size.width(), size.height())
        : Frame.blank(size.width(), size.height());
  }
}
