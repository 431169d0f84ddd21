package org.acutance.imagej.internal.pixels;

import ij.ImagePlus;
import ij.gui.Roi;
import ij.process.ImageProcessor;
import java.awt.Rectangle;
import java.util.Arrays;
import org.acutance.imaging.Boundary;
import org.acutance.imaging.Grid;
import org.acutance.imaging.ImageSink;
import org.acutance.imaging.ImageSource;
import org.acutance.imaging.Region;
import org.acutance.restore.Monitor;
import org.jspecify.annotations.Nullable;

/** The pixels that a command changes in each plane: those of an area selection, or else all. */
public final class Selection {
  private final Rectangle image;
  private final Rectangle bounds;
  private final @Nullable ImageProcessor mask;

  public Selection(ImagePlus source) {
    Roi roi = source.getRoi();
    image = new Rectangle(source.getWidth(), source.getHeight());
    boolean area = roi != null && roi.isArea();
    bounds = area ? roi.getBounds() : image;
    mask = area ? roi.getMask() : null;
    if (!bounds.intersects(image)) {
      throw new IllegalArgumentException("the selection lies outside the image");
    }
  }

  /** The bounds within the image. */
  public Rectangle bounds() {
    return bounds.intersection(image);
  }

  public boolean isAll() {
    return mask == null && bounds.contains(image);
  }

  /** The bounds in every slice and frame. */
  public Crop box(ImageSource source) {
    return crop(source, bounds());
  }

  /** The selection and what lies within the blur's reach of it. A periodic image has no edge. */
  public Crop surroundings(ImageSource source, Grid kernel, Boundary boundary) {
    Rectangle box = bounds();
    box.grow(2 * kernel.width(), 2 * kernel.height());
    return crop(source, boundary == Boundary.PERIODIC ? image : box.intersection(image));
  }

  private static Crop crop(ImageSource source, Rectangle box) {
    Grid grid = new Grid(box.width, box.height, source.info().grid().depth());
    return Crop.of(source, new Region(box.x, box.y, 0, grid));
  }

  /** Gives a result the source's pixels outside the selection, and returns a sink for the rest. */
  public ImageSink over(ImageSource source, ImageSink result, Monitor monitor) {
    if (!isAll()) {
      Crop.copy(source, result, monitor);
    }
    return clip(result);
  }

  /** A sink that passes on the selected pixels alone. */
  public ImageSink clip(ImageSink sink) {
    return isAll()
        ? sink
        : (c, frame, region, samples) -> writeRuns(sink, c, frame, region, samples);
  }

  private void writeRuns(ImageSink sink, int channel, int frame, Region region, float[] samples) {
    Grid grid = region.grid();
    for (int row = 0; row < grid.height() * grid.depth(); row++) {
      int y = region.y() + row % grid.height();
      int z = region.z() + row / grid.height();
      int start = 0;
      for (int x = 0; x <= grid.width(); x++) {
        if (x == grid.width() || !contains(region.x() + x, y)) {
          if (x > start) {
            float[] run =
                Arrays.copyOfRange(samples, row * grid.width() + start, row * grid.width() + x);
            sink.write(
                channel,
                frame,
                new Region(region.x() + start, y, z, new Grid(run.length, 1, 1)),
                run);
          }
          start = x + 1;
        }
      }
    }
  }

  public boolean contains(int x, int y) {
    return bounds.contains(x, y)
        && (mask == null || mask.getPixel(x - bounds.x, y - bounds.y) != 0);
  }
}
