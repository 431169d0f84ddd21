package org.acutance.restore.internal.flaw;

import java.util.List;
import java.util.stream.Stream;
import org.acutance.imaging.Grid;
import org.acutance.imaging.ImageSource;
import org.acutance.imaging.Region;
import org.acutance.imaging.internal.Luminance;
import org.acutance.restore.internal.part.Part;

/**
 * Finds the empty borders of a colour picture. JPEG smears colour over their edges, which stay
 * sharp only in the brightness.
 */
final class ColourBorders {
  /** A border has at least this many equal pixels in a row along the frame. */
  private static final int SHORTEST = 8;

  private ColourBorders() {}

  static List<Runs> of(ImageSource colours, Part part, PointImage point) {
    ImageSource luma =
        new EditedSource(new Luminance(colours), (samples, region) -> round(samples));
    if (!hasFlatStretchOfFrame(luma, part)) {
      return List.of();
    }
    return new Scan(point, false)
        .of(luma, part).stream().filter(run -> run.flaw == Flaw.BORDER).toList();
  }

  private static boolean hasFlatStretchOfFrame(ImageSource source, Part part) {
    Grid grid = part.region().grid();
    Grid row = new Grid(grid.width(), 1, 1);
    Grid column = new Grid(1, grid.height(), 1);
    return Stream.of(
            new Region(0, 0, 0, row),
            new Region(0, grid.height() - 1, 0, row),
            new Region(0, 0, 0, column),
            new Region(grid.width() - 1, 0, 0, column))
        .map(side -> source.read(part.channel(), part.frame(), part.inImage(side)))
        .anyMatch(ColourBorders::hasFlatStretch);
  }

  private static boolean hasFlatStretch(float[] line) {
    int length = 1;
    for (int i = 1; i < line.length && length < SHORTEST; i++) {
      length = line[i] == line[i - 1] ? length + 1 : 1;
    }
    return length == SHORTEST;
  }

  private static void round(float[] samples) {
    for (int i = 0; i < samples.length; i++) {
      samples[i] = (float) Math.rint(samples[i]);
    }
  }
}
