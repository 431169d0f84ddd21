package org.acutance.restore.internal.part;

import java.util.ArrayList;
import java.util.List;
import org.acutance.imaging.Grid;
import org.acutance.imaging.ImageInfo;
import org.acutance.imaging.ImageSource;
import org.acutance.imaging.Region;

/** An image that repeats without end, so a region may reach past its edges. */
public record RepeatingSource(ImageSource source) implements ImageSource {
  /** A stretch of one axis that no edge crosses: its place in the region and in the image. */
  private record Span(int offset, int start, int length) {}

  @Override
  public ImageInfo info() {
    return source.info();
  }

  @Override
  public float[] read(int channel, int frame, Region region) {
    Grid period = info().grid();
    if (region.isInside(period)) {
      return source.read(channel, frame, region);
    }
    Grid grid = region.grid();
    float[] samples = new float[grid.size()];
    for (Span z : spans(region.z(), grid.depth(), period.depth())) {
      for (Span y : spans(region.y(), grid.height(), period.height())) {
        for (Span x : spans(region.x(), grid.width(), period.width())) {
          Grid box = new Grid(x.length, y.length, z.length);
          float[] piece = source.read(channel, frame, new Region(x.start, y.start, z.start, box));
          for (int row = 0; row < y.length * z.length; row++) {
            int to = grid.index(x.offset, y.offset + row % y.length, z.offset + row / y.length);
            System.arraycopy(piece, row * x.length, samples, to, x.length);
          }
        }
      }
    }
    return samples;
  }

  private static List<Span> spans(int first, int length, int period) {
    List<Span> spans = new ArrayList<>();
    int offset = 0;
    while (offset < length) {
      int start = Math.floorMod(first + offset, period);
      Span span = new Span(offset, start, Math.min(length - offset, period - start));
      spans.add(span);
      offset += span.length;
    }
    return spans;
  }
}
