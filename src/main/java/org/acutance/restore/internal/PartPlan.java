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
 * @param stages those of the survey
 */
public record PartPlan(
    Part part, Light light, Flaws flaws, Survey survey, Tiling tiling, List<Stage> stages) {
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
