package org.acutance.restore.internal.estimate;

import org.acutance.imaging.Image;
import org.acutance.imaging.Psfs;
import org.acutance.imaging.internal.Volume;
import org.acutance.linalg.internal.Vectors;

/**
 * A blur that may be a picture's, and how well it explains the spectrum.
 *
 * @param flags what gives it on the command line; empty for a free shape
 * @param price the log-likelihood that its fitted numbers could gain by chance
 */
record Candidate(String name, String flags, Volume kernel, double price, Likelihood.Fit fit) {
  /** The share of the light that a doubtful blur is taken to have spread. */
  private static final double CAUTION = 0.4;

  /** The lower, the better it explains the picture for its complexity. */
  double cost() {
    return fit.misfit() + price;
  }

  Candidate dearerBy(double more) {
    return new Candidate(name, flags, kernel, price + more, fit);
  }

  Finding trusted() {
    return finding(kernel, flags, name, "");
  }

  /** With most of the light left in the middle, the blur has no nulls, and cannot ring. */
  Finding doubted() {
    Volume partial = Shapes.centred(kernel, Shapes.side(kernel));
    double[] values = partial.values();
    Vectors.scale(CAUTION, values, values);
    values[values.length / 2] += 1 - CAUTION;
    return finding(
        partial,
        "",
        name + ", in doubt" + (flags.isEmpty() ? "" : " (" + flags + ")"),
        "the estimated blur explains the picture poorly, so only a part of it was undone");
  }

  private static Finding finding(Volume kernel, String flags, String name, String warning) {
    return new Finding(
        Psfs.measured(Image.of(kernel.grid(), kernel.toFloats())), flags, name, warning);
  }
}
