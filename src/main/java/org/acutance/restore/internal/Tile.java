package org.acutance.restore.internal;

/** A restored tile and its b - Ax, both in the image's units and on the region of its run. */
public final class Tile {
  final float[] restored;
  final float[] residual;
  final RunRecord run;
  final Findings findings;

  /** A bit for each pixel of a border or label, which is as it was in the input. */
  final long[] drawn;

  /** The deviation of the noise at the mean level, in the image's units; 0 if it is not known. */
  final double noise;

  Tile(
      float[] restored,
      float[] residual,
      RunRecord run,
      Findings findings,
      long[] drawn,
      double noise) {
    this.restored = restored;
    this.residual = residual;
    this.run = run;
    this.findings = findings;
    this.drawn = drawn;
    this.noise = noise;
  }

  /** Half the size, for a tile that must travel and whose residual nobody wants. */
  public Tile withoutResidual() {
    return new Tile(restored, new float[0], run, findings, drawn, noise);
  }
}
