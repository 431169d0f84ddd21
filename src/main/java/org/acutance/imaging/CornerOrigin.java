package org.acutance.imaging;

import org.acutance.imaging.internal.Volume;

/**
 * A PSF as FFT code saves it: the origin at index 0, and the light at negative offsets wrapped to
 * the far end. Its light then runs on across the array's edges, and not across the middle.
 */
final class CornerOrigin {
  /** So little light crosses the middle that the PSF lies in separate pieces. */
  private static final double APART = 0.02;

  /** A PSF that fills its array is only cut in a worse place than it could be. */
  private static final double TIGHT = 0.5;

  /** In a shorter side, any three values could be a centred PSF or a wrapped one. */
  private static final int LEAST_SIDE = 5;

  private final Grid grid;
  private final double[] values;

  private final int peak;

  private CornerOrigin(Volume picture) {
    grid = picture.grid();
    values = picture.values();

    int brightest = 0;
    for (int i = 0; i < values.length; i++) {

      brightest = values[i] > values[brightest] ? i : brightest;
    }

    peak = brightest;
  }

  /** The picture with its origin moved to index n/2 if it was in the corner, else itself. */
  static Volume centred(Volume picture) {
    CornerOrigin psf = new CornerOrigin(picture);
    if (!psf.isWrapped()) {
      return picture;
    }
    Grid grid = picture.grid();
    // Some programs transform plane by plane, and leave the focus in the middle slice.
    int slice = psf.peak / (grid.width() * grid.height());
    boolean wrappedInZ = Math.min(slice, grid.depth() - slice) < Math.abs(slice - grid.depth() / 2);
    int originZ = wrappedInZ ? 0 : grid.depth() / 2;
    return PsfGrids.fill(
        grid,
        (x, y, z) ->
            picture.get(
                Math.floorMod(x, grid.width()),
                Math.floorMod(y, grid.height()),
                Math.floorMod(z + originZ, grid.depth())));
  }

  private boolean isWrapped() {
    if (Math.max(grid.width(), grid.height()) < LEAST_SIDE) {
      return false;
    }
    double acrossEdges = lightAcross(0, 0);
    double acrossMiddle = lightAcross((grid.width() + 1) / 2, (grid.height() + 1) / 2);
    int peakSlice = peak / (grid.width() * grid.height());
    boolean cornerIsLit = light(0, 0, peakSlice) > 0.9 * values[peak];
    boolean apart = acrossMiddle <= APART * acrossEdges && (acrossEdges > 0 || cornerIsLit);
    return (apart || (cornerIsLit && acrossMiddle < TIGHT * acrossEdges)) && !mirrorsAboutCentre();
  }

  /** The sum of the products of neighbours on either side of a cut before a column and a row. */
  private double lightAcross(int column, int row) {
    double sum = 0;
    for (int z = 0; z < grid.depth(); z++) {
      for (int y = 0; grid.width() > 2 && y < grid.height(); y++) {
        sum += light(column, y, z) * light(Math.floorMod(column - 1, grid.width()), y, z);
      }
      for (int x = 0; grid.height() > 2 && x < grid.width(); x++) {
        sum += light(x, row, z) * light(x, Math.floorMod(row - 1, grid.height()), z);
      }
    }
    return sum;
  }

  /** A double image or a vibration is bright at its ends too, but symmetric about the centre. */
  private boolean mirrorsAboutCentre() {
    for (int i = 0; i < values.length / 2; i++) {
      if (Math.abs(values[i] - values[values.length - 1 - i]) > 1e-3 * values[peak]) {
        return false;
      }
    }
    return grid.width() % 2 == 1 && grid.height() % 2 == 1;
  }

  private double light(int x, int y, int z) {
    return values[grid.index(x, y, z)];
  }
}
