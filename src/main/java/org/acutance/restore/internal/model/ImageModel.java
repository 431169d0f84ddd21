package org.acutance.restore.internal.model;

import org.acutance.imaging.Boundary;
import org.acutance.imaging.Grid;
import org.acutance.restore.internal.part.Tracker;

/** A way to restore. An instance may keep plans between windows, so use it from one thread. */
public interface ImageModel {
  /** The grid that the unknown scene behind a window lives on. */
  Grid scene(Grid kernel, Grid window, Boundary boundary);

  /** An upper bound on the heap that {@link #restore} takes. */
  long bytes(Grid kernel, Grid window, Boundary boundary);

  /** Restores a window, and logs each stage with the tracker. */
  Estimate restore(Window window, Tracker tracker);
}
