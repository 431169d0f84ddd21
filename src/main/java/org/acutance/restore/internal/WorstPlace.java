package org.acutance.restore.internal;

import org.acutance.imaging.Grid;
import org.acutance.imaging.Image;
import org.acutance.imaging.Region;
import org.acutance.imaging.internal.Mirror;
import org.acutance.restore.Monitor;
import org.acutance.restore.Settings;
import org.acutance.restore.internal.part.Part;
import org.acutance.restore.internal.part.Tracker;
import org.acutance.restore.internal.survey.Survey;

/**
 * Surveys the place that a result of one plane explains least. The first survey sees only samples
 * of a picture, and takes one whose detail lies elsewhere for smoother than it is.
 */
final class WorstPlace {
  private static final int CELL = 16;
  private static final Grid PATCH = new Grid(128, 128, 1);

  private final Attempt attempt;
  private final Grid grid;
  private final float[] samples;

  // The first corner of the worst cell.
  private final int left;
  private final int top;

  WorstPlace(Attempt attempt) {
    this.attempt = attempt;
    grid = attempt.region().grid();
    samples = attempt.samples();
    int columns = (grid.width() - 1) / CELL + 1;
    int cell = worstCell(attempt.estimate().residual().values(), grid, columns);
    left = cell % columns * CELL;
    top = cell / columns * CELL;
  }

  /** Whether the result's steepest slope there is lower than the input's. */
  boolean isSmoothed() {
    double[] picture = attempt.estimate().picture().values();
    double before = 0;
    double after = 0;
    for (int i = 0; i < CELL * CELL; i++) {
      int x = left + i % CELL;
      int y = top + i / CELL;
      int at = index(x, y);
      for (int next : new int[] {index(x + 2, y), index(x, y + 2)}) {
        if (Float.isFinite(samples[at] - samples[next])) {
          before = Math.max(before, Math.abs(samples[at] - samples[next]));
          after = Math.max(after, Math.abs(picture[at] - picture[next]));
        }
      }
    }
    return after < before;
  }

  /** The attempt's survey, with the scene's spectrum of that place. */
  Survey survey(Settings settings) {
    Survey first = attempt.window().survey();
    int patchLeft = left + (CELL - PATCH.width()) / 2;
    int patchTop = top + (CELL - PATCH.height()) / 2;
    float[] patch = new float[PATCH.size()];
    for (int i = 0; i < patch.length; i++) {
      patch[i] = samples[index(patchLeft + i % PATCH.width(), patchTop + i / PATCH.width())];
    }
    return first.withSpectrumOf(
        Survey.of(
            Image.of(PATCH, patch),
            new Part(0, 0, Region.all(PATCH)),
            attempt.window().kernel(),
            settings.withScale(first.scale()).withNoise(first.noise().orElseThrow()),
            Tracker.of(Monitor.SILENT)));
  }

  private static int worstCell(double[] residual, Grid grid, int columns) {
    double[] squares = new double[columns * ((grid.height() - 1) / CELL + 1)];
    int worst = 0;
    for (int i = 0; i < residual.length; i++) {
      int cell = i % grid.width() / CELL + i / grid.width() / CELL * columns;
      squares[cell] += residual[i] * residual[i];
      worst = squares[cell] > squares[worst] ? cell : worst;
    }
    return worst;
  }

  private int index(int x, int y) {
    return grid.index(Mirror.index(x, grid.width()), Mirror.index(y, grid.height()), 0);
  }
}
