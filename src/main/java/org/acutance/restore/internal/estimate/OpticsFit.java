package org.acutance.restore.internal.estimate;

import java.util.Comparator;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.acutance.imaging.Calibration;
import org.acutance.imaging.Grid;
import org.acutance.imaging.ImageInfo;
import org.acutance.imaging.ImageSource;
import org.acutance.imaging.Region;
import org.acutance.imaging.internal.Volume;
import org.acutance.imaging.internal.blur.Kernels;
import org.acutance.restore.BlurEstimate.Lens;
import org.acutance.restore.internal.part.Tracker;

/**
 * Fits a microscope's effective aperture and spherical aberration to one block of a stack. The
 * aperture sets the cone of frequencies that have any power. The aberration hardly changes their
 * power, but it turns their phases, and bright specks are brightest when that is undone.
 */
public final class OpticsFit {
  private static final Grid BLOCK = new Grid(96, 96, 48);
  private static final int LEAST_SIDE = 32;
  private static final int LEAST_DEPTH = 12;

  /** The steps of the searches: a share of the given aperture, and waves. */
  private static final double APERTURE_STEP = 0.06;

  private static final double ABERRATION_STEP = 0.4;
  private static final int MOST_STEPS = 7;

  /** Smaller departures from the given optics are within the method's own error. */
  private static final double FULL_APERTURE = 0.95;

  private static final double NO_ABERRATION = 0.2;

  /** A block that is less skewed has no specks or threads to show an aberration. */
  private static final double LEAST_SKEWNESS = 0.3;

  private final Lens lens;
  private final int channel;
  private final ImageInfo target;
  private final StackSpectrum spectrum;
  private final Tracker tracker;

  private OpticsFit(ImageSource stack, Lens lens, Tracker tracker) {
    this.lens = lens;
    this.tracker = tracker;
    Place place = Place.mostTelling(stack, BLOCK, tracker);
    Grid block = place.region().grid();
    Region middle = Region.plane(block, block.depth() / 2);
    channel =
        IntStream.range(0, place.colours())
            .boxed()
            .max(Comparator.comparingDouble(c -> new Detail(place.read(c).crop(middle)).ofAll()))
            .orElseThrow();
    // A PSF reaches as far to each side as its image is wide.
    Grid half = new Grid(block.width() / 2, block.height() / 2, block.depth() / 2);
    target = stack.info().toBuilder().grid(half).build();
    Calibration voxel = target.calibration();
    spectrum = new StackSpectrum(place.read(channel), voxel.pixelWidth() / voxel.pixelDepth());
  }

  public static Finding of(ImageSource stack, double aperture, Lens lens, Tracker tracker) {
    Grid grid = stack.info().grid();
    if (grid.depth() < LEAST_DEPTH || Math.min(grid.width(), grid.height()) < LEAST_SIDE) {
      String needed = LEAST_DEPTH + " slices of " + LEAST_SIDE + " pixels a side";
      return given(lens, aperture, "fitting the optics takes at least " + needed);
    }
    return new OpticsFit(stack, lens, tracker).from(aperture);
  }

  private static Finding given(Lens lens, double aperture, String reason) {
    String warning = reason.isEmpty() ? "" : reason + ", so they were used as given";
    return new Finding(lens.psf(aperture, 0), "", "the optics as given", warning);
  }

  private Finding from(double given) {
    Volume stated = kernel(given, 0);
    if (stated.grid().depth() == 1) {
      return given(lens, given, "a 2-D PSF does not show the optics");
    }
    if (spectrum.skewnessUnder(stated).applyAsDouble(stated) < LEAST_SKEWNESS) {
      return given(lens, given, "the stack has too little detail to show the optics");
    }
    double share = fittedShare(given);
    if (Double.isNaN(share)) {
      return given(lens, given, "the stack is far more blurred than its optics allow");
    }
    Typed aperture = share < FULL_APERTURE ? Typed.of(share * given, 3) : Typed.of(given, 9);
    double waves = fittedAberration(aperture.value());
    Typed aberration = Typed.of(Math.abs(waves) > NO_ABERRATION ? waves : 0, 2);
    if (share >= FULL_APERTURE && aberration.value() == 0) {
      return given(lens, given, "");
    }
    return new Finding(
        lens.psf(aperture.value(), aberration.value()),
        "--effective-na " + aperture + " --aberration " + aberration,
        "fitted optics",
        "");
  }

  /** The share of the aperture that the light fills. None beyond the whole can be tried. */
  private double fittedShare(double given) {
    DoubleUnaryOperator fit =
        share -> share > 1 ? Double.NEGATIVE_INFINITY : -spectrum.misfit(kernel(share * given, 0));
    return climb(fit, 1, -APERTURE_STEP, tracker.between(0.1, 0.5));
  }

  private double fittedAberration(double aperture) {
    ToDoubleFunction<Volume> skewness = spectrum.skewnessUnder(kernel(aperture, 0));
    return climb(
        waves -> skewness.applyAsDouble(kernel(aperture, waves)),
        0,
        ABERRATION_STEP,
        tracker.between(0.5, 1));
  }

  /** Walks uphill in steps, and ends at the top of a parabola. NaN if there is no top in reach. */
  static double climb(DoubleUnaryOperator height, double start, double step, Tracker tracker) {
    double at = start;
    double behind = height.applyAsDouble(at - step);
    double here = height.applyAsDouble(at);
    double ahead = height.applyAsDouble(at + step);
    double stride = ahead >= behind ? step : -step;
    double lower = Math.min(behind, ahead);
    ahead = Math.max(behind, ahead);
    behind = lower;
    for (int steps = 0; ahead > here; steps++) {
      if (steps == MOST_STEPS) {
        return Double.NaN;
      }
      tracker.reached((double) steps / MOST_STEPS);
      at += stride;
      behind = here;
      here = ahead;
      ahead = height.applyAsDouble(at + stride);
    }
    double shift = (ahead - behind) / (2 * (2 * here - ahead - behind));
    return Double.isFinite(shift) ? at + stride * shift : at;
  }

  private Volume kernel(double aperture, double aberration) {
    return Kernels.of(lens.psf(aperture, aberration), target, channel, notice -> {});
  }
}
