package org.acutance.restore.internal.flaw;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.acutance.imaging.Grid;
import org.acutance.imaging.ImageSource;
import org.acutance.imaging.Region;
import org.acutance.imaging.internal.Bands;
import org.acutance.restore.internal.part.Part;

/** The offsets of a part's columns and rows. They are the same in each of its slices. */
final class Offsets {
  static final Offsets NONE = new Offsets(new float[0], new float[0], List.of());

  /** The most samples that are kept of each line. */
  private static final int SAMPLES = 256;

  /** Empty if there are no stripes. */
  final float[] columns;

  final float[] rows;

  /** The single lines that are so far off that they are left out. */
  final List<Runs> oddLines;

  private Offsets(float[] columns, float[] rows, List<Runs> oddLines) {
    this.oddLines = oddLines;
    this.columns = columns;
    this.rows = rows;
  }

  static Offsets of(ImageSource source, Part part, PointImage point) {
    Region whole = part.region();
    Grid grid = whole.grid();
    long columnLength = (long) grid.height() * grid.depth();
    long rowLength = (long) grid.width() * grid.depth();
    int down = (int) ((columnLength - 1) / SAMPLES + 1);
    int across = (int) ((rowLength - 1) / SAMPLES + 1);
    float[][] columns = new float[grid.width()][(int) ((columnLength - 1) / down + 1)];
    float[][] rows = new float[grid.height()][(int) ((rowLength - 1) / across + 1)];
    Bands.forEach(
        whole,
        Bands.rows(grid),
        band -> {
          float[] samples = source.read(part.channel(), part.frame(), band);
          long z = (long) band.z() - whole.z();
          for (int j = 0; j < band.grid().height(); j++) {
            long place = z * grid.height() + band.y() + j;
            for (int x = 0; place % down == 0 && x < grid.width(); x++) {
              columns[x][(int) (place / down)] = samples[x + j * grid.width()];
            }
            long start = z * grid.width();
            for (int x = Math.floorMod(-start, across); x < grid.width(); x += across) {
              rows[band.y() + j][(int) ((start + x) / across)] = samples[x + j * grid.width()];
            }
          }
        });
    int[] oddColumns = OddLines.among(columns, point.lineSpread(0));
    int[] oddRows = OddLines.among(rows, point.lineSpread(1));
    List<Runs> odd = new ArrayList<>();
    for (int z = whole.z(); z < whole.z() + grid.depth(); z++) {
      for (int x : oddColumns) {
        odd.add(
            Runs.all(flawAt(x, grid.width()), new Region(x, 0, z, new Grid(1, grid.height(), 1))));
      }
      for (int y : oddRows) {
        odd.add(
            Runs.all(flawAt(y, grid.height()), new Region(0, y, z, new Grid(grid.width(), 1, 1))));
      }
    }
    Arrays.stream(oddColumns).forEach(x -> Arrays.fill(columns[x], Float.NaN));
    Arrays.stream(oddRows).forEach(y -> Arrays.fill(rows[y], Float.NaN));
    return new Offsets(
        Stripes.offsets(columns, point.lineSpread(0)),
        Stripes.offsets(rows, point.lineSpread(1)),
        List.copyOf(odd));
  }

  private static Flaw flawAt(int line, int lines) {
    return line == 0 || line == lines - 1 ? Flaw.BORDER : Flaw.LINE;
  }

  void subtractFrom(float[] samples, Region region) {
    int width = region.grid().width();
    for (int i = 0; columns.length > 0 && i < samples.length; i++) {
      samples[i] -= columns[region.x() + i % width];
    }
    for (int i = 0; rows.length > 0 && i < samples.length; i++) {
      samples[i] -= rows[region.y() + i / width % region.grid().height()];
    }
  }
}
