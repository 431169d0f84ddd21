package org.acutance.restore.internal.flaw;

import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.acutance.imaging.Grid;
import org.acutance.imaging.internal.Volume;
import org.acutance.linalg.internal.Vectors;

/** The image of a point in focus. Nothing in a blurred scene is sharper. */
final class PointImage {
  /** Zeros around the kernel, so that its rim can be looked at from outside. */
  private static final int MARGIN = 8;

  /** An axis is blurred if no line of pixels across it gets this share of the light. */
  private static final double SHARP = 0.7;

  /** The share of a shape that must lie on the point's brightest pixels. */
  private static final double LIKENESS = 0.7;

  /** The sky beside a point is the darkest pixel within this reach. */
  private static final int SKY_REACH = 3;

  /** Each pixel of a point's core has at least this share of the light that the PSF gives it. */
  private static final float LEAST_OF_EXPECTED = 0.5f;

  /** The parts of the PSF under this share of its peak are not looked for. */
  private static final float FAINTEST = 0.01f;

  /** The brightest plane of the kernel. */
  final Block block;

  /** The pixels that have a tenth of the peak or more. */
  final Shape core;

  private final float[] ascending;
  private final double[][] lineSpreads;

  PointImage(Volume kernel) {
    Grid grid = kernel.grid();
    double[] all = kernel.values();
    int peak = 0;
    for (int i = 0; i < all.length; i++) {
      peak = all[i] > all[peak] ? i : peak;
    }
    int z = peak / (grid.width() * grid.height());
    int width = grid.width() + 2 * MARGIN;
    int height = grid.height() + 2 * MARGIN;
    float[] plane = new float[width * height];
    lineSpreads = new double[][] {new double[width], new double[height]};
    core = new Shape(width);
    for (int y = 0; y < grid.height(); y++) {
      for (int x = 0; x < grid.width(); x++) {
        int index = MARGIN + x + width * (MARGIN + y);
        plane[index] = (float) kernel.get(x, y, z);
        lineSpreads[0][MARGIN + x] += plane[index];
        lineSpreads[1][MARGIN + y] += plane[index];
        if (kernel.get(x, y, z) >= all[peak] / 10) {
          core.add(index);
        }
      }
    }
    for (double[] spread : lineSpreads) {
      Vectors.scale(1 / Vectors.sum(spread), spread, spread);
    }
    block = new Block(plane, width, height);
    ascending = plane.clone();
    Arrays.sort(ascending);
  }

  /** The image of a line, across an axis. */
  double[] lineSpread(int axis) {
    return lineSpreads[axis];
  }

  /** The longer side of the core. */
  int extent() {
    return Math.max(core.width(), core.height());
  }

  /** Whether a step along x (axis 0) or y (axis 1) is spread over several pixels. */
  boolean blurs(int axis) {
    return Vectors.maxAbs(lineSpreads[axis]) < SHARP;
  }

  /** Whether every step is spread well beyond so many pixels. */
  boolean spreadsBeyond(int pixels) {
    double most = 0;
    for (double[] spread : lineSpreads) {
      for (int i = 0; i + pixels <= spread.length; i++) {
        most = Math.max(most, Arrays.stream(spread, i, i + pixels).sum());
      }
    }
    return most < SHARP;
  }

  /** The largest second difference along an axis that a step of height 1 leaves. */
  double stepBend(int axis) {
    double[] spread = lineSpreads[axis];
    double largest = 0;
    for (int i = 1; i < spread.length; i++) {
      largest = Math.max(largest, Math.abs(spread[i] - spread[i - 1]));
    }
    return largest;
  }

  /** Whether a pixel can be part of a point's image: the rest of that image must be there too. */
  boolean canLight(Block picture, int index) {
    float[] sky = {picture.values[index]};
    picture.forEachNear(
        index, SKY_REACH, i -> sky[0] = picture.values[i] < sky[0] ? picture.values[i] : sky[0]);
    float excess = picture.values[index] - sky[0];
    int x = index % picture.width;
    int y = index / picture.width;
    IntPredicate fits =
        own -> {
          int left = x - own % block.width;
          int top = y - own / block.width;
          float least = LEAST_OF_EXPECTED * excess / block.values[own];
          return core.stream()
              .noneMatch(
                  i ->
                      picture.at(left + i % block.width, top + i / block.width) - sky[0]
                          < least * block.values[i] - picture.gate / 2);
        };
    float faintest = FAINTEST * ascending[ascending.length - 1];
    return excess > picture.gate
        && IntStream.range(0, ascending.length)
            .anyMatch(own -> block.values[own] > faintest && fits.test(own));
  }

  /** Whether a point that is bright enough to be clipped can leave a flat top of this shape. */
  boolean canClipTo(Shape shape, int stride) {
    if (shape.size() >= ascending.length) {
      return false;
    }
    float level = Math.max(Float.MIN_NORMAL, ascending[ascending.length - shape.size()]);
    Shape top = new Shape(block.width);
    IntStream.range(0, ascending.length).filter(i -> block.values[i] >= level).forEach(top::add);
    int dx = (int) Math.round(top.centreX() - shape.centreX());
    int dy = (int) Math.round(top.centreY() - shape.centreY());
    long shared =
        shape.stream().filter(i -> block.at(i % stride + dx, i / stride + dy) >= level).count();
    return shared >= LIKENESS * shape.size() && shared >= LIKENESS * LIKENESS * top.size();
  }
}
