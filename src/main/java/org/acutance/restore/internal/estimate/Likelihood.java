package org.acutance.restore.internal.estimate;

import java.util.Arrays;
import org.acutance.linalg.internal.Cholesky;
import org.acutance.linalg.internal.Vectors;

/**
 * Whittle's likelihood of the power P of a picture's gradient, which is expected to be V = |H|^2 S
 * + N. Unlike the survey's, the scene's power S is stiff, so that it cannot stand in for the blur:
 * a power law, a Gaussian softness and four angular harmonics. The noise may fall with the
 * frequency, as that of a JPEG does. The tails are heavy, for straight edges and patterns make
 * peaks.
 */
final class Likelihood {
  private static final int RINGS = 128;
  private static final int SECTORS = 16;
  private static final double HIGHEST = Math.PI * Math.sqrt(2) + 1e-9;

  /** The degrees of freedom of the tails. */
  private static final int TAILS = 4;

  private static final int LEVEL = 0;
  private static final int SLOPE = 1;
  private static final int SOFTNESS = 2;
  private static final int HARMONICS = 3;
  private static final int NOISE = 7;
  private static final int NOISE_FALL = 8;
  private static final int UNKNOWNS = 9;

  private static final int MOST_STEPS = 25;

  /** A fit ends when a step gains less log-likelihood than this. */
  private static final double SETTLED = 2;

  /** What S and N are made of, and minus the log-likelihood under them. */
  static final class Fit {
    private final double[] unknowns;
    private final double misfit;

    private Fit(double[] unknowns, double misfit) {
      this.unknowns = unknowns;
      this.misfit = misfit;
    }

    /** The variance of the Gaussian blur that the scene seems to have of its own. */
    double softness() {
      return unknowns[SOFTNESS];
    }

    /** The power of the frequency that the scene's gradients go with. */
    double slope() {
      return unknowns[SLOPE];
    }

    Fit withSoftness(double variance) {
      double[] changed = unknowns.clone();
      changed[SOFTNESS] = variance;
      return new Fit(changed, Double.POSITIVE_INFINITY);
    }

    double misfit() {
      return misfit;
    }
  }

  final Plane plane;

  /** How much each frequency counts. It is the same all round a ring. */
  final double[] weights;

  private final int[] cells;
  private final int[][] neighbours = new int[4][];
  private final double[] ringWeights = new double[RINGS];

  /** By cell, the slopes of log S in the first unknowns and of log N in the others. */
  private final double[][] basis = new double[RINGS * SECTORS][];

  /** The frequencies, sorted by cell, and where each cell's begin. */
  private final int[] order;

  private final int[] starts = new int[RINGS * SECTORS + 1];

  Likelihood(Plane plane) {
    this.plane = plane;
    cells = new int[plane.frequencies];
    weights = new double[cells.length];
    double lowest = 2 * Math.PI * 3 / Math.min(plane.grid.width(), plane.grid.height());
    for (int cell = 0; cell < basis.length; cell++) {
      int ring = cell / SECTORS;
      double radius = HIGHEST * Math.pow((ring + 0.5) / RINGS, 1.5);
      double angle = Math.PI * (cell % SECTORS + 0.5) / SECTORS;
      ringWeights[ring] = radius < lowest ? 0 : 1 / (1 + radius);
      basis[cell] =
          new double[] {
            1,
            Math.log(radius),
            -radius * radius,
            Math.cos(2 * angle),
            Math.sin(2 * angle),
            Math.cos(4 * angle),
            Math.sin(4 * angle),
            1,
            -radius
          };
    }
    for (int k = 0; k < cells.length; k++) {
      double x = plane.alongX(k);
      double y = plane.alongY(k);
      int ring = (int) (RINGS * Math.pow(Math.sqrt(x * x + y * y) / HIGHEST, 1 / 1.5));
      int sector = (int) (SECTORS * Math.atan2(x, y) / Math.PI) % SECTORS;
      cells[k] = ring * SECTORS + sector;
      weights[k] = ringWeights[ring];
      starts[cells[k] + 1]++;
    }
    Arrays.parallelPrefix(starts, Integer::sum);
    order = new int[cells.length];
    int[] next = starts.clone();
    for (int k = 0; k < cells.length; k++) {
      order[next[cells[k]]++] = k;
    }
    for (int side = 0; side < 4; side++) {
      int step = side % 2 * 2 - 1;
      boolean alongX = side < 2;
      neighbours[side] = new int[cells.length];
      Arrays.setAll(
          neighbours[side], k -> plane.neighbour(k, alongX ? step : 0, alongX ? 0 : step));
    }
  }

  /** Gains as the taper smears them, which fills a blur's nulls a little. It is its own adjoint. */
  double[] smeared(double[] gains) {
    double share = Gradients.SMEAR / 2;
    double[] smeared = new double[gains.length];
    for (int k = 0; k < gains.length; k++) {
      double around =
          gains[neighbours[0][k]]
              + gains[neighbours[1][k]]
              + gains[neighbours[2][k]]
              + gains[neighbours[3][k]];
      smeared[k] = (1 - 4 * share) * gains[k] + share * around;
    }
    return smeared;
  }

  /** The power of a rounding error, for patches that span 0 to 1. It keeps logarithms finite. */
  double leastPower(int k) {
    return 1e-9 * (plane.laplacian[k] + 1e-3);
  }

  /** A start for {@link #fit}, with the scene as strong as the low frequencies show it. */
  Fit guess(double[] power) {
    double[] unknowns = new double[UNKNOWNS];
    unknowns[LEVEL] = Math.log(plane.geometricMean(power, 0, 0.1));
    unknowns[NOISE] = Math.log(plane.geometricMean(power, 6, 8) / 7);
    return new Fit(unknowns, Double.POSITIVE_INFINITY);
  }

  /**
   * The best S and N for a blur whose smeared |H|^2 is given, by Fisher scoring.
   *
   * @param soft whether the scene may be softer than a sharp photograph is
   */
  Fit fit(double[] power, double[] passed, Fit start, boolean soft) {
    double[] usual = new double[UNKNOWNS];
    double[] stiffness = Vectors.filled(UNKNOWNS, 0.01);
    usual[LEVEL] = start.unknowns[LEVEL];
    usual[NOISE] = start.unknowns[NOISE];
    usual[SLOPE] = -0.6;
    usual[SOFTNESS] = 0.1;
    stiffness[SLOPE] = 300;
    stiffness[SOFTNESS] = soft ? 0.02 : 1e6;
    stiffness[NOISE_FALL] = 100;
    Arrays.fill(stiffness, HARMONICS, NOISE, 100);
    double[] unknowns = start.unknowns.clone();
    unknowns[SOFTNESS] = soft ? unknowns[SOFTNESS] : usual[SOFTNESS];
    Fit best = new Fit(unknowns, Double.POSITIVE_INFINITY);
    for (int step = 0; step < MOST_STEPS; step++) {
      double[][] information = new double[UNKNOWNS][UNKNOWNS];
      double[] score = new double[UNKNOWNS];
      double misfit = tally(power, passed, unknowns, information, score);
      for (int i = 0; i < UNKNOWNS; i++) {
        misfit += stiffness[i] * Math.pow(unknowns[i] - usual[i], 2) / 2;
        score[i] -= stiffness[i] * (unknowns[i] - usual[i]);
        boolean held = (i == SOFTNESS || i == NOISE_FALL) && unknowns[i] <= 0 && score[i] < 0;
        information[i][i] += held ? 1e12 : stiffness[i] + 1;
      }
      double[] change = new double[UNKNOWNS];
      if (misfit < best.misfit) {
        best = new Fit(unknowns, misfit);
        Cholesky.of(information).ifPresent(factor -> factor.solve(score, change));
        if (Vectors.dot(score, change) / 2 < SETTLED) {
          break;
        }
      } else {
        for (int i = 0; i < UNKNOWNS; i++) {
          change[i] = (unknowns[i] - best.unknowns[i]) / 3;
        }
      }
      unknowns = best.unknowns.clone();
      double length = Math.max(1, Vectors.maxAbs(change) / 2);
      Vectors.addScaled(unknowns, 1 / length, change, unknowns);
      unknowns[SOFTNESS] = Math.max(0, unknowns[SOFTNESS]);
      unknowns[NOISE_FALL] = Math.max(0, unknowns[NOISE_FALL]);
    }
    return best;
  }

  /** S at each frequency. */
  double[] scene(Fit fit) {
    double[] byCell = new double[basis.length];
    Arrays.setAll(byCell, cell -> exp(cell, fit.unknowns, LEVEL, NOISE));
    return Vectors.gather(byCell, cells);
  }

  /** N at each frequency. */
  double[] noise(Fit fit) {
    double[] byCell = new double[basis.length];
    Arrays.setAll(byCell, cell -> exp(cell, fit.unknowns, NOISE, UNKNOWNS));
    double[] noise = Vectors.gather(byCell, cells);
    Vectors.multiply(noise, plane.laplacian, noise);
    return noise;
  }

  /** The share of its say that a frequency keeps if it has so many times the expected power. */
  static double trust(double ratio) {
    return (TAILS + 1) / (TAILS + ratio);
  }

  /** Minus the log-likelihood of the power at one frequency. */
  static double misfit(double power, double expected) {
    return Math.log(expected) + (TAILS + 1) * Math.log1p(power / expected / TAILS);
  }

  private double exp(int cell, double[] unknowns, int from, int to) {
    double sum = 0;
    for (int i = from; i < to; i++) {
      sum += basis[cell][i] * unknowns[i];
    }
    return Math.exp(sum);
  }

  /** Adds up the upper half of the information and the score, and returns the misfit. */
  private double tally(
      double[] power, double[] passed, double[] unknowns, double[][] information, double[] score) {
    double misfit = 0;
    for (int cell = 0; cell < basis.length; cell++) {
      double weight = ringWeights[cell / SECTORS];
      int count = starts[cell + 1] - starts[cell];
      if (count == 0 || weight == 0) {
        continue;
      }
      double scene = exp(cell, unknowns, LEVEL, NOISE);
      double noise = exp(cell, unknowns, NOISE, UNKNOWNS);
      double shares = 0;
      double squares = 0;
      double excess = 0;
      double sceneExcess = 0;
      double product = 1;
      for (int at = starts[cell]; at < starts[cell + 1]; at++) {
        int k = order[at];
        double signal = passed[k] * scene;
        double expected = signal + noise * plane.laplacian[k];
        double inverse = 1 / expected;
        double share = signal * inverse;
        double ratio = power[k] * inverse;
        double surprise = ratio * trust(ratio) - 1;
        shares += share;
        squares += share * share;
        excess += surprise;
        sceneExcess += share * surprise;
        double tail = 1 + ratio / TAILS;
        // One logarithm serves many frequencies.
        product *= expected * tail * tail * tail * tail * tail;
        if (product < 1e-150 || product > 1e150) {
          misfit += weight * Math.log(product);
          product = 1;
        }
      }
      misfit += weight * Math.log(product);
      double[] slopes = basis[cell];
      double steady = weight * TAILS / (TAILS + 2);
      for (int i = 0; i < UNKNOWNS; i++) {
        score[i] += weight * slopes[i] * (i < NOISE ? sceneExcess : excess - sceneExcess);
        for (int j = i; j < UNKNOWNS; j++) {
          double overlap =
              j < NOISE ? squares : i < NOISE ? shares - squares : count - 2 * shares + squares;
          information[i][j] += steady * overlap * slopes[i] * slopes[j];
        }
      }
    }
    return misfit;
  }
}
