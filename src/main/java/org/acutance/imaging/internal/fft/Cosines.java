package org.acutance.imaging.internal.fft;

import org.jtransforms.dct.DoubleDCT_1D;

/** The orthonormal cosine transform of one short line. */
public final class Cosines {
  private Cosines() {}

  public static double[] forward(double[] line) {
    double[] spectrum = line.clone();
    new DoubleDCT_1D(line.length).forward(spectrum, true);
    return spectrum;
  }

  public static double[] inverse(double[] spectrum) {
    double[] line = spectrum.clone();
    new DoubleDCT_1D(line.length).inverse(line, true);
    return line;
  }
}
