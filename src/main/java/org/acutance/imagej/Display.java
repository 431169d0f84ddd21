package org.acutance.imagej;

import ij.IJ;
import ij.ImagePlus;
import ij.ImageStack;
import ij.WindowManager;
import ij.gui.GUI;
import ij.gui.ImageCanvas;
import ij.gui.Plot;
import ij.gui.PlotVirtualStack;
import ij.macro.Interpreter;
import ij.measure.ResultsTable;
import ij.plugin.Zoom;
import ij.process.ImageStatistics;
import ij.process.StackStatistics;
import java.awt.Dimension;
import java.awt.GraphicsEnvironment;
import java.awt.Point;
import java.awt.Rectangle;
import java.awt.Window;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.acutance.imagej.internal.dialog.Preview;
import org.acutance.imaging.Image;
import org.acutance.imaging.ImageInfo;
import org.jspecify.annotations.Nullable;

/** Hands results to ImageJ: in windows, or to the running macro where there are none. */
final class Display {
  private static final int GREATEST_ZOOM = 32;
  private static final String RUNS = "Runs";

  private Display() {}

  /** A gray 32-bit image that shares its samples, shown from their least to their greatest. */
  static ImagePlus wrap(String title, Image samples) {
    ImageInfo info = samples.info();
    ImageStack stack = new ImageStack(info.grid().width(), info.grid().height());
    for (int frame = 0; frame < info.frames(); frame++) {
      for (int z = 0; z < info.grid().depth(); z++) {
        for (int channel = 0; channel < info.channels(); channel++) {
          stack.addSlice(null, samples.plane(channel, z, frame));
        }
      }
    }
    ImagePlus image = new ImagePlus(title, stack);
    image.setDimensions(info.channels(), info.grid().depth(), info.frames());
    image.setOpenAsHyperStack(image.getNDimensions() > 3);
    ImageStatistics range = new StackStatistics(image);
    image.setDisplayRange(range.min, range.max);
    return image;
  }

  /** A title such as {@code cells-deblurred} for {@code cells.tif}. */
  static String title(ImagePlus source, String suffix) {
    return source.getTitle().replaceFirst("(\\.[A-Za-z]\\w{1,3})?$", "") + "-" + suffix;
  }

  /** Makes a new image the active one, under a title that no other has. */
  static void show(ImagePlus image) {
    image.setTitle(unused(image.getTitle()));
    if (GraphicsEnvironment.isHeadless()) {
      Interpreter.batchMode = true; // The only way for ImageJ to keep images that have no window.
      Interpreter.addBatchModeImage(image);
      WindowManager.setTempCurrentImage(image);
      return;
    }
    image.show();
    if (!IJ.isMacro()) {
      image.waitTillActivated(); // Or the window before it could take the focus back.
    }
  }

  /** ImageJ's own search for a free title overlooks the images of batch mode. */
  private static String unused(String title) {
    String candidate = title;
    for (int n = 1; WindowManager.getImage(candidate) != null; n++) {
      candidate = title + "-" + n;
    }
    return candidate;
  }

  /** Shows the middle slice of a small image, large enough to see. */
  static void showEnlarged(ImagePlus image) {
    show(image);
    image.setPosition(1, image.getNSlices() / 2 + 1, 1);
    int side = Math.max(image.getWidth(), image.getHeight());
    if (image.getCanvas() != null && side < Preview.SIDE) {
      Zoom.set(image, Math.min(GREATEST_ZOOM, Integer.highestOneBit(2 * Preview.SIDE / side)));
    }
  }

  /** Shows a result at the channel, slice and time point where its source stands. */
  static void showBeside(ImagePlus source, ImagePlus result) {
    showZoomedLike(source, result);
    result.setPosition(source.getC(), source.getZ(), source.getT());
  }

  /** Shows the part of a result that is in view in its source, at the same magnification. */
  static void showZoomedLike(ImagePlus source, ImagePlus result) {
    show(result);
    ImageCanvas from = source.getCanvas();
    ImageCanvas to = result.getCanvas();
    if (from != null && to != null) {
      to.setSize(from.getWidth(), from.getHeight());
      to.setSourceRect(new Rectangle(from.getSrcRect()));
      to.setMagnification(from.getMagnification());
      result.getWindow().pack();
      to.repaint();
    }
  }

  /** Shows plots in one window: several are the slices of a stack. */
  static ImagePlus show(List<Plot> plots, String title) {
    ImagePlus picture = plots.get(0).getImagePlus();
    if (plots.size() > 1) {
      PlotVirtualStack stack = new PlotVirtualStack(picture.getWidth(), picture.getHeight());
      plots.forEach(stack::addPlot);
      picture = new ImagePlus(title, stack);
    }
    picture.setTitle(title);
    show(picture);
    return picture;
  }

  /** Puts each new window where it hides least. ImageJ piles them up. */
  static void spread(ImagePlus source, List<@Nullable Window> windows) {
    if (source.getWindow() == null) {
      return;
    }
    Rectangle screen = GUI.getMaxWindowBounds(source.getWindow());
    List<Rectangle> taken = new ArrayList<>(List.of(source.getWindow().getBounds()));
    for (Window window : windows) {
      if (window != null) {
        Rectangle best =
            corners(screen, taken, window.getSize())
                .map(corner -> within(screen, new Rectangle(corner, window.getSize())))
                .min(
                    // Rather the source is hidden than a result.
                    Comparator.<Rectangle>comparingLong(
                            r -> hidden(r, taken.subList(1, taken.size())))
                        .thenComparingLong(r -> hidden(r, taken)))
                .orElseThrow();
        window.setLocation(best.getLocation());
        taken.add(best);
      }
    }
  }

  /** Where a window could start: next to another, or failing that in a corner of the screen. */
  private static Stream<Point> corners(Rectangle screen, List<Rectangle> taken, Dimension size) {
    int right = screen.x + screen.width;
    int bottom = screen.y + screen.height;
    return Stream.concat(
        taken.stream()
            .flatMap(
                r ->
                    Stream.of(
                        new Point(r.x + r.width, r.y),
                        new Point(r.x - size.width, r.y),
                        new Point(r.x, r.y + r.height))),
        Stream.of(
            new Point(right, bottom),
            new Point(screen.x, bottom),
            new Point(right, screen.y),
            screen.getLocation()));
  }

  private static Rectangle within(Rectangle screen, Rectangle place) {
    int x = Math.min(place.x, screen.x + screen.width - place.width);
    int y = Math.min(place.y, screen.y + screen.height - place.height);
    return new Rectangle(Math.max(screen.x, x), Math.max(screen.y, y), place.width, place.height);
  }

  private static long hidden(Rectangle place, List<Rectangle> others) {
    return others.stream()
        .filter(place::intersects)
        .map(place::intersection)
        .mapToLong(part -> (long) part.width * part.height)
        .sum();
  }

  /** Adds rows to the Results table, below any measurements that it holds. */
  static void addResults(
      String label, Iterable<? extends Map<String, ? extends @Nullable Object>> rows) {
    add(ResultsTable.getResultsTable(), "Results", label, rows);
  }

  /** Adds a row to a table of its own, for when the Results table lists other things. */
  static void addRun(String label, Map<String, Object> row) {
    ResultsTable open = ResultsTable.getResultsTable(RUNS);
    add(open == null ? new ResultsTable() : open, RUNS, label, List.of(row));
  }

  private static void add(
      ResultsTable table,
      String title,
      String label,
      Iterable<? extends Map<String, ? extends @Nullable Object>> rows) {
    for (Map<String, ? extends @Nullable Object> row : rows) {
      table.incrementCounter();
      table.addLabel(label);
      row.forEach(
          (column, cell) -> {
            if (cell instanceof Number number) {
              table.addValue(column, number.doubleValue());
            } else {
              table.addValue(column, cell == null ? "" : cell.toString());
            }
          });
    }
    table.show(title);
  }
}
