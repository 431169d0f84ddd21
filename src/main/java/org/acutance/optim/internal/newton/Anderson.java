package org.acutance.optim.internal.newton;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.acutance.linalg.internal.Cholesky;
import org.acutance.linalg.internal.Vectors;

/**
 * Guesses the limit of a linearly converging sequence, as in Bertrand and Massias, "Anderson
 * Acceleration of Coordinate Descent": the mean of a few terms whose weights cancel their steps.
 */
final class Anderson {
  private static final int STEPS = 5;

  /** Keeps the weights finite when the steps are parallel. */
  private static final double DAMPING = 1e-10;

  private final List<double[]> terms = new ArrayList<>();

  /** Takes over the next term. Every few terms it gives a guess and starts afresh. */
  Optional<double[]> observe(double[] term) {
    terms.add(term);
    if (terms.size() <= STEPS) {
      return Optional.empty();
    }
    double[][] steps = new double[STEPS][term.length];
    double[][] gram = new double[STEPS][STEPS];
    for (int a = 0; a < STEPS; a++) {
      Vectors.addScaled(terms.get(a + 1), -1, terms.get(a), steps[a]);
      for (int b = 0; b <= a; b++) {
        gram[b][a] = Vectors.dot(steps[a], steps[b]);
      }
      gram[a][a] *= 1 + DAMPING;
    }
    terms.clear();
    return Cholesky.of(gram)
        .map(
            system -> {
              double[] weights = Vectors.filled(STEPS, 1);
              system.solve(weights, weights);
              double total = Vectors.sum(weights);
              // Built from the steps, so that coordinates that never moved stay exactly in place.
              double[] guess = term.clone();
              double earlier = 0;
              for (int a = 1; a < STEPS; a++) {
                earlier += weights[a - 1] / total;
                Vectors.addScaled(guess, -earlier, steps[a], guess);
              }
              return guess;
            });
  }
}
