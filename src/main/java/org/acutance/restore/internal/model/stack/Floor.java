package org.acutance.restore.internal.model.stack;

import org.acutance.imaging.Grid;
import org.acutance.imaging.Noise;
import org.acutance.imaging.Region;
import org.acutance.imaging.internal.BoxFilter;
import org.acutance.imaging.internal.Planes;
import org.acutance.restore.internal.survey.Survey;

/**
 * The level of no light: the camera's offset and the stray light. The darkest samples lie above it
 * by the haze, which is nothing beside a lone cell and most of the signal in a tissue. So it starts
 * low, and rises once to what the scene itself shows in those places.
 */
final class Floor {
  /** It starts so many times the mean's height above the darkest level below that level. */
  private static final double FIRST_DEPTH = 3;

  /** The share of the frame that counts as dark, and the share of that which may lie lower. */
  private static final double DARK_SHARE = 0.03;

  private static final double LOWER_SHARE = 0.08;

  /** The darkest level is this quantile of the means over squares of this radius. */
  private static final double DARKEST_SHARE = 0.002;

  private static final int RADIUS = 2;

  private final Samples samples;
  private final float darkest;
  private final float first;

  Floor(Samples samples, Survey survey) {
    this.samples = samples;
    // A tile may lie wholly in the bright.
    double ofWhole = survey.low() + 4 * Math.sqrt(samples.variance((float) survey.low()));
    double own = localMeans().quantile(DARKEST_SHARE);
    darkest = (float) (own < ofWhole ? own : ofWhole);
    double depth =
        FIRST_DEPTH * Math.max(0, survey.mean() - darkest) + Math.sqrt(survey.variance());
    first = (float) Math.min(darkest, Math.max(darkest - depth, lowest(survey)));
  }

  /** Photon noise tells of the offset even where that is negative. */
  private static double lowest(Survey survey) {
    return Double.isInfinite(survey.floor())
            && survey.noise().orElse(null) instanceof Noise.Photon photon
        ? photon.offset() / survey.scale()
        : survey.floor();
  }

  float first() {
    return first;
  }

  /** How far the floor under this scene may rise. */
  float riseUnder(Planes scene, Region frame, float floor, Planes spare) {
    Planes dark = localMeans();
    float limit = dark.quantile(DARK_SHARE);
    new Neighbours(scene.grid()).smooth(scene, 0.2f, 0.25f, 3, spare);
    dark.forEach(
        z -> {
          float[] plane = dark.at(z);
          float[] restored = spare.crop(frame, z, new float[plane.length]);
          for (int i = 0; i < plane.length; i++) {
            plane[i] = plane[i] <= limit ? restored[i] : Float.NaN;
          }
        });
    float rise = Math.min(darkest - floor, dark.quantile(LOWER_SHARE));
    return rise > 0 ? rise : 0;
  }

  /** NaN where a sample is missing nearby. */
  private Planes localMeans() {
    Grid grid = samples.values.grid();
    Planes means = new Planes(grid);
    means.forEach(
        z -> {
          float[] values = samples.values.at(z);
          float[] mean = means.at(z);
          float[] missing = new float[mean.length];
          for (int i = 0; i < mean.length; i++) {
            missing[i] = Float.isNaN(values[i]) ? 1 : 0;
            mean[i] = Float.isNaN(values[i]) ? 0 : values[i];
          }
          BoxFilter box = new BoxFilter(grid.width(), grid.height(), RADIUS);
          box.apply(mean);
          box.apply(missing);
          for (int i = 0; i < mean.length; i++) {
            mean[i] = missing[i] > 0 ? Float.NaN : mean[i];
          }
        });
    return means;
  }
}
