package org.acutance.restore.internal.survey;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.BooleanSupplier;
import org.acutance.imaging.Boundary;
import org.acutance.imaging.Grid;
import org.acutance.imaging.ImageSource;
import org.acutance.imaging.Region;
import org.acutance.imaging.internal.Volume;
import org.acutance.imaging.internal.blur.Blur;
import org.acutance.imaging.internal.fft.Fft;
import org.acutance.imaging.internal.fft.Filter;
import org.acutance.linalg.internal.Vectors;
import org.acutance.restore.internal.part.Part;

/** A few tapered windows, spread over a part, and their spectra: a sample that stands for it. */
final class Windows {
  private static final Grid LARGEST_2D = new Grid(256, 256, 1);
  private static final Grid LARGEST_3D = new Grid(128, 128, 32);
  private static final int MOST_PER_AXIS_2D = 3;
  private static final int MOST_PER_AXIS_3D = 2;

  /** The share of each side that the taper takes to rise. A steeper one leaks, faking detail. */
  private static final double RAMP = 0.35;

  /** A window's samples, whether each says anything about the noise, and the tapered spectrum. */
  static final class Window {
    final double[] samples;
    final boolean[] noisy;
    final double[] spectrum;

    /** The samples that are missing or saturated. */
    private final BitSet doubtful;

    Window(double[] samples, boolean[] noisy, BitSet doubtful, double[] spectrum) {
      this.samples = samples;
      this.noisy = noisy;
      this.doubtful = doubtful;
      this.spectrum = spectrum;
    }
  }

  final Grid grid;
  final Fft fft;

  final double[] taper;
  final List<Window> all = new ArrayList<>();

  /** The taper's correlation with itself at each shift. */
  private final double[] overlap;

  Windows(ImageSource source, Part part, double scale, double saturation) {
    Region region = part.region();
    Grid whole = region.grid();
    Grid largest = whole.depth() > 1 ? LARGEST_3D : LARGEST_2D;
    grid =
        new Grid(
            Math.min(whole.width(), largest.width()),
            Math.min(whole.height(), largest.height()),
            Math.min(whole.depth(), largest.depth()));
    fft = new Fft(Fft.fastGrid(grid));
    taper = taper(grid);
    overlap = overlap();
    int most = whole.depth() > 1 ? MOST_PER_AXIS_3D : MOST_PER_AXIS_2D;
    for (int z : starts(whole.depth(), grid.depth(), most)) {
      for (int y : starts(whole.height(), grid.height(), most)) {
        for (int x : starts(whole.width(), grid.width(), most)) {
          Region at = new Region(region.x() + x, region.y() + y, region.z() + z, grid);
          all.add(window(Volume.read(source, part.channel(), part.frame(), at), scale, saturation));
        }
      }
    }
  }

  /**
   * Gives missing and saturated samples their likeliest values, for their corners would pass for
   * errors of the model. Tells whether there were any.
   */
  boolean inpaint(Volume kernel, SpectrumFit fit, BooleanSupplier cancelled) {
    List<Window> flawed = all.stream().filter(window -> !window.doubtful.isEmpty()).toList();
    if (flawed.isEmpty()) {
      return false;
    }
    Blur blur = Blur.of(kernel, grid, Boundary.UNKNOWN);
    for (Window window : flawed) {
      Inpainting.fill(
          window.samples, window.doubtful, blur, fit.scene, fit.noiseVariance, cancelled);
      transform(window);
    }
    return true;
  }

  /** |H|^2 at each frequency. */
  double[] blurPower(Volume kernel) {
    return Blur.of(kernel, fft.grid(), Boundary.PERIODIC).power();
  }

  /** The mean power at each frequency. White noise shows as its variance. */
  double[] periodogram() {
    double[] power = new double[fft.frequencies()];
    double factor = fft.grid().size() / (Vectors.dot(taper, taper) * all.size());
    for (int k = 0; k < power.length; k++) {
      double sum = 0;
      for (Window window : all) {
        sum += squaredMagnitude(window.spectrum, k);
      }
      power[k] = factor * sum / fft.multiplicity(k);
    }
    return power;
  }

  /**
   * The |H|^2 that explains the periodogram of a scene with roughly this spectrum. It is more than
   * the true one in the blur's nulls, into which the taper leaks power.
   */
  double[] apparentBlurPower(double[] blurPower, double[] scene) {
    double[] gains = new double[scene.length];
    Arrays.setAll(gains, k -> k == 0 ? 0 : blurPower[k] * scene[k]);
    double[] covariance = fft.kernelOf(gains);
    Vectors.multiply(overlap, covariance, covariance);
    double[] seen = fft.transferFunction(covariance);
    Arrays.setAll(gains, k -> Math.max(0, seen[2 * k]) / scene[k]);
    return gains;
  }

  private double[] overlap() {
    double[] spectrum = fft.newSpectrum();
    fft.forward(taper, grid, Filter.IDENTITY, spectrum);
    double factor = fft.grid().size() / Vectors.dot(taper, taper);
    double[] gains = new double[fft.frequencies()];
    Arrays.setAll(gains, k -> factor * squaredMagnitude(spectrum, k) / fft.multiplicity(k));
    return fft.kernelOf(gains);
  }

  private static double squaredMagnitude(double[] spectrum, int k) {
    return spectrum[2 * k] * spectrum[2 * k] + spectrum[2 * k + 1] * spectrum[2 * k + 1];
  }

  private Window window(Volume volume, double scale, double saturation) {
    double[] samples = volume.values();
    BitSet doubtful = Inpainting.doubtful(samples, saturation);
    boolean[] noisy = new boolean[samples.length];
    for (int i = 0; i < samples.length; i++) {
      noisy[i] = Double.isFinite(samples[i]) && !isFlat(samples, i);
    }
    Vectors.scale(1 / scale, samples, samples);
    if (!Double.isFinite(Vectors.sum(samples))) {
      Gaps.fill(volume);
    }
    Window window = new Window(samples, noisy, doubtful, fft.newSpectrum());
    transform(window);
    return window;
  }

  private void transform(Window window) {
    double[] samples = window.samples;
    double mean = Vectors.dot(samples, taper) / Vectors.sum(taper);
    double[] tapered = new double[samples.length];
    for (int i = 0; i < samples.length; i++) {
      tapered[i] = taper[i] * (samples[i] - mean);
    }
    fft.forward(tapered, grid, Filter.IDENTITY, window.spectrum);
  }

  /** Saturated and padded areas have no noise, and would hide that of the rest. */
  private boolean isFlat(double[] samples, int i) {
    for (int distance = -3; distance <= 3; distance++) {
      int below = Math.floorMod(i + distance * grid.width(), samples.length);
      int beside = Math.floorMod(i + distance, samples.length);
      if (samples[below] != samples[i] || samples[beside] != samples[i]) {
        return false;
      }
    }
    return true;
  }

  /** The corners of windows centred on equal shares of an axis. */
  static int[] starts(int whole, int window, int most) {
    int count = Math.min(most, Math.max(1, Math.round((float) whole / window)));
    int[] starts = new int[count];
    for (int i = 0; i < count; i++) {
      int centre = (int) (whole * (i + 0.5) / count);
      starts[i] = Math.max(0, Math.min(whole - window, centre - window / 2));
    }
    return starts;
  }

  private static double[] taper(Grid grid) {
    double[] alongX = taper(grid.width());
    double[] alongY = taper(grid.height());
    double[] taper = new double[grid.size()];
    int i = 0;
    for (double z : taper(grid.depth())) {
      for (double y : alongY) {
        for (double x : alongX) {
          taper[i++] = x * y * z;
        }
      }
    }
    return taper;
  }

  private static double[] taper(int length) {
    double[] taper = new double[length];
    for (int i = 0; i < length; i++) {
      double fromEdge = Math.min(i + 0.5, length - i - 0.5) / length;
      double rise = Math.sin(Math.PI / 2 * Math.min(1, fromEdge / RAMP));
      taper[i] = rise * rise;
    }
    return taper;
  }
}
