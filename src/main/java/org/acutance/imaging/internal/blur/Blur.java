package org.acutance.imaging.internal.blur;

import java.util.function.BooleanSupplier;
import org.acutance.imaging.Boundary;
import org.acutance.imaging.Grid;
import org.acutance.imaging.Region;
import org.acutance.imaging.internal.Mirror;
import org.acutance.imaging.internal.Volume;
import org.acutance.imaging.internal.fft.Fft;
import org.acutance.imaging.internal.fft.Filter;
import org.acutance.linalg.LinearOperator;
import org.acutance.linalg.internal.Parallel;
import org.acutance.linalg.internal.Vectors;
import org.jspecify.annotations.Nullable;

/**
 * The blur operator A: circular convolution on the scene's grid, then a crop to the frame. The
 * frame sits at the scene's first corner. With unknown borders the scene has a margin, which wraps
 * around to serve both sides:
 *
 * <pre>
 * | frame .................... | beyond its right edge ... beyond its left edge |
 * </pre>
 *
 * With periodic borders the scene is the frame. Use from one thread at a time.
 */
public final class Blur implements LinearOperator {
  private final Borders borders;
  private final Grid frame;
  private final Grid scene;
  private final Fft fft;

  /** Does the products with A and A' in the FFT's place, where it is quicker. */
  private final @Nullable Stencil stencil;

  private final double[] transfer;
  private final double[] power;
  private final double[] blurred;
  private double[] kept = new double[0];
  private long applications;

  private Blur(Volume kernel, Grid frame, Borders borders) {
    this.borders = borders;
    this.frame = frame;
    scene = borders.scene(kernel.grid(), frame);
    fft = new Fft(scene);
    stencil = Stencil.of(kernel, scene).orElse(null);
    transfer = fft.transferFunction(stencil == null ? wrap(kernel, scene) : stencil.response());
    power = new double[fft.frequencies()];
    for (int k = 0; k < power.length; k++) {
      power[k] = transfer[2 * k] * transfer[2 * k] + transfer[2 * k + 1] * transfer[2 * k + 1];
    }
    blurred = new double[frame.size()];
  }

  /** The blur of a frame by a kernel of any size, whose origin is index n/2 of each axis. */
  public static Blur of(Volume kernel, Grid frame, Boundary boundary) {
    return new Blur(kernel, frame, Borders.of(boundary));
  }

  /** The grid that the unknown scene lives on. */
  public static Grid sceneFor(Grid kernel, Grid frame, Boundary boundary) {
    return Borders.of(boundary).scene(kernel, frame);
  }

  /** A kernel on a periodic grid, with its origin at the first voxel. */
  public static double[] wrap(Volume kernel, Grid scene) {
    double[] wrapped = new double[scene.size()];
    Grid grid = kernel.grid();
    for (int z = 0; z < grid.depth(); z++) {
      for (int y = 0; y < grid.height(); y++) {
        for (int x = 0; x < grid.width(); x++) {
          int at =
              scene.index(
                  Math.floorMod(x - grid.width() / 2, scene.width()),
                  Math.floorMod(y - grid.height() / 2, scene.height()),
                  Math.floorMod(z - grid.depth() / 2, scene.depth()));
          wrapped[at] += kernel.get(x, y, z);
        }
      }
    }
    return wrapped;
  }

  public Grid frame() {
    return frame;
  }

  public Grid scene() {
    return scene;
  }

  public Fft fft() {
    return fft;
  }

  /** |H|^2 at each frequency of the {@link #fft}. Not to be changed. */
  public double[] power() {
    return power;
  }

  /** The square of the norm of the convolution, which bounds that of A. */
  public double squaredNorm() {
    return Vectors.maxAbs(power);
  }

  /** The root of the kernel's sum of squares. */
  public double kernelNorm() {
    double sum = 0;
    for (int k = 0; k < power.length; k++) {
      sum += fft.multiplicity(k) * power[k];
    }
    return Math.sqrt(sum / scene.size());
  }

  /** How many products with A or A' have been made. A product with A'A is two. */
  public long applications() {
    return applications;
  }

  @Override
  public int rows() {
    return frame.size();
  }

  @Override
  public int columns() {
    return scene.size();
  }

  @Override
  public void apply(double[] x, double[] out) {
    applications++;
    if (stencil == null) {
      fft.convolve(x, scene, this::multiply, out, frame);
    } else {
      stencil.blur(x, out, frame);
    }
  }

  /** Ax, for an x whose spectrum is at hand. */
  public void apply(double[] x, double[] spectrum, double[] out) {
    if (stencil == null) {
      applications++;
      fft.inverse(spectrum, this::multiply, out, frame);
    } else {
      apply(x, out);
    }
  }

  @Override
  public void applyAdjoint(double[] y, double[] out) {
    applications++;
    if (stencil == null) {
      fft.convolve(y, frame, this::multiplyConjugate, out, scene);
    } else {
      stencil.transpose(y, frame, out);
    }
  }

  /** The spectrum of A'y + v. It may overwrite v. */
  public void spectrumOfAdjointPlus(double[] y, double[] v, double[] spectrum) {
    applications++;
    if (stencil == null) {
      fft.forward(v, scene, Filter.IDENTITY, kept());
      fft.forward(y, frame, this::blurBackAndAddKept, spectrum);
    } else {
      stencil.addTranspose(y, frame, v);
      fft.forward(v, scene, Filter.IDENTITY, spectrum);
    }
  }

  /**
   * Overwrites {@code out} with (A'WA + C)x, for weights W on the frame and a convolution C with
   * these gains. Null weights stand for all ones, and null gains for all zeros.
   */
  public void applyNormal(
      double @Nullable [] weights, double @Nullable [] gains, double[] x, double[] out) {
    if (weights == null && borders.wraps()) {
      applications += 2;
      fft.convolve(x, gains == null ? Filter.of(power) : Filter.ofSum(power, gains), out);
    } else if (gains == null) {
      apply(x, blurred);
      weigh(weights);
      applyAdjoint(blurred, out);
    } else if (stencil == null) {
      applications += 2;
      double[] penalized = kept();
      Filter keepAndBlur =
          (in, result, from, to) -> {
            Filter.of(gains).apply(in, penalized, from, to);
            multiply(in, result, from, to);
          };
      fft.convolve(x, scene, keepAndBlur, blurred, frame);
      weigh(weights);
      fft.convolve(blurred, frame, this::blurBackAndAddKept, out, scene);
    } else {
      applications += 2;
      stencil.blur(x, blurred, frame);
      weigh(weights);
      fft.convolve(x, Filter.of(gains), out);
      stencil.addTranspose(blurred, frame, out);
    }
  }

  /** A'WAx from spectrum to spectrum, which takes half the FFTs. */
  public void applyNormalToSpectrum(double @Nullable [] weights, double[] x, double[] out) {
    applications += 2;
    fft.inverse(x, this::multiply, blurred, frame);
    weigh(weights);
    fft.forward(blurred, frame, this::multiplyConjugate, out);
  }

  /**
   * The scene that minimizes |Ax - b|^2 + x'Cx, for a convolution C with these gains. With unknown
   * borders it is a close approximation, least so in the corners.
   */
  public double[] invert(double[] picture, double[] penalty, BooleanSupplier cancelled) {
    double[] x = new double[scene.size()];
    fft.inverse(invertToSpectrum(picture, penalty, cancelled), Filter.IDENTITY, x, scene);
    return x;
  }

  /** The spectrum of what {@link #invert} returns. */
  public double[] invertToSpectrum(double[] picture, double[] penalty, BooleanSupplier cancelled) {
    double[] spectrum = borders.continuedSpectrum(this, picture, penalty, cancelled);
    applications++;
    Parallel.range(
        power.length,
        (from, to) -> {
          multiplyConjugate(spectrum, spectrum, from, to);
          for (int k = from; k < to; k++) {
            double gain = 1 / (power[k] + penalty[k]);
            spectrum[2 * k] *= gain;
            spectrum[2 * k + 1] *= gain;
          }
        });
    return spectrum;
  }

  /**
   * A quick inverse of the picture, with its mirror images beyond the frame. It inverts the
   * frequencies that keep more than a share {@code ridge} of their power, and keeps the mean.
   */
  public double[] invertRoughly(double[] picture, double ridge) {
    double[] x = new double[frame.size()];
    applications++;
    fft.convolve(
        extend(picture),
        scene,
        (in, out, from, to) -> {
          multiplyConjugate(in, out, from, to);
          for (int i = 2 * from; i < 2 * to; i++) {
            out[i] *= (1 + ridge) / (power[i / 2] + ridge * power[0]);
          }
        },
        x,
        frame);
    return x;
  }

  /** A scene that shows the picture in the frame, and its mirror images in the margin. */
  public double[] extend(double[] picture) {
    double[] extended = new double[scene.size()];
    for (int z = 0; z < scene.depth(); z++) {
      int sourceZ = mirror(z, frame.depth(), scene.depth());
      for (int y = 0; y < scene.height(); y++) {
        int from = frame.index(0, mirror(y, frame.height(), scene.height()), sourceZ);
        int to = scene.index(0, y, z);
        System.arraycopy(picture, from, extended, to, frame.width());
        for (int x = frame.width(); x < scene.width(); x++) {
          extended[to + x] = picture[from + mirror(x, frame.width(), scene.width())];
        }
      }
    }
    return extended;
  }

  /** The part of a scene that lies in the frame. */
  public Volume crop(double[] x) {
    return new Volume(scene, x).crop(Region.all(frame));
  }

  private static int mirror(int index, int frame, int scene) {
    int position = index < (frame + scene) / 2 ? index : index - scene;
    return Mirror.index(position, frame);
  }

  private double[] kept() {
    if (kept.length == 0) {
      kept = fft.newSpectrum();
    }
    return kept;
  }

  private void blurBackAndAddKept(double[] in, double[] out, int from, int to) {
    multiplyConjugate(in, out, from, to);
    for (int i = 2 * from; i < 2 * to; i++) {
      out[i] += kept[i];
    }
  }

  private void weigh(double @Nullable [] weights) {
    if (weights != null) {
      Vectors.multiply(weights, blurred, blurred);
    }
  }

  private void multiply(double[] in, double[] out, int from, int to) {
    multiply(in, out, from, to, 1);
  }

  private void multiplyConjugate(double[] in, double[] out, int from, int to) {
    multiply(in, out, from, to, -1);
  }

  private void multiply(double[] in, double[] out, int from, int to, double imaginarySign) {
    for (int i = 2 * from; i < 2 * to; i += 2) {
      double real = in[i];
      double imaginary = in[i + 1];
      double transferImaginary = imaginarySign * transfer[i + 1];
      out[i] = real * transfer[i] - imaginary * transferImaginary;
      out[i + 1] = real * transferImaginary + imaginary * transfer[i];
    }
  }
}
