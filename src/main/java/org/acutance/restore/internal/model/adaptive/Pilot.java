package org.acutance.restore.internal.model.adaptive;

import java.util.Arrays;
import org.acutance.imaging.internal.basis.PatchDct;
import org.acutance.linalg.internal.Parallel;
import org.acutance.linalg.internal.Vectors;
import org.acutance.restore.internal.model.DataFit;
import org.acutance.restore.internal.model.Observation;
import org.acutance.restore.internal.part.Tracker;

/**
 * A first restoration, whose patches have few DCT coefficients. It alternates a step towards the
 * data with a thresholding of the patches, while the threshold falls. Newton steps would settle on
 * a support too early here.
 */
final class Pilot {
  /**
   * How the level falls: the noise that a thresholding removes, in units of the forecast's error.
   */
  record Schedule(int levels, double first, double momentum) {
    private static final double LAST = 0.25;

    static final Schedule QUICK = new Schedule(7, 2.5, 0.53);

    /** For scenes of which the blur passes little, such as volumes and fields of points. */
    static final Schedule PATIENT = new Schedule(12, 5, 0.2);

    double level(int index) {
      return first * Math.pow(LAST / first, index / (levels - 1.0));
    }
  }

  /** The threshold, in units of the level. */
  private static final double THRESHOLD = 2.7;

  /** How hard the thresholded picture pulls against the data. */
  private static final double COUPLING = 0.25;

  /** A band's level is at least so many deviations of the noise that is amplified in it. */
  private static final double NOISY_BAND = 1.2;

  /** The picture, and the force with which the floor holds each of its pixels up. */
  static final class Outcome {
    final double[] scene;
    final double[] floorForces;

    Outcome(double[] scene, double[] floorForces) {
      this.scene = scene;
      this.floorForces = floorForces;
    }
  }

  private final DataFit fit;
  private final Forecast forecast;
  private final PatchDct patches;
  private final double floor;
  private final double[] coverage;
  private final Schedule schedule;

  private final double[] bandFactors = new double[PatchDct.BANDS];

  private final double[] thresholded;
  private final double[] previous;

  /**
   * How far below the floor each pixel would be, summed over the levels, as in ADMM. It builds up
   * only as far as the pixel is seen: beyond the frame it would swamp the final solve's residual.
   */
  private final double[] deficit;

  private final double[] patchWeights;

  Pilot(
      Observation observation,
      DataFit fit,
      Forecast forecast,
      PatchDct patches,
      Schedule schedule) {
    this.fit = fit;
    this.forecast = forecast;
    this.patches = patches;
    floor = observation.survey.floor();
    coverage = observation.coverage();
    this.schedule = schedule;
    Arrays.setAll(
        bandFactors,
        band -> Math.max(1, NOISY_BAND * Math.sqrt(forecast.bandNoise[band]) / forecast.error));
    int size = fit.blur.columns();
    thresholded = new double[size];
    previous = new double[size];
    deficit = new double[size];
    patchWeights = new double[size];
  }

  /** Starts from the scene that has this spectrum, which it takes over. */
  Outcome from(double[] spectrum, double strength, Tracker tracker) {
    DataSteps steps = new DataSteps(fit, forecast.smoothness, spectrum);
    double[] x = steps.x;
    double[] target = patchWeights; // Free between two thresholdings.
    Vectors.copy(x, previous);
    double coupling = 0;
    for (int index = 0; index < schedule.levels; index++) {
      tracker.reached((double) index / schedule.levels);
      double level = schedule.level(index) * forecast.error;
      coupling = COUPLING * strength * forecast.patchVariance / (level * level);
      if (index > 0) {
        Parallel.range(x.length, (from, to) -> extrapolate(target, from, to));
        steps.stepTowards(target, coupling);
      }
      threshold(x, THRESHOLD * level);
      Parallel.range(x.length, this::liftToFloor);
    }
    tracker.finished("pilot", "patch thresholding", schedule.levels);
    Vectors.scale(-coupling, deficit, deficit);
    return new Outcome(thresholded, deficit);
  }

  private void extrapolate(double[] target, int from, int to) {
    double momentum = schedule.momentum;
    for (int i = from; i < to; i++) {
      target[i] = thresholded[i] - deficit[i] + momentum * (thresholded[i] - previous[i]);
    }
    System.arraycopy(thresholded, from, previous, from, to - from);
  }

  /** Patches that keep few coefficients are the surest, and count most in the average. */
  private void threshold(double[] x, double threshold) {
    Parallel.range(x.length, (from, to) -> Arrays.fill(thresholded, from, to, 0));
    patches.addEdited(
        x,
        null,
        (bands, guide, kept, start) -> {
          Arrays.fill(kept, 1);
          for (int band = 1; band < bands.length; band++) {
            shrink(bands[band], threshold * bandFactors[band], kept);
          }
          invert(kept);
          for (double[] band : bands) {
            multiply(kept, band);
          }
          System.arraycopy(kept, 0, patchWeights, start, kept.length);
        },
        thresholded);
    patches.divideByCover(patchWeights, thresholded);
  }

  /** A hard threshold with a rounded edge, so that close pictures give close results. */
  private static void shrink(double[] coefficients, double threshold, double[] kept) {
    double fourth = threshold * threshold * threshold * threshold;
    for (int i = 0; i < coefficients.length; i++) {
      double square = coefficients[i] * coefficients[i];
      double share = square * square / (square * square + fourth);
      coefficients[i] *= share;
      kept[i] += share;
    }
  }

  private static void invert(double[] row) {
    for (int i = 0; i < row.length; i++) {
      row[i] = 1 / row[i];
    }
  }

  private static void multiply(double[] factors, double[] row) {
    for (int i = 0; i < row.length; i++) {
      row[i] *= factors[i];
    }
  }

  private void liftToFloor(int from, int to) {
    for (int i = from; i < to; i++) {
      double wanted = thresholded[i] + deficit[i];
      thresholded[i] = Math.max(floor, wanted);
      deficit[i] = coverage[i] * (wanted - thresholded[i]);
    }
  }
}
