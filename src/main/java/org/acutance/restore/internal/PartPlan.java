package org.acutance.restore.internal;

import java.util.List;
import org.acutance.imaging.Region;
import org.acutance.restore.Stage;
import org.acutance.restore.internal.flaw.Flaws;
import org.acutance.restore.internal.light.Light;
import org.acutance.restore.internal.part.Part;
import org.acutance.restore.internal.survey.Survey;
import org.acutance.restore.internal.tiling.Tiling;

/**
 * One separate problem of an image, with its tiles and the one survey that they share.
 *
 * @param luminance whether it is the luminance of a colour picture, and stands for all three parts
 * @param stages those of the survey
 */
public record PartPlan(
    Part part,
    boolean luminance,
    Light light,
    Flaws flaws,
    Survey survey,
    Tiling tiling,
    List<Stage> stages) {
  /** The deviation of the noise at the mean level, in the image's units; 0 if it is not known. */
  double encodedNoise(Survey used) {
    if (used.noise().isEmpty()) {
      return 0;
    }
    double brighter = used.mean() + Math.sqrt(used.variance());
    return light.encode(part.channel(), brighter * used.scale())
        - light.encode(part.channel(), used.mean() * used.scale());
  }

  PartPlan with(Tiling tiles) {
    return new PartPlan(part, luminance, light, flaws, survey, tiles, stages);
  }

  /** The voxels of the image that a tile gives. */
  Region share(int tile) {
    return part.inImage(tiling.share(tile));
  }

  /** The voxels of the image that a tile answers for. */
  Region core(int tile) {
    return part.inImage(tiling.core(tile));
  }

  Region window(int tile) {
    return part.inImage(tiling.window(tile));
  }
}
