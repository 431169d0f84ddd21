package org.acutance.restore.internal.colour;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.acutance.imaging.Grid;
import org.acutance.imaging.ImageSource;
import org.acutance.imaging.Region;
import org.acutance.restore.internal.part.Part;
import org.acutance.restore.internal.survey.Spread;

/**
 * Tells an 8-bit photograph whose colour has no detail that is worth a solve of its own: it is
 * faint, or JPEG or video coding has dropped it. The pixels show that, in any kind of file.
 */
public final class PlainColour {
  private static final int WINDOW = 128;
  private static final int MOST_PER_AXIS = 6;

  /** As a share of the brightness's. Signs and merged fluorescence channels have more. */
  private static final double MOST_COLOUR_DETAIL = 0.1;

  /** Coding leaves a pixel's colour no variance of its own, but that of its roundings. */
  private static final double MOST_VARIANCE_OF_CODING = 0.4;

  /** The variance of faint detail, in gray levels squared. */
  private static final double FAINT = 2;

  private PlainColour() {}

  public static boolean isIn(ImageSource source, Part part) {
    Grid grid = part.region().grid();
    if (grid.width() == 1 || grid.height() == 1) {
      return false;
    }
    List<Region> windows = windows(grid);
    double noise = 0;
    double brightness = 0;
    double colour = 0;
    for (Region window : windows) {
      float[][] rgb = new float[3][];
      Arrays.setAll(rgb, channel -> source.read(channel, part.frame(), part.inImage(window)));
      Axes axes = new Axes(window.grid(), rgb);
      noise += axes.colourNoise() / windows.size();
      brightness += axes.brightnessDetail() / windows.size();
      colour += axes.colourDetail() / windows.size();
    }
    return colour - noise <= MOST_COLOUR_DETAIL * (brightness - noise)
        && (noise < MOST_VARIANCE_OF_CODING || colour - noise < FAINT);
  }

  private static List<Region> windows(Grid whole) {
    Grid window = new Grid(Math.min(WINDOW, whole.width()), Math.min(WINDOW, whole.height()), 1);
    List<Region> windows = new ArrayList<>();
    for (int y : starts(whole.height())) {
      for (int x : starts(whole.width())) {
        windows.add(new Region(x, y, 0, window));
      }
    }
    return windows;
  }

  private static int[] starts(int length) {
    int count = Math.min(MOST_PER_AXIS, (length - 1) / WINDOW + 1);
    return Spread.starts(length, Math.min(WINDOW, length), count);
  }
}
