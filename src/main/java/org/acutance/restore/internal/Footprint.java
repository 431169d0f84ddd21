package org.acutance.restore.internal;

import java.util.Set;
import org.acutance.imaging.Grid;
import org.acutance.restore.Settings;

/** The heap that one solve takes, counted in vectors of the scene's size. */
final class Footprint {
  private static final int WITHOUT_SOLVER = 16;
  private static final int WITH_LEAN_SOLVER = 25;
  private static final Set<String> LEAN_SOLVERS = Set.of("gcnm", "pgm", "fista");

  /** The most is taken by ZeroFPR, which keeps the history of L-BFGS. */
  private static final int WITH_OTHER_SOLVER = 44;

  private Footprint() {}

  /** An upper bound in bytes. */
  static long of(Grid scene, Grid kernel, Settings settings) {
    return (scene.voxels() * vectors(settings) + kernel.voxels()) * Double.BYTES;
  }

  private static int vectors(Settings settings) {
    if (!settings.model().usesSolver()) {
      return WITHOUT_SOLVER;
    }
    return LEAN_SOLVERS.contains(settings.solver().name()) ? WITH_LEAN_SOLVER : WITH_OTHER_SOLVER;
  }
}
