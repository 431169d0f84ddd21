package org.acutance.restore.internal;

import org.acutance.imaging.ImageSink;
import org.jspecify.annotations.Nullable;

/** A restored tile and its b - Ax, both in the image's units and on the region of its run. */
public final class Tile {
  private final float[] restored;
  private final float[] residual;
  private final RunRecord run;
  private final Findings findings;

  Tile(float[] restored, float[] residual, RunRecord run, Findings findings) {
    this.findings = findings;
    this.restored = restored;
    this.residual = residual;
    this.run = run;
  }

  /** Half the size, for a tile that must travel and whose residual nobody wants. */
  public Tile withoutResidual() {
    return new Tile(restored, new float[0], run, findings);
  }

  Findings findings() {
    return findings;
  }

  /** Puts the tile in its place, and returns the record of its solve. */
  public RunRecord writeTo(ImageSink result, @Nullable ImageSink misfit) {
    result.write(run.channel(), run.frame(), run.region(), restored);
    if (misfit != null) {
      misfit.write(run.channel(), run.frame(), run.region(), residual);
    }
    return run;
  }
}
