package org.acutance.restore.internal.model.sparse;

import org.acutance.restore.Settings;
import org.acutance.restore.internal.model.Estimate;
import org.acutance.restore.internal.model.Observation;
import org.acutance.restore.internal.model.ObservationModel;
import org.acutance.restore.internal.part.Tracker;

/** Points on a smooth background: the l0-l2 model with x >= 0. */
public final class SparseModel extends ObservationModel {
  public SparseModel(Settings settings) {
    super(settings);
  }

  @Override
  protected Estimate restore(Observation observation, Tracker tracker) {
    return new PointsSolve(observation, settings).run(settings, tracker);
  }
}
