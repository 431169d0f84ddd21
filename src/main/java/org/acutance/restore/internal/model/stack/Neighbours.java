package org.acutance.restore.internal.model.stack;

import java.util.function.ObjIntConsumer;
import org.acutance.imaging.Grid;
import org.acutance.imaging.internal.Floats;
import org.acutance.imaging.internal.Planes;
import org.acutance.linalg.internal.Scratch;

/**
 * Filters over the neighbours of each voxel of a grid. A plane is taken as one line, in which a
 * row's end borders on the next row's start.
 */
final class Neighbours {
  private static final int BUFFERS = 3;

  private final Grid grid;
  private final Scratch<float[][]> buffers;

  Neighbours(Grid grid) {
    this.grid = grid;
    buffers = new Scratch<>(() -> new float[BUFFERS][grid.width() * grid.height()]);
  }

  /** The offsets of the next voxel along x and along y. */
  int[] strides() {
    return new int[] {1, grid.width()};
  }

  /** Runs a task for each z, on all threads, with three spare planes. */
  void forEachPlane(ObjIntConsumer<float[][]> task) {
    buffers.tasks(grid.depth(), task);
  }

  /** Blends each voxel with its neighbours: once along z, and so many times across. */
  void smooth(Planes in, float tapAlong, float tapAcross, int times, Planes out) {
    forEachPlane(
        (spare, z) -> {
          float[] plane = out.at(z);
          Floats.blend(tapAlong, in.at(z - 1), in.at(z), in.at(z + 1), plane);
          for (int pass = 0; pass < times; pass++) {
            for (int stride : strides()) {
              Floats.shifted(plane, -stride, spare[0]);
              Floats.shifted(plane, stride, spare[1]);
              Floats.blend(tapAcross, spare[0], plane, spare[1], plane);
            }
          }
        });
  }
}
