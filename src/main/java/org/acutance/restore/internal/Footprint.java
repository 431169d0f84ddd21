package org.acutance.restore.internal;

import org.acutance.imaging.Grid;
import org.acutance.restore.Settings;

/** The heap that one solve takes, counted in vectors of the scene's size. */
final class Footprint {
  private static final int WITHOUT_SOLVER = 15;
  private static final int WITH_SOLVER = 25;

  /** ZeroFPR also keeps the history of L-BFGS. */
  private static final int WITH_ZEROFPR = 44;

  private Footprint() {}

  /** An upper bound in bytes. */
  static long of(Grid scene, Grid kernel, Settings settings) {
    return (scene.voxels() * vectors(settings) + kernel.voxels()) * Double.BYTES;
  }

  private static int vectors(Settings settings) {
    if (!settings.model().usesSolver()) {
      return WITHOUT_SOLVER;
    }
    return settings.solver().name().equals("zerofpr") ? WITH_ZEROFPR : WITH_SOLVER;
  }
}
