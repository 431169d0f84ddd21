package org.acutance.restore.internal.model.stack;

import org.acutance.imaging.Grid;
import org.acutance.imaging.Noise;
import org.acutance.imaging.Region;
import org.acutance.imaging.internal.Planes;
import org.acutance.restore.internal.model.Window;
import org.acutance.restore.internal.part.Part;
import org.acutance.restore.internal.survey.Survey;

/** A window's samples on the models' scale, as a steady lamp would give them, and their noise. */
final class Samples {
  /** NaN where nothing was observed. */
  final Planes values;

  final float saturation;
  final float meanVariance;

  private final float leastVariance;
  private final float darkVariance;
  private final float gain;

  Samples(Window window) {
    Survey survey = window.survey();
    double scale = survey.scale();
    Part part = window.part();
    Region region = part.region();
    Grid slice = Region.plane(region.grid(), 0).grid();
    values = new Planes(region.grid());
    saturation = (float) (survey.saturation() / scale);
    for (int z = 0; z < region.grid().depth(); z++) {
      Region at = new Region(region.x(), region.y(), region.z() + z, slice);
      float[] read = window.source().read(part.channel(), part.frame(), at);
      float[] plane = values.at(z);
      System.arraycopy(read, 0, plane, 0, plane.length);
      survey.lamp().level(at.z(), plane);
      for (int i = 0; i < plane.length; i++) {
        float value = read[i] >= survey.saturation() ? saturation : (float) (plane[i] / scale);
        plane[i] = Float.isFinite(read[i]) ? value : Float.NaN;
      }
    }
    meanVariance = (float) survey.variance();
    leastVariance = meanVariance / 50;
    if (survey.noise().orElse(null) instanceof Noise.Photon photon) {
      gain = (float) (photon.gain() / scale);
      darkVariance = (float) (-gain * photon.offset() / scale);
    } else {
      gain = 0;
      darkVariance = meanVariance;
    }
  }

  float variance(float level) {
    return Math.max(leastVariance, darkVariance + gain * level);
  }
}
