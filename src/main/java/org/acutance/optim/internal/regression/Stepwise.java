package org.acutance.optim.internal.regression;

import java.util.Arrays;
import org.acutance.optim.Hessian;
import org.acutance.optim.Problem;
import org.acutance.optim.internal.function.Problems;
import org.acutance.optim.internal.hessian.StoredHessian;
import org.acutance.optim.internal.newton.Budget;
import org.acutance.optim.internal.newton.QuadraticModel;

/**
 * Chooses features under an l0 penalty where they are too many for a {@link SubsetSearch}. A
 * proximal gradient step admits only a feature that gains L times its price. Here coordinate
 * descent on the loss's parabola admits the best features first, as their price falls to its true
 * value.
 */
public final class Stepwise {
  private static final double FALL = 0.7;
  private static final int MAX_LEVELS = 80;
  private static final int SWEEPS_OF_SUPPORT = 10;

  private final QuadraticModel model;
  private final double[] curvatures;

  private Stepwise(Problem problem, double[] z) {
    Hessian hessian = StoredHessian.convexified(problem.smooth().hessian(z));
    model = new QuadraticModel(problem, z, Problems.gradient(problem, z), hessian, 0);
    curvatures = new double[z.length];
    Arrays.setAll(curvatures, model::curvature);
  }

  /** A point that is no worse than z. */
  public static double[] from(Problem problem, double[] z, Budget budget) {
    Stepwise stepwise = new Stepwise(problem, z);
    double objective = problem.objective(z);
    double leastGain = objective;
    for (int level = 0; level < MAX_LEVELS && !budget.isInterrupted(); level++) {
      double bestRefused = stepwise.admit(leastGain);
      for (int sweep = 0; sweep < SWEEPS_OF_SUPPORT; sweep++) {
        stepwise.refit();
      }
      if (bestRefused == 0 && leastGain == 0) {
        break;
      }
      leastGain = FALL * Math.min(leastGain, bestRefused);
    }
    return problem.objective(stepwise.model.y) < objective ? stepwise.model.y : z;
  }

  /** Admits the features that lower the objective by this much. Returns the best other gain. */
  private double admit(double leastGain) {
    double bestRefused = 0;
    for (int j = 0; j < curvatures.length; j++) {
      if (model.y[j] == 0 && curvatures[j] > 0) {
        double slope = model.slope(j);
        double value = best(j, slope);
        double gain =
            -value * (slope + curvatures[j] * value / 2) - model.regularizer.value(j, value);
        if (gain >= leastGain) {
          model.move(j, value);
        } else {
          bestRefused = Math.max(bestRefused, gain);
        }
      }
    }
    return bestRefused;
  }

  private void refit() {
    for (int j = 0; j < curvatures.length; j++) {
      if (model.y[j] != 0) {
        model.move(j, best(j, model.slope(j)));
      }
    }
  }

  private double best(int j, double slope) {
    return model.regularizer.prox(j, model.y[j] - slope / curvatures[j], 1 / curvatures[j]);
  }
}
