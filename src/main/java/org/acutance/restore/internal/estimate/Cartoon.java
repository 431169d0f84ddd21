package org.acutance.restore.internal.estimate;

import java.util.Arrays;
import org.acutance.imaging.Grid;
import org.acutance.imaging.internal.Volume;

/**
 * The scene of flat areas and sharp edges behind a patch: the x that makes |k * x - b|^2 + mu |grad
 * x|_0 small, by the splitting of Xu, Zheng and Jia, "Unnatural L0 Sparse Representation for
 * Natural Image Deblurring". The patch lies at the plane's first corner, and the rest is
 * unobserved.
 */
final class Cartoon {
  /** The coupling of the scene to its sparse gradients grows by this factor, up to the last. */
  private static final double GROWTH = 3;

  private static final double LAST_COUPLING = 10;
  private static final int MARGIN_STEPS = 1;

  final Grid frame;

  /** The patch, with what the scene predicts around it. */
  final double[] picture;

  final double[] scene;

  private final Plane plane;
  private final double[] work;
  private final double[] data;

  Cartoon(Volume patch, Plane plane) {
    this.plane = plane;
    frame = patch.grid();
    picture = new double[plane.grid.size()];
    int width = plane.grid.width();
    for (int y = 0; y < frame.height(); y++) {
      System.arraycopy(patch.values(), y * frame.width(), picture, y * width, frame.width());
      bridge(y * width, 1, frame.width(), width);
    }
    for (int x = 0; x < width; x++) {
      bridge(x, width, frame.height(), plane.grid.height());
    }
    scene = picture.clone();
    work = new double[picture.length];
    data = plane.fft.newSpectrum();
  }

  /** Finds the scene anew, for a kernel with this transfer function and this cost of an edge. */
  void solve(double[] transfer, double mu) {
    double[] power = Plane.power(transfer);
    System.arraycopy(picture, 0, scene, 0, scene.length);
    int step = 0;
    for (double beta = 2 * mu; beta < LAST_COUPLING; beta *= GROWTH) {
      if (step <= MARGIN_STEPS) {
        plane.fft.forward(picture, plane.grid, Plane.product(transfer, -1), data);
      }
      divergenceOfEdges(mu / beta);
      double coupling = beta;
      plane.fft.convolve(
          work,
          (in, out, from, to) -> {
            for (int k = from; k < to; k++) {
              double gain = 1 / (power[k] + coupling * plane.laplacian[k]);
              out[2 * k] = gain * (data[2 * k] + coupling * in[2 * k]);
              out[2 * k + 1] = gain * (data[2 * k + 1] + coupling * in[2 * k + 1]);
            }
          },
          scene);
      if (step++ < MARGIN_STEPS) {
        refillMargin(blurred(transfer));
      }
    }
  }

  /** The scene under a kernel. The array is reused. */
  double[] blurred(double[] transfer) {
    plane.fft.convolve(scene, Plane.product(transfer, 1), work);
    return work;
  }

  /** D'g, where g is the scene's gradient D x without what has a smaller square than this. */
  private void divergenceOfEdges(double threshold) {
    int width = plane.grid.width();
    Arrays.fill(work, 0);
    for (int row = 0; row < scene.length; row += width) {
      int down = row + width < scene.length ? width : -row;
      for (int i = row; i < row + width; i++) {
        int right = i + 1 < row + width ? i + 1 : row;
        double alongX = scene[right] - scene[i];
        double alongY = scene[i + down] - scene[i];
        if (alongX * alongX + alongY * alongY > threshold) {
          work[i] -= alongX + alongY;
          work[right] += alongX;
          work[i + down] += alongY;
        }
      }
    }
  }

  private void refillMargin(double[] predicted) {
    int width = plane.grid.width();
    for (int y = 0; y < plane.grid.height(); y++) {
      int seen = y < frame.height() ? frame.width() : 0;
      System.arraycopy(predicted, y * width + seen, picture, y * width + seen, width - seen);
    }
  }

  /** Leads a line of the picture from its last seen sample round to its first. */
  private void bridge(int start, int stride, int seen, int length) {
    double last = picture[start + (seen - 1) * stride];
    for (int i = seen; i < length; i++) {
      double share = (i - seen + 1.0) / (length - seen + 1);
      picture[start + i * stride] = last + share * (picture[start] - last);
    }
  }
}
