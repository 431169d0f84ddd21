package org.acutance.restore.internal.survey;

import org.acutance.linalg.internal.Vectors;

/** How bright the lamp was for each slice of a stack, in shares of its steady brightness. */
public final class Lamp {
  static final Lamp STEADY = new Lamp(new double[0], 0);

  private final double[] logarithms;
  private final double dark;

  /** The lamp scales what lies above the dark level, which is in the image's units. */
  Lamp(double[] logarithms, double dark) {
    this.logarithms = logarithms;
    this.dark = dark;
  }

  /** The root mean square of its changes: 0 for a steady lamp. */
  public double flicker() {
    return Vectors.norm(logarithms) / Math.sqrt(Math.max(1, logarithms.length));
  }

  /** Changes samples of slice z to what a steady lamp would have given. */
  public void level(int z, float[] samples) {
    if (z < logarithms.length) {
      double factor = Math.exp(-logarithms[z]);
      for (int i = 0; i < samples.length; i++) {
        samples[i] = (float) (dark + factor * (samples[i] - dark));
      }
    }
  }
}
