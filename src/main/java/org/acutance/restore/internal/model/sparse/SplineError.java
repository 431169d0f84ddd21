package org.acutance.restore.internal.model.sparse;

import org.acutance.linalg.internal.Vectors;

/**
 * What the spline through a PSF's samples is likely to get wrong between them. It counts as noise,
 * or the ripple around a bright point of a narrow PSF would be taken for faint neighbours.
 */
final class SplineError {
  /**
   * The error over the samples' twelfth differences, which like it are small until a wave's period
   * nears two pixels: as it usually is, and at the worst place between pixels of a narrow PSF.
   */
  private static final double USUAL = 2e-5;

  private static final double WORST = 8e-5;

  /** A PSF whose {@link #share} is above this is aliased, and its usual error nears the worst. */
  private static final double ALIASED = 0.04;

  private static final int ORDER = 12;

  /** The ripple's variance falls to this share from one pixel to the next. */
  private static final double FADING = 0.25;

  /** It is counted so many pixels beyond the core: for a smooth PSF, and for a rough one. */
  private static final int NEAR = 2;

  private static final int FAR = 6;
  private static final double ROUGH = 0.005;

  /** The share of a point's whole image, at the worst. */
  final double share;

  private final Box box;

  /** On the box, for a point of flux 1 anywhere in the pixel at the origin. */
  private final double[] variances;

  /** For samples on a support that has enough zeros around them for the differences. */
  SplineError(double[] samples, Box support, Box core, int axes) {
    double[] squares = new double[samples.length];
    box = new Box(core.low.clone(), core.high.clone());
    for (int axis = 0; axis < axes; axis++) {
      double[] differences = samples;
      for (int order = 0; order < ORDER; order += 2) {
        differences = filtered(differences, support.stride(axis), 1, -2);
      }
      for (int i = 0; i < squares.length; i++) {
        squares[i] += differences[i] * differences[i];
      }
    }
    share = WORST * Math.sqrt(Vectors.sum(squares)) / Vectors.norm(samples);
    for (int axis = 0; axis < axes; axis++) {
      squares = filtered(squares, support.stride(axis), 0.25, 0.5);
      addTails(squares, support.stride(axis));
      box.low[axis] -= share > ROUGH ? FAR : NEAR;
      box.high[axis] += share > ROUGH ? FAR : NEAR;
    }
    variances = Vectors.gather(squares, box.indicesIn(support));
    double ratio = Math.min(WORST, USUAL * Math.pow(Math.max(1, share / ALIASED), 2));
    Vectors.scale(ratio * ratio, variances, variances);
  }

  /** Adds a point's part to the variances of a frame's pixels. */
  void add(Spot spot, Box frame, double[] sums) {
    int[] nearest = new int[Box.AXES];
    for (int axis = 0; axis < spot.position.length; axis++) {
      nearest[axis] = (int) Math.round(spot.position[axis]);
    }
    Box placed = box.shifted(nearest);
    Box seen = placed.and(frame);
    int[] from = seen.indicesIn(placed);
    int[] to = seen.indicesIn(frame);
    for (int i = 0; i < to.length; i++) {
      sums[to[i]] += spot.flux * spot.flux * variances[from[i]];
    }
  }

  private static void addTails(double[] values, int stride) {
    for (int i = stride; i < values.length; i++) {
      values[i] = Math.max(values[i], FADING * values[i - stride]);
    }
    for (int i = values.length - 1 - stride; i >= 0; i--) {
      values[i] = Math.max(values[i], FADING * values[i + stride]);
    }
  }

  /** By three taps along an axis. */
  private static double[] filtered(double[] values, int stride, double side, double middle) {
    double[] out = new double[values.length];
    for (int i = stride; i < out.length - stride; i++) {
      out[i] = side * (values[i - stride] + values[i + stride]) + middle * values[i];
    }
    return out;
  }
}
