package org.acutance.restore.internal;

import org.acutance.imaging.Boundary;
import org.acutance.imaging.Grid;
import org.acutance.imaging.Region;
import org.acutance.imaging.internal.Centred;
import org.acutance.imaging.internal.Volume;
import org.acutance.imaging.internal.blur.Blur;
import org.acutance.restore.Model;
import org.acutance.restore.internal.survey.Gaps;
import org.acutance.restore.internal.survey.SceneSpectrum;
import org.acutance.restore.internal.survey.Survey;

/**
 * Looks at a result for signs that the model did not fit. Peaks far above the input's are none:
 * stars, beads and widefield stacks rightly have them, as print has troughs down to black.
 */
final class LastCheck {
  /**
   * The root mean square below black, or below the darkest sample of signed data, over the
   * picture's deviation.
   */
  private static final double MOST_UNDERSHOOT = 0.6;

  /** A linear filter rings around every star, and helps all the same. */
  private static final double MOST_UNDERSHOOT_IF_LINEAR = 2;

  /** The root mean square of the residual, in deviations of the noise. */
  private static final double MOST_RESIDUAL = 1.4;

  /**
   * Light from beyond a stack's faces is never quite explained, so there the residual must also be
   * this share of the picture's deviation.
   */
  private static final double MOST_SHARE_IN_STACKS = 0.3;

  /** No pixel counts for more than this many deviations, so a few bright ones do not decide. */
  private static final double LARGEST_RESIDUAL = 5;

  /**
   * Errors of the model above this share of the picture's deviation have swallowed its detail, ...
   */
  private static final double MOST_ERRORS = 0.55;

  /** ... unless they are truly noise, which leaves a residual of this much. */
  private static final double LEAST_RESIDUAL_OF_NOISE = 0.28;

  /**
   * Large errors justify no large change. This bounds their product, over the picture's variance.
   */
  private static final double MOST_RISK = 0.6;

  /** What a PSF that explains little may change, as a share of the picture's deviation. */
  private static final double CHANGE_UNDER_A_MISFIT = 0.1;

  /** A change that is more one-sided than this has gathered the light of points. */
  private static final double SKEWNESS_OF_POINTS = 2.5;

  /** A field of stars has more yet, and rightly changes by many times its deviation. */
  private static final double SKEWNESS_OF_STARS = 8;

  private static final Grid PROBE = new Grid(256, 256, 1);
  private static final Grid PROBE_OF_STACKS = new Grid(96, 96, 32);

  private final Attempt attempt;
  private final Survey survey;
  private final double deviation;
  private final double undershoot;
  private final double residual;
  private final double change;
  private final double skewness;

  LastCheck(Attempt attempt) {
    this.attempt = attempt;
    survey = attempt.window().survey();
    float[] samples = attempt.samples();
    double[] picture = attempt.estimate().picture().values();
    double[] misfit = attempt.estimate().residual().values();
    double mean = survey.mean() * survey.scale();
    double darkest = Math.min(0, survey.min() * survey.scale());
    double saturation = survey.saturation();
    double count = Double.MIN_NORMAL;
    double squares = 0;
    double below = 0;
    double unexplained = 0;
    double changes = 0;
    double cubes = 0;
    for (int i = 0; i < samples.length; i++) {
      if (Float.isFinite(samples[i]) && samples[i] < saturation) {
        count++;
        squares += (samples[i] - mean) * (samples[i] - mean);
        double changed = picture[i] - samples[i];
        changes += changed * changed;
        cubes += changed * changed * changed;
        below += picture[i] < darkest ? (darkest - picture[i]) * (darkest - picture[i]) : 0;
        double share = misfit[i] * misfit[i] / attempt.variance(samples[i] - misfit[i]);
        unexplained += Math.min(share, LARGEST_RESIDUAL * LARGEST_RESIDUAL);
      }
    }
    deviation = Math.sqrt(squares / count);
    undershoot = Math.sqrt(below / count);
    residual = Math.sqrt(unexplained / count);
    change = Math.sqrt(changes / count);
    skewness = cubes / count / (change * change * change + Double.MIN_NORMAL);
  }

  Verdict verdict(Model model) {
    double noise = Math.sqrt(survey.variance()) * survey.scale();
    if (survey.hasModelErrors() && isMisfit(noise)) {
      return Verdict.MISFIT;
    }
    boolean gathersPoints = skewness > SKEWNESS_OF_POINTS;
    double allowed =
        model == Model.WIENER && gathersPoints ? MOST_UNDERSHOOT_IF_LINEAR : MOST_UNDERSHOOT;
    // The model of stacks has a floor, and what it takes below the darkest sample is haze.
    if (survey.hasSpectrum() && undershoot > allowed * Math.max(deviation, noise)) {
      return Verdict.RINGS;
    }
    // Richardson-Lucy stops after a count, whatever is left and whatever the noise.
    if (model == Model.RICHARDSON_LUCY) {
      return !gathersPoints && isGrainy() ? Verdict.GRAINY : Verdict.SOUND;
    }
    boolean matters = !isStack() || residual * noise > MOST_SHARE_IN_STACKS * deviation;
    return residual > MOST_RESIDUAL && matters ? Verdict.UNEXPLAINED : Verdict.SOUND;
  }

  /** The root mean square by which the picture may differ from the input, under a misfit. */
  double safeChange() {
    return CHANGE_UNDER_A_MISFIT * deviation;
  }

  private boolean isMisfit(double noise) {
    boolean swallowed = noise > MOST_ERRORS * deviation && residual < LEAST_RESIDUAL_OF_NOISE;
    boolean reckless =
        change > deviation
            && noise * change > MOST_RISK * deviation * deviation
            && skewness < SKEWNESS_OF_STARS;
    return swallowed || reckless;
  }

  private boolean isStack() {
    return attempt.window().kernel().grid().depth() > 1;
  }

  /**
   * The best linear estimate is the mean of the scenes that the picture allows. So what lies
   * further from it than the input does is expected to lie further from the truth.
   */
  private boolean isGrainy() {
    Region middle = Centred.within(attempt.window().grid(), isStack() ? PROBE_OF_STACKS : PROBE);
    Volume input = attempt.window().read().crop(middle);
    double[] observed = Gaps.fill(input);
    double[] result = attempt.estimate().picture().crop(middle).values();
    Blur blur = Blur.of(attempt.window().kernel(), middle.grid(), Boundary.UNKNOWN);
    double[] penalty =
        SceneSpectrum.linearPenalty(survey.variance(), survey.spectrum().on(blur.fft()));
    double[] linear = blur.crop(blur.invert(input.values(), penalty, () -> false)).values();
    double further = 0;
    for (int i = 0; i < linear.length; i++) {
      further +=
          observed[i]
              * (Math.pow(result[i] - linear[i], 2) - Math.pow(input.values()[i] - linear[i], 2));
    }
    return further > 0;
  }
}
