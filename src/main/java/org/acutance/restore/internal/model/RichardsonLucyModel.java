package org.acutance.restore.internal.model;

import org.acutance.restore.Settings;
import org.acutance.restore.internal.part.Tracker;

/**
 * The method of Richardson and Lucy. Stopping early is all that holds the noise back, so it has no
 * tolerance: it has converged when it has run its iterations.
 */
public final class RichardsonLucyModel extends ObservationModel {
  private static final int ITERATIONS = 50;

  public RichardsonLucyModel(Settings settings) {
    super(settings);
  }

  @Override
  protected Estimate restore(Observation observation, Tracker tracker) {
    int usual = (int) Math.max(1, Math.round(ITERATIONS / settings.strength()));
    return new RichardsonLucyIteration(observation)
        .run(settings.maxIterations().orElse(usual), tracker);
  }
}
