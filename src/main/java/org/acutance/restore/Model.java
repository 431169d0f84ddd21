package org.acutance.restore;

/** What a restoration assumes about the scene. */
public enum Model {
  /** Smooth areas with edges and texture between them, as in most pictures. The default. */
  ADAPTIVE,
  /** Points of light on a smooth background: stars, beads, single molecules. */
  SPARSE,
  /** |Ax - b|^2 / 2 + mu0 |x|_0 + mu2 |x|^2 on the pixels, exactly as published. */
  L0L2,
  /** The Wiener filter with a Laplacian penalty, as a baseline. */
  WIENER,
  /** Richardson-Lucy iterations, as a baseline. */
  RICHARDSON_LUCY;

  /** Whether the model ends in a problem for the solver that the settings name. */
  public boolean usesSolver() {
    return this != WIENER && this != RICHARDSON_LUCY;
  }
}
