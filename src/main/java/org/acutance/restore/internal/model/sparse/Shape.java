package org.acutance.restore.internal.model.sparse;

import org.acutance.imaging.Grid;
import org.acutance.imaging.internal.Volume;
import org.acutance.linalg.internal.Vectors;

/**
 * The image of a point of flux 1 at any position: the quintic spline through the PSF's samples.
 *
 * <p>A point is fitted on the PSF's core, which holds nearly all that the picture says of it. The
 * wings, which in a widefield stack hold most of the light, are left to a convolution.
 */
final class Shape {
  /** The zeros around the PSF: room for the spline's taps and tails. */
  private static final int PADDING = 7;

  /** The share of the PSF's squares that the core may leave out along an axis: best, and worst. */
  private static final double LEAST_LOSS = 5e-5;

  private static final double MOST_LOSS = 0.03;

  /** A core gives up some of its squares to stay within so many voxels. */
  private static final int AMPLE_CORE = 2500;

  /** The axes along which a point can move: 2 or 3. */
  final int axes;

  /** The spline's coefficients, as a kernel. */
  final Volume coefficients;

  /** The core, around the origin. */
  final Box core;

  /** The root of the PSF's sum of squares. */
  final double norm;

  /** By axis, the sigma of the Gaussian that is as steep. */
  final double[] widths;

  final SplineError error;

  private final Box support;

  /** The coefficients in single precision. */
  private final float[] singles;

  Shape(Volume kernel) {
    axes = kernel.grid().depth() > 1 ? 3 : 2;
    coefficients = Volume.zeros(padded(kernel.grid()));
    support = aroundOrigin(coefficients.grid());
    double[] values = coefficients.values();
    int[] indices = aroundOrigin(kernel.grid()).indicesIn(support);
    for (int i = 0; i < indices.length; i++) {
      values[indices[i]] = kernel.values()[i];
    }
    norm = Vectors.norm(values);
    core = core(aroundOrigin(kernel.grid()), kernel.values());
    widths = new double[axes];
    for (int axis = 0; axis < axes; axis++) {
      widths[axis] = norm / Math.sqrt(2) / differenceNorm(values, support.stride(axis));
    }
    error = new SplineError(values, support, core, axes);
    for (int axis = 0; axis < axes; axis++) {
      QuinticSpline.interpolate(values, support.stride(axis), support.side(axis));
    }
    singles = new float[values.length];
    for (int i = 0; i < values.length; i++) {
      singles[i] = (float) values[i];
    }
  }

  /** The grid of the {@link #coefficients} of a kernel. */
  static Grid padded(Grid kernel) {
    return new Grid(
        kernel.width() + 2 * PADDING,
        kernel.height() + 2 * PADDING,
        kernel.depth() > 1 ? kernel.depth() + 2 * PADDING : 1);
  }

  /** How many pixels beyond the frame a point can still be fitted. */
  int reach(int axis) {
    return Math.min((int) (2 * widths[axis]) + 1, Math.min(-core.low[axis], core.high[axis] - 1));
  }

  /**
   * The image of a point, and then its derivative by each coordinate of the position.
   *
   * @param box within the core, when that is shifted to less than a pixel from the position
   */
  float[][] render(double[] position, Box box) {
    Box needed = new Box(box.low.clone(), box.high.clone());
    int[] shift = new int[Box.AXES];
    for (int axis = 0; axis < axes; axis++) {
      shift[axis] = (int) Math.floor(position[axis]);
      needed.low[axis] -= QuinticSpline.TAPS / 2;
      needed.high[axis] += QuinticSpline.TAPS / 2 - 1;
    }
    float[][] images = new float[1 + axes][];
    images[0] = coefficientsOn(needed, support.shifted(shift));
    for (int axis = axes - 1; axis >= 0; axis--) {
      double t = position[axis] - shift[axis];
      double[] weights = QuinticSpline.weights(t);
      int stride = needed.stride(axis);
      int side = box.side(axis);
      images[1 + axis] = filter(images[0], QuinticSpline.slopes(t), stride, side);
      images[0] = filter(images[0], weights, stride, side);
      for (int done = axis + 1; done < axes; done++) {
        images[1 + done] = filter(images[1 + done], weights, stride, side);
      }
    }
    return images;
  }

  private float[] coefficientsOn(Box part, Box whole) {
    float[] values = new float[part.size()];
    int width = part.side(0);
    int next = 0;
    for (int z = part.low[2]; z < part.high[2]; z++) {
      for (int y = part.low[1]; y < part.high[1]; y++, next += width) {
        System.arraycopy(singles, whole.index(part.low[0], y, z), values, next, width);
      }
    }
    return values;
  }

  /** Convolves along an axis, which comes out five shorter, at this side. */
  private static float[] filter(float[] in, double[] taps, int stride, int side) {
    int inner = stride * side;
    int lost = (QuinticSpline.TAPS - 1) * stride;
    int blocks = in.length / (inner + lost);
    float[] out = new float[inner * blocks];
    float a = (float) taps[5];
    float b = (float) taps[4];
    float c = (float) taps[3];
    float d = (float) taps[2];
    float e = (float) taps[1];
    float f = (float) taps[0];
    for (int block = 0, i = 0, o = 0; block < blocks; block++, i += lost) {
      for (int end = o + inner; o < end; o++, i++) {
        float low = a * in[i] + b * in[i + stride] + c * in[i + 2 * stride];
        out[o] = low + (d * in[i + 3 * stride] + e * in[i + 4 * stride] + f * in[i + lost]);
      }
    }
    return out;
  }

  private static Box aroundOrigin(Grid grid) {
    return Box.of(grid)
        .shifted(new int[] {-(grid.width() / 2), -(grid.height() / 2), -(grid.depth() / 2)});
  }

  private Box core(Box whole, double[] kernel) {
    double[][] squares = new double[axes][];
    for (int axis = 0; axis < axes; axis++) {
      squares[axis] = new double[whole.side(axis)];
      int stride = whole.stride(axis);
      for (int i = 0; i < kernel.length; i++) {
        squares[axis][i / stride % squares[axis].length] += kernel[i] * kernel[i];
      }
    }
    Box box = new Box(new int[Box.AXES], new int[] {1, 1, 1});
    double loss = LEAST_LOSS;
    do {
      for (int axis = 0; axis < axes; axis++) {
        double tail = loss / 2 * norm * norm;
        int before = within(tail, squares[axis], 0, 1);
        int after = within(tail, squares[axis], squares[axis].length - 1, -1);
        box.low[axis] = Math.min(-1, whole.low[axis] + before);
        box.high[axis] = Math.max(2, whole.high[axis] - after);
      }
      loss *= 1.5;
    } while (box.size() > AMPLE_CORE && loss < MOST_LOSS);
    return box;
  }

  /** How many entries, from one end, add up to no more than the tail. */
  private static int within(double tail, double[] entries, int end, int step) {
    int count = 0;
    for (double sum = entries[end]; sum <= tail; sum += entries[end + count * step]) {
      count++;
    }
    return count;
  }

  private static double differenceNorm(double[] values, int stride) {
    double squares = 0;
    for (int i = stride; i < values.length; i++) {
      squares += (values[i] - values[i - stride]) * (values[i] - values[i - stride]);
    }
    return Math.sqrt(squares);
  }
}
