package org.acutance.restore.internal.estimate;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import org.acutance.imaging.Grid;
import org.acutance.imaging.Region;
import org.acutance.imaging.internal.Volume;

/**
 * How much each part of a picture tells of its blur. That takes edges in all directions, and none
 * that were clipped to black or white, since clipping sharpens them.
 */
final class Detail {
  private static final int CELL = 16;

  /** Differences span so many pixels, which lifts blurred edges above the noise. */
  private static final int SPAN = 4;

  /** A cell with so many samples at the picture's least or greatest value was clipped. */
  private static final int CLIPPED = 3;

  /** The share of its worth that a region loses for each share of clipped cells. */
  private static final double COST_OF_CLIPPING = 8;

  private final Grid grid;
  private final Grid cells;

  /** For each cell, the products xx, yy and xy of its gradients, and whether it is clipped. */
  private final double[][] tensors;

  Detail(Volume picture) {
    grid = picture.grid();
    cells = new Grid((grid.width() - 1) / CELL + 1, (grid.height() - 1) / CELL + 1, 1);
    tensors = new double[cells.size()][4];
    DoubleSummaryStatistics range = Arrays.stream(picture.values()).summaryStatistics();
    for (int y = 0; y < grid.height() - SPAN; y += 2) {
      for (int x = 0; x < grid.width() - SPAN; x += 2) {
        double here = picture.get(x, y, 0);
        double alongX = picture.get(x + SPAN, y + SPAN / 2, 0) - picture.get(x, y + SPAN / 2, 0);
        double alongY = picture.get(x + SPAN / 2, y + SPAN, 0) - picture.get(x + SPAN / 2, y, 0);
        double[] tensor = tensors[cells.index(x / CELL, y / CELL, 0)];
        tensor[0] += alongX * alongX;
        tensor[1] += alongY * alongY;
        tensor[2] += alongX * alongY;
        tensor[3] += here == range.getMin() || here == range.getMax() ? 1 : 0;
      }
    }
  }

  double ofAll() {
    return of(Region.plane(grid, 0));
  }

  /** The strength of a region's edges in their weakest direction. No one bright cell decides. */
  double of(Region region) {
    double[] sum = new double[3];
    double clipped = 0;
    double count = 0;
    for (int y = region.y(); y < region.y() + region.grid().height(); y += CELL) {
      for (int x = region.x(); x < region.x() + region.grid().width(); x += CELL) {
        double[] tensor = tensors[cells.index(x / CELL, y / CELL, 0)];
        double strength = Math.sqrt(tensor[0] + tensor[1]);
        count++;
        clipped += tensor[3] >= CLIPPED ? 1 : 0;
        for (int i = 0; i < sum.length && strength > 0; i++) {
          sum[i] += tensor[i] / strength;
        }
      }
    }
    double weakest = sum[0] + sum[1] - Math.hypot(sum[0] - sum[1], 2 * sum[2]);
    return weakest / (count + COST_OF_CLIPPING * clipped);
  }
}
