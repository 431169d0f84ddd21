package org.acutance.benchmark;

import de.bwaldvogel.liblinear.Feature;
import de.bwaldvogel.liblinear.FeatureNode;
import de.bwaldvogel.liblinear.Linear;
import de.bwaldvogel.liblinear.Model;
import de.bwaldvogel.liblinear.Parameter;
import de.bwaldvogel.liblinear.Problem;
import de.bwaldvogel.liblinear.SolverType;
import java.util.Arrays;
import org.acutance.linalg.internal.ColumnMatrix;

/** LIBLINEAR's l1 logistic regression, on data already in its own form. */
final class Liblinear {
  private final Problem problem = new Problem();

  Liblinear(ColumnMatrix a, double[] labels) {
    int[] counts = new int[a.rows()];
    a.forEach((i, j, value) -> counts[i]++);
    problem.l = a.rows();
    problem.n = a.columns();
    problem.y = labels;
    problem.bias = -1;
    problem.x = Arrays.stream(counts).mapToObj(Feature[]::new).toArray(Feature[][]::new);
    Arrays.fill(counts, 0);
    a.forEach((i, j, value) -> problem.x[i][counts[i]++] = new FeatureNode(j + 1, value));
    Linear.disableDebugOutput();
  }

  /** Minimizes the mean loss plus mu |x|_1, to LIBLINEAR's own tolerance. */
  double[] solve(double mu, double tolerance) {
    Model model =
        Linear.train(problem, new Parameter(SolverType.L1R_LR, 1 / (mu * problem.l), tolerance));
    int sign = model.getLabels()[0];
    return Arrays.stream(model.getFeatureWeights()).map(weight -> sign * weight).toArray();
  }
}
