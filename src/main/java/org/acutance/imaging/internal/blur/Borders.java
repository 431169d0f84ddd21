package org.acutance.imaging.internal.blur;

import java.util.Arrays;
import java.util.function.BooleanSupplier;
import org.acutance.imaging.Boundary;
import org.acutance.imaging.Grid;
import org.acutance.imaging.internal.fft.Fft;

/** How a {@link Blur} treats what lies beyond the frame: the strategy behind a {@link Boundary}. */
public enum Borders {
  /** The scene has a margin, which is solved for along with the rest. */
  OPEN {
    /** Keeps opposite edges of the frame apart, so that no prior ties one to the other. */
    private static final int LEAST_MARGIN = 32;

    /** The same between the first and last slice, where each one added costs more. */
    private static final int LEAST_DEPTH_MARGIN = 8;

    /** Keeps the systems of the margin well above rounding error. */
    private static final double LEAST_PRECISION = 1e-10;

    @Override
    public boolean wraps() {
      return false;
    }

    @Override
    Grid scene(Grid kernel, Grid frame) {
      return Fft.fastGrid(
          new Grid(
              withMargin(frame.width(), kernel.width(), LEAST_MARGIN),
              withMargin(frame.height(), kernel.height(), LEAST_MARGIN),
              withMargin(frame.depth(), kernel.depth(), LEAST_DEPTH_MARGIN)));
    }

    private int withMargin(int frame, int kernel, int least) {
      return frame == 1 && kernel == 1 ? 1 : frame + Math.max(kernel - 1, least);
    }

    @Override
    double[] continuedSpectrum(
        Blur blur, double[] picture, double[] penalty, BooleanSupplier cancelled) {
      double[] power = blur.power();
      double[] gains = new double[penalty.length];
      Arrays.setAll(gains, k -> LEAST_PRECISION + penalty[k] / (power[k] + penalty[k]));
      return new Margin(blur, gains).filledSpectrum(blur.extend(picture), cancelled);
    }
  },

  /** The scene is the frame, and repeats. */
  WRAPPED {
    @Override
    public boolean wraps() {
      return true;
    }

    @Override
    Grid scene(Grid kernel, Grid frame) {
      return frame;
    }

    @Override
    double[] continuedSpectrum(
        Blur blur, double[] picture, double[] penalty, BooleanSupplier cancelled) {
      return blur.fft().spectrumOf(picture);
    }
  };

  public static Borders of(Boundary boundary) {
    return switch (boundary) {
      case UNKNOWN -> OPEN;
      case PERIODIC -> WRAPPED;
    };
  }

  /** Whether the image itself lies beyond its edges. */
  public abstract boolean wraps();

  /** The grid that the unknown scene lives on. */
  abstract Grid scene(Grid kernel, Grid frame);

  /** The spectrum of the picture, continued to suit a periodic filter with this penalty. */
  abstract double[] continuedSpectrum(
      Blur blur, double[] picture, double[] penalty, BooleanSupplier cancelled);
}
