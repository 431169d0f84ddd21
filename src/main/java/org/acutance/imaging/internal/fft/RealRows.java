package org.acutance.imaging.internal.fft;

import java.util.Arrays;
import org.acutance.imaging.Region;

/** The FFT along x of real rows in single precision, two at a time as one complex line. */
final class RealRows {
  private final int width;
  private final LineFft fft;
  private final double[] line;

  /** Where each frequency lies in a transformed line, and zero once more at the end. */
  private final int[] offsets;

  RealRows(int width) {
    this.width = width;
    fft = new LineFft(width);
    line = new double[2 * width];
    offsets = fft.offsets();
  }

  /** Takes row y of a plane of the region and the next, if it has one, padded with zeros. */
  void load(float[] plane, Region region, int y) {
    int length = region.grid().width();
    int first = y * length;
    int second = y + 1 < region.grid().height() ? first + length : first;
    Arrays.fill(line, 0, 2 * region.x(), 0);
    for (int x = 0, at = 2 * region.x(); x < length; x++, at += 2) {
      line[at] = plane[first + x];
      line[at + 1] = plane[second + x];
    }
    Arrays.fill(line, 2 * (region.x() + length), line.length, 0);
    fft.forward(line, 0);
  }

  /** Twice the spectra of the two rows: the conjugate-even and conjugate-odd parts of the line. */
  void separate(float[] firstRe, float[] firstIm, float[] secondRe, float[] secondIm, int at) {
    for (int kx = 0; kx <= width / 2; kx++) {
      int k = offsets[kx];
      int mirror = offsets[width - kx];
      secondRe[at + kx] = (float) (line[k + 1] + line[mirror + 1]);
      secondIm[at + kx] = (float) (line[mirror] - line[k]);
      firstRe[at + kx] = (float) (line[k] + line[mirror]);
      firstIm[at + kx] = (float) (line[k + 1] - line[mirror + 1]);
    }
  }

  void combine(float[] firstRe, float[] firstIm, float[] secondRe, float[] secondIm, int at) {
    for (int kx = 0; kx <= width / 2; kx++) {
      int k = offsets[kx];
      int mirror = offsets[width - kx];
      line[k] = firstRe[at + kx] - secondIm[at + kx];
      line[k + 1] = secondRe[at + kx] + firstIm[at + kx];
      line[mirror] = firstRe[at + kx] + secondIm[at + kx];
      line[mirror + 1] = secondRe[at + kx] - firstIm[at + kx];
    }
  }

  /** Transforms back into the rows that {@link #load} would take. */
  void store(float[] plane, Region region, int y) {
    fft.inverse(line, 0);
    int length = region.grid().width();
    int first = y * length;
    int second = y + 1 < region.grid().height() ? first + length : first;
    for (int x = 0, at = 2 * region.x(); x < length; x++, at += 2) {
      plane[second + x] = (float) line[at + 1];
      plane[first + x] = (float) line[at];
    }
  }
}
