package org.acutance.imaging.internal.blur;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BooleanSupplier;
import org.acutance.imaging.Grid;
import org.acutance.imaging.internal.fft.Fft;
import org.acutance.imaging.internal.fft.Filter;
import org.acutance.linalg.internal.ConjugateGradient;
import org.acutance.linalg.internal.Scratch;
import org.acutance.linalg.internal.Vectors;

/**
 * Continues a picture into the margin of its scene, with the values that make y'Gy least for a
 * convolution G. With G the inverse of the picture's covariance, they are the likeliest ones, and a
 * periodic filter of the continued picture is the filter for unknown borders (Reeves, "Fast Image
 * Restoration Without Boundary Artifacts"). Plain CG takes a hundred steps to find them.
 *
 * <p>The margin is one thick wall per axis. A wall wraps around along the other axes, so their FFT
 * leaves one small Toeplitz system per frequency. The walls are solved in turn, and disagree only
 * where they cross.
 */
final class Margin {
  /** The most conjugate gradient steps that reconcile the walls where they cross. */
  private static final int STEPS = 40;

  /** They end early once the whole margin's gradient is no more than so many typical pixels'. */
  private static final double SETTLED = 0.5;

  private final Fft fft;
  private final Filter precision;
  private final List<Wall> walls = new ArrayList<>();
  private final double[] gradient;
  private final boolean[] inMargin;

  /** G has these gains, all positive, at the frequencies of the blur's FFT. */
  Margin(Blur blur, double[] gains) {
    fft = blur.fft();
    precision = Filter.of(gains);
    Grid scene = blur.scene();
    Grid frame = blur.frame();
    inMargin = new boolean[scene.size()];
    Arrays.fill(inMargin, true);
    for (int row = 0; row < frame.height() * frame.depth(); row++) {
      int start = scene.index(0, row % frame.height(), row / frame.height());
      Arrays.fill(inMargin, start, start + frame.width(), false);
    }
    gradient = fft.kernelOf(gains); // Once the walls have read the kernel, its room is free.
    int width = scene.width();
    int height = scene.height();
    addWall(1, frame.width(), width, new Grid(height, scene.depth(), 1));
    addWall(width, frame.height(), height, new Grid(width, scene.depth(), 1));
    addWall(width * height, frame.depth(), scene.depth(), new Grid(width, height, 1));
  }

  private void addWall(int stride, int first, int length, Grid layer) {
    if (first < length) {
      walls.add(new Wall(stride, first, length, layer, gradient));
    }
  }

  /** The spectrum of y with its margin replaced. It overwrites y, whose margin is a rough guess. */
  double[] filledSpectrum(double[] y, BooleanSupplier cancelled) {
    for (Wall wall : walls) {
      fft.convolve(y, precision, gradient);
      wall.addSolution(-1, gradient, y, cancelled);
    }
    double[] spectrum = fft.spectrumOf(y);
    fft.inverse(spectrum, precision, gradient, fft.grid());
    double tolerance = SETTLED * Vectors.norm(gradient) / Math.sqrt(y.length);
    if (normInMargin(gradient) > tolerance) {
      reconcileWalls(y, new ConjugateGradient.Limits(tolerance, STEPS, cancelled));
      fft.forward(y, fft.grid(), Filter.IDENTITY, spectrum);
    }
    return spectrum;
  }

  private double normInMargin(double[] values) {
    double sum = 0;
    for (int i = 0; i < values.length; i++) {
      sum += inMargin[i] ? values[i] * values[i] : 0;
    }
    return Math.sqrt(sum);
  }

  private void reconcileWalls(double[] y, ConjugateGradient.Limits limits) {
    double[] excess = new double[y.length];
    new ConjugateGradient(y.length)
        .solve(
            (v, out) -> fft.convolve(v, precision, out),
            (v, out) -> {
              Arrays.fill(out, 0);
              walls.forEach(wall -> wall.addSolution(1, v, out, limits.interrupted()));
            },
            inMargin,
            gradient,
            excess,
            limits);
    Vectors.addScaled(y, -1, excess, y);
  }

  /** The layers from {@code first} up to {@code length} along the axis that has this stride. */
  private static final class Wall {

    private final int stride;
    private final int first;
    private final int length;
    private final Fft across;
    private final double[] layer;

    /** By distance between two layers, the transfer function of G from one to the other. */
    private final double[][] coupling;

    private final double[][] spectra;
    private final Scratch<Toeplitz> systems;

    Wall(int stride, int first, int length, Grid layerGrid, double[] kernel) {
      this.stride = stride;
      this.first = first;
      this.length = length;
      across = new Fft(layerGrid);
      layer = new double[layerGrid.size()];
      coupling = new double[length - first][];
      spectra = new double[coupling.length][];
      systems = new Scratch<>(() -> new Toeplitz(length - first));
      for (int distance = 0; distance < coupling.length; distance++) {
        coupling[distance] = across.transferFunction(gather(kernel, distance));
        spectra[distance] = across.newSpectrum();
      }
    }

    void addSolution(double sign, double[] rightSide, double[] y, BooleanSupplier cancelled) {
      if (cancelled.getAsBoolean()) {
        return;
      }
      for (int i = 0; i < spectra.length; i++) {
        across.forward(gather(rightSide, first + i), across.grid(), Filter.IDENTITY, spectra[i]);
      }
      systems.tasks(
          (across.frequencies() - 1) / Toeplitz.LANES + 1,
          (batch, task) -> batch.solve(coupling, spectra, task * Toeplitz.LANES));
      for (int i = 0; i < spectra.length; i++) {
        across.inverse(spectra[i], Filter.IDENTITY, layer, across.grid());
        for (int j = 0; j < layer.length; j++) {
          y[index(first + i, j)] += sign * layer[j];
        }
      }
    }

    private double[] gather(double[] values, int position) {
      for (int j = 0; j < layer.length; j++) {
        layer[j] = values[index(position, j)];
      }
      return layer;
    }

    private int index(int position, int inLayer) {
      return inLayer % stride + stride * (position + length * (inLayer / stride));
    }
  }
}
