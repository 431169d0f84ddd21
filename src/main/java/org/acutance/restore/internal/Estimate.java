package org.acutance.restore.internal;

import java.util.List;
import org.acutance.imaging.internal.Volume;
import org.acutance.linalg.internal.Vectors;
import org.acutance.optim.Progress;
import org.acutance.optim.Result;
import org.acutance.optim.Status;

/**
 * What a model found, on the models' scale.
 *
 * @param picture the restored frame
 * @param residual b - Ax on the frame
 */
record Estimate(Volume picture, Volume residual, Ending ending) {
  /** How the model's final solve went. */
  record Ending(
      Status status, double objective, double tolerance, long nonzeros, List<Progress> trace) {
    static Ending of(Result result, double tolerance) {
      return new Ending(
          result.status(),
          result.objective(),
          tolerance,
          Vectors.countNonzeros(result.x()),
          result.trace());
    }

    Progress last() {
      return trace.get(trace.size() - 1);
    }
  }

  static Estimate of(Observation observation, double[] scene, Ending ending) {
    double[] residual = observation.subtractFromData(observation.blurred(scene));
    return new Estimate(
        observation.blur.crop(scene), new Volume(observation.blur.frame(), residual), ending);
  }
}
