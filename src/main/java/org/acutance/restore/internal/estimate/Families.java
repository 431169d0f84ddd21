package org.acutance.restore.internal.estimate;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.DoubleFunction;
import org.acutance.imaging.ImageInfo;
import org.acutance.imaging.Psf;
import org.acutance.imaging.Psfs;
import org.acutance.imaging.internal.Volume;
import org.acutance.imaging.internal.blur.Kernels;
import org.acutance.restore.internal.part.Tracker;

/** Finds the member of each family of blurs that explains a spectrum best. */
final class Families {
  /** The ratios between the sizes that are tried. Nulls must be hit closely to show. */
  private static final double SMOOTH_STEP = 1.6;

  private static final double FINE_STEP = 1.06;

  private static final int HALVINGS = 3;
  private static final int STREAKS_TRIED = 3;

  /** A smaller disk or streak has no null, and cannot be told from a scene's own softness. */
  private static final double LEAST_RADIUS = 1.3;

  private static final double LEAST_LENGTH = 2.5;
  private static final int LARGEST_SQUARE = 21;

  /** The variance of the softness that a scene has of its own: a share of all, up to a limit. */
  private static final double OWN_SHARE = 0.15;

  private static final double MOST_OWN_SOFTNESS = 0.4;

  private static final double PRICE_OF_A_NUMBER = 20;

  private final Spectrum spectrum;
  private final int widest;

  /** Each fit starts from the last, which a search has mostly made for a similar kernel. */
  private Likelihood.Fit last;

  /** A size, and the blur that has it. */
  private record Trial<S>(S size, Candidate blur) {
    Trial<S> orBetter(Trial<S> other) {
      return other.blur.cost() < blur.cost() ? other : this;
    }
  }

  /** Where a streak ends if it starts at the origin. */
  private record End(double x, double y) {}

  /** No blur is wider than so many pixels. */
  Families(Spectrum spectrum, int widest) {
    this.spectrum = spectrum;
    this.widest = widest;
    last = spectrum.soft;
  }

  /** A Gaussian has no nulls, so it is all of the picture's softness that is not the scene's. */
  Candidate gaussian() {
    double softness = Math.max(0.1, spectrum.soft.softness());
    double own = Math.min(OWN_SHARE * softness, MOST_OWN_SOFTNESS);
    Typed sigma = Typed.of(Math.min(Math.sqrt(softness - own), widest / 4.0), 2);
    Volume kernel = sampled(Psfs.gaussian(sigma.value()));
    return new Candidate("a Gaussian", "--gaussian " + sigma, kernel, 0, spectrum.soft);
  }

  Candidate disk(Tracker tracker) {
    return scan(this::disk, LEAST_RADIUS, widest / 2.0, FINE_STEP, tracker);
  }

  /** A Gaussian that ends at a square, as many programs blur. A wide one is a box. */
  Candidate cutGaussian(Tracker tracker) {
    last = spectrum.soft;
    Trial<Integer> best = new Trial<>(3, cutGaussian(3, 1.5));
    for (int side = 4; side <= Math.min(widest, LARGEST_SQUARE); side++) {
      tracker.reached(0);
      best = best.orBetter(new Trial<>(side, cutGaussian(side, side / 2.0)));
    }
    int side = best.size();
    return scan(sigma -> cutGaussian(side, sigma), side / 4.0, 3.0 * side, SMOOTH_STEP, tracker);
  }

  Candidate motion(Tracker tracker) {
    last = spectrum.soft;
    Trial<End> best = streak(LEAST_LENGTH, 0);
    for (End trough : deepestTroughs()) {
      best = best.orBetter(streak(trough.x(), trough.y()));
    }
    for (int halving = 0; halving <= HALVINGS; halving++) {
      tracker.reached(halving / (HALVINGS + 1.0));
      double step = 0.6 / (1 << halving);
      for (double move : new double[] {-step, step}) {
        best = best.orBetter(streak(best.size().x() + move, best.size().y()));
        best = best.orBetter(streak(best.size().x(), best.size().y() + move));
      }
    }
    return best.blur();
  }

  /** A streak leaves a trough in the cepstrum, as far from the origin as its ends are apart. */
  private List<End> deepestTroughs() {
    int origin = widest + 1;
    Volume cepstrum = spectrum.cepstrum(2 * origin + 1);
    List<End> troughs = new ArrayList<>();
    for (int y = 0; y <= widest; y++) {
      for (int x = y == 0 ? 0 : -widest; x <= widest; x++) {
        double length = Math.hypot(x, y);
        if (length >= 2 && length <= widest && isTrough(cepstrum, origin + x, origin + y)) {
          troughs.add(new End(x, y));
        }
      }
    }
    troughs.sort(
        Comparator.comparingDouble(
            end -> cepstrum.get(origin + (int) end.x(), origin + (int) end.y(), 0)));
    return troughs.subList(0, Math.min(STREAKS_TRIED, troughs.size()));
  }

  private static boolean isTrough(Volume cepstrum, int x, int y) {
    double here = cepstrum.get(x, y, 0);
    return here <= Math.min(cepstrum.get(x - 1, y, 0), cepstrum.get(x + 1, y, 0))
        && here <= Math.min(cepstrum.get(x, y - 1, 0), cepstrum.get(x, y + 1, 0));
  }

  private Trial<End> streak(double x, double y) {
    Typed length = Typed.of(Math.max(LEAST_LENGTH, Math.hypot(x, y)), 1);
    Typed degrees = Typed.of((Math.toDegrees(Math.atan2(-y, x)) + 180) % 180, 1);
    Psf psf = Psfs.motion(length.value(), degrees.value());
    return new Trial<>(
        new End(x, y), judged("straight motion", "--motion " + length + "," + degrees, psf, 2));
  }

  private Candidate disk(double size) {
    Typed radius = Typed.of(size, 2);
    return judged("defocus", "--disk " + radius, Psfs.disk(radius.value()), 1);
  }

  private Candidate cutGaussian(int side, double size) {
    Typed sigma = Typed.of(size, 2);
    Psf psf = Psfs.gaussian(sigma.value(), sigma.value(), 0, side);
    return judged("a cut Gaussian", "--gaussian " + sigma + " --kernel-size " + side, psf, 2);
  }

  /** Tries sizes in a geometric row, and closes in on the best. */
  private static Candidate scan(
      DoubleFunction<Candidate> family, double from, double to, double step, Tracker tracker) {
    DoubleFunction<Trial<Double>> trial = size -> new Trial<>(size, family.apply(size));
    Trial<Double> best = trial.apply(from);
    for (double size = from * step; size <= to; size *= step) {
      tracker.reached(Math.log(size / from) / Math.log(to / from));
      best = best.orBetter(trial.apply(size));
    }
    for (int halving = 1; halving <= HALVINGS; halving++) {
      double size = best.size();
      double ratio = Math.pow(step, 1.0 / (1 << halving));
      best = best.orBetter(trial.apply(size / ratio)).orBetter(trial.apply(size * ratio));
    }
    return best.blur();
  }

  private Candidate judged(String name, String flags, Psf psf, int numbers) {
    Volume kernel = sampled(psf);
    last = spectrum.fit(kernel, last);
    return new Candidate(name, flags, kernel, PRICE_OF_A_NUMBER * numbers, last);
  }

  private Volume sampled(Psf psf) {
    return Kernels.of(psf, ImageInfo.of(spectrum.plane.grid), 0, notice -> {});
  }
}
