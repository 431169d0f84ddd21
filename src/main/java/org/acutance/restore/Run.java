package org.acutance.restore;

import java.util.List;
import java.util.Optional;
import org.acutance.imaging.Noise;
import org.acutance.imaging.Region;
import org.acutance.optim.Progress;
import org.acutance.optim.Status;

/**
 * The record of one solve: of one channel and frame, and one plane or tile where the image is
 * restored in parts. The objective and residuals are on intensities divided by {@link #scale}.
 * Implemented by Acutance only; methods may be added.
 */
public interface Run {
  /** The channel, from 0. */
  int channel();

  /** The time point, from 0. */
  int frame();

  /** The voxels that were restored. */
  Region region();

  /** The solver's name, or the model's if it uses no solver. */
  String solver();

  /** Why the solve ended. */
  Status status();

  /** What had to hold for the status to be "converged", in words. */
  String stoppingRule();

  /** The steps that were taken, in order. A survey that tiles share is listed with the first. */
  List<Stage> stages();

  /** The solver's iterations on the final problem. */
  int iterations();

  /** The products with A or A', preparation included. */
  long operatorApplications();

  /** The time for the whole solve, preparation included. */
  double seconds();

  /** The objective of the final problem at the result. */
  double objective();

  /** |x - T(x)| at the last iterate. */
  double residual();

  /** The residual that the solver was asked to reach. */
  double tolerance();

  /** |Ax - b| over the observed voxels. */
  double dataResidual();

  /** The nonzero unknowns in the solution. */
  long nonzeros();

  /** What intensities were divided by. */
  double scale();

  /**
   * The curve that the samples were decoded by: linear, srgb, profile (that of the ICC profile), or
   * such as gamma-2.2. The objective, the residuals and the noise are those of the decoded samples.
   */
  String transfer();

  /** Why that curve was chosen, in words. */
  String transferReason();

  /** The noise in the image's units, given or estimated; empty if the model does not use it. */
  Optional<Noise> noise();

  /** The residual and merit at the start of the final problem and after each iteration. */
  List<Progress> trace();
}
