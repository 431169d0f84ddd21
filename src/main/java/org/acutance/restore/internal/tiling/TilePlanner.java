package org.acutance.restore.internal.tiling;

import java.util.function.Consumer;
import org.acutance.imaging.Grid;
import org.acutance.imaging.internal.Volume;
import org.acutance.linalg.Threads;
import org.acutance.restore.Model;
import org.acutance.restore.Settings;
import org.acutance.restore.internal.model.ImageModel;
import org.acutance.restore.internal.survey.StackSurvey;
import org.acutance.restore.internal.survey.Survey;

/** Decides whether a grid is restored whole or in tiles, and in which. */
public final class TilePlanner {
  private static final int SIDE_STEP = 8;
  private static final int LEAST_SIDE = 16;

  /** Larger tiles save little overlap, and lose more than that to the processor's cache. */
  private static final int AMPLE_SIDE = 1024;

  private static final int AMPLE_SIDE_IN_HALOS = 16;

  /** Tiles that need more than this many times the work of the whole give up some overlap. */
  private static final double MOST_WORK = 6;

  /** For each voxel of a lane: the picture and the residual of two tiles that wait their turn. */
  private static final long WAITING_BYTES = 4 * Float.BYTES;

  private final Grid grid;
  private final Volume kernel;
  private final ImageModel model;
  private final Settings settings;
  private final long available;
  private final Tiling whole;

  public TilePlanner(
      Grid grid, Volume kernel, ImageModel model, Settings settings, long available) {
    this.grid = grid;
    this.kernel = kernel;
    this.model = model;
    this.settings = settings;
    this.available = available;
    whole = Tiling.whole(grid, settings.boundary());
  }

  /** Fails before any work is done if nothing fits. */
  public void checkMemory() {
    if (fits(whole)) {
      return;
    }
    Tiling smallest = tiles(settings.tile().orElse(LEAST_SIDE), leastHalo());
    if (!fits(smallest)) {
      throw tooLittleMemory(smallest);
    }
  }

  /** The tiles that the settings force, or else the quickest plan that fits in memory. */
  public Tiling plan(Survey survey, Consumer<String> notices) {
    if (settings.tile().isEmpty() && fits(whole)) {
      return whole;
    }
    Halo ideal = isForStacks() ? Halo.ofStack(kernel) : Halo.of(kernel, survey);
    Halo least = leastHalo();
    Halo halo = ideal;
    while (!halo.equals(least) && !isAffordable(tiles(side(halo), halo))) {
      halo = halo.towards(least);
    }
    int side = side(halo);
    if (settings.tile().isEmpty()) {
      notices.accept(
          "restoring "
              + grid
              + " at once needs "
              + Memory.describe(bytes(whole))
              + " of memory, so it goes in overlapping tiles of about "
              + side
              + " pixels a side");
    }
    if (!halo.equals(ideal)) {
      notices.accept(
          "memory is short for this PSF, so the tiles overlap less than they should, and faint"
              + " seams may show; raise -Xmx to avoid that");
    }
    return tiles(side, halo);
  }

  public Tiling whole() {
    return whole;
  }

  /** How many such tiles the threads and the memory allow at once. */
  public int lanes(Tiling tiling) {
    long each = bytes(tiling) + WAITING_BYTES * tiling.window().voxels();
    return (int) Math.max(1, Math.min(Threads.available(), available / each));
  }

  private boolean isForStacks() {
    return StackSurvey.serves(settings, kernel.grid());
  }

  private Halo leastHalo() {
    return isForStacks() ? Halo.leastOfStack(kernel) : Halo.ofBlur(kernel);
  }

  private boolean isAffordable(Tiling tiling) {
    return fits(tiling) && (settings.tile().isPresent() || work(tiling) <= MOST_WORK * work(whole));
  }

  /** The side that is forced, or the one that fits with the least work, or else the smallest. */
  private int side(Halo halo) {
    if (settings.tile().isPresent()) {
      return settings.tile().get();
    }
    int ample = Math.max(AMPLE_SIDE, AMPLE_SIDE_IN_HALOS * Math.max(halo.x(), halo.y()));
    int best = LEAST_SIDE;
    double leastWork = Double.POSITIVE_INFINITY;
    for (int side = LEAST_SIDE; side <= ample; side += SIDE_STEP) {
      Tiling tiling = tiles(side, halo);
      if (fits(tiling) && work(tiling) < leastWork) {
        best = side;
        leastWork = work(tiling);
      }
    }
    return best;
  }

  private IllegalArgumentException tooLittleMemory(Tiling smallest) {
    return new IllegalArgumentException(
        "too little memory: with a PSF of "
            + kernel.grid()
            + settings.tile().map(side -> ", tiles of " + side).orElse(" even the smallest tiles")
            + " need "
            + Memory.describe(Math.min(bytes(whole), bytes(smallest)))
            + ", and "
            + Memory.describe(available)
            + " is available; raise -Xmx, or "
            + (settings.tile().isPresent() ? "take smaller tiles" : "crop the PSF"));
  }

  private Tiling tiles(int side, Halo halo) {
    Tiling tiling = Tiling.of(grid, side, halo, kernel.grid(), settings.boundary());
    // No overlap settles what a blur does not pass. A point, though, belongs to one tile.
    return settings.model() == Model.SPARSE ? tiling : tiling.faded();
  }

  private boolean fits(Tiling tiling) {
    return bytes(tiling) <= available;
  }

  private double work(Tiling tiling) {
    return (double) tiling.count() * (double) scene(tiling).voxels();
  }

  private long bytes(Tiling tiling) {
    return model.bytes(tiling.padded(kernel.grid()), tiling.window(), tiling.boundary())
        + Mosaic.bytes(tiling);
  }

  private Grid scene(Tiling tiling) {
    return model.scene(tiling.padded(kernel.grid()), tiling.window(), tiling.boundary());
  }
}
