package org.acutance.restore.internal.model.stack;

import org.acutance.imaging.Boundary;
import org.acutance.imaging.Grid;
import org.acutance.imaging.internal.Volume;
import org.acutance.imaging.internal.blur.Blur;

/** What the blur lets through to the {@link Misfit}, from its transfer function on a small grid. */
final class Passband {
  private static final Grid PROBE = new Grid(48, 48, 24);

  /** Ratios are tabled by their binary logarithm, from 2^-48 to 2^16, in half steps. */
  private static final int STEPS_PER_OCTAVE = 2;

  private static final int LEAST_OCTAVE = -48;
  private static final int ENTRIES = 128;

  /** The largest curvature that the misfit of unit weights has in anything but haze. */
  final float detailGain;

  private final float[] resolved = new float[ENTRIES];

  Passband(Volume kernel, StackBlur blur, int hazeRadius, double depthWeight) {
    Blur probe = Blur.of(kernel, PROBE, Boundary.PERIODIC);
    double[] across = probe.fft().planeLaplacian();
    double[] whole = probe.fft().laplacian();
    double[] frequencies = new double[ENTRIES];
    double largest = 0;
    for (int k = 1; k < whole.length; k++) {
      double along = whole[k] - across[k];
      double blob = (1 - blur.blobAcross * across[k]) * (1 - blur.blobAlong * along);
      double power = probe.power()[k] * blob * blob;
      double haze = Math.exp(-across[k] * hazeRadius * (hazeRadius + 1) / 3);
      largest = Math.max(largest, power * (1 - haze));
      double ratio = power * (1 - Misfit.HAZE_DISCOUNT * haze) / (across[k] + depthWeight * along);
      frequencies[entry((float) ratio)] += probe.fft().multiplicity(k) / (double) PROBE.size();
    }
    detailGain = (float) largest;
    for (int below = 1 - ENTRIES; below < ENTRIES; below++) {
      double share = 1 / (1 + Math.pow(2, (double) below / STEPS_PER_OCTAVE));
      for (int i = Math.max(0, -below); i < Math.min(ENTRIES, ENTRIES - below); i++) {
        resolved[i + below] += (float) (share * frequencies[i]);
      }
    }
  }

  /**
   * The share of a scene's numbers that the data settles and the penalty does not, where the
   * penalty's weight is this many times the data's.
   */
  float resolvedShare(float ratio) {
    return resolved[entry(ratio)];
  }

  /** The bits of a float are its logarithm, near enough. */
  private static int entry(float ratio) {
    int octavesInBits = Float.floatToRawIntBits(ratio) - Float.floatToRawIntBits(1);
    int steps = Math.round(octavesInBits * (STEPS_PER_OCTAVE / (float) (1 << 23)));
    return Math.max(0, Math.min(ENTRIES - 1, steps - STEPS_PER_OCTAVE * LEAST_OCTAVE));
  }
}
