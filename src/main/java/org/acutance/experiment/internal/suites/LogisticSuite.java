package org.acutance.experiment.internal.suites;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.acutance.experiment.internal.suites.Instances.Data;
import org.acutance.io.table.DataTable;
import org.acutance.linalg.internal.ColumnMatrix;
import org.acutance.optim.Problem;
import org.acutance.optim.Regularizers;
import org.acutance.optim.SmoothFunctions;
import org.acutance.optim.Solvers;

/** The experiment of the paper on the proximal Newton method. */
final class LogisticSuite {
  private static final double TOLERANCE = 1e-8;
  private static final List<Entrant> ENTRANTS =
      List.of(
          new Entrant("proximal-newton rho=0.1", Solvers.proximalNewton(0.1)),
          new Entrant("proximal-newton rho=0.5", Solvers.proximalNewton(0.5)),
          new Entrant("proximal-newton rho=1", Solvers.proximalNewton(1)),
          new Entrant("irpn rho=0", Solvers.irpn(0)),
          new Entrant("irpn rho=0.5", Solvers.irpn(0.5)),
          Entrant.of(Solvers.pnopt()));

  private LogisticSuite() {}

  /** Without files, random data stands in for the paper's, at the same sizes. */
  static Suite of(boolean full, long seed, List<Path> files, Consumer<String> notices) {
    List<Case> cases = new ArrayList<>();
    for (Path file : files) {
      Data data = read(file, notices);
      add(cases, String.valueOf(file.getFileName()), () -> data);
    }
    if (files.isEmpty()) {
      add(cases, "dense 62x2000", () -> new Instances(seed).classification(62, 2000));
    }
    if (files.isEmpty() && full) {
      add(cases, "dense 38x7129", () -> new Instances(seed).classification(38, 7129));
      add(cases, "dense 44x7129", () -> new Instances(seed).classification(44, 7129));
      add(cases, "sparse 20242x47236", () -> new Instances(seed).documents(20_242, 47_236, 74));
    }
    return new Suite(
        "logistic",
        "Mordukhovich, Yuan, Zeng and Zhang, \"A Globally Convergent Proximal Newton-Type Method in Nonsmooth Convex Optimization\", section 6",
        "The mean logistic loss plus mu |x|_1, on rows scaled to length 1. From zero, to a proximal gradient residual of 1e-8.",
        ENTRANTS,
        cases);
  }

  private static void add(List<Case> cases, String name, Supplier<Data> data) {
    for (double mu : new double[] {1e-4, 1e-6}) {
      cases.add(Case.of(() -> contest(data.get(), mu), "data", name, "mu", mu));
    }
  }

  private static Contest contest(Data data, double mu) {
    ColumnMatrix a = data.a().withUnitRows();
    return ProblemContest.onProxResidual(
        () -> new Problem(SmoothFunctions.logistic(a, data.b()), Regularizers.l1(mu)),
        new double[a.columns()],
        TOLERANCE,
        ProblemContest::nonzeros);
  }

  private static Data read(Path file, Consumer<String> notices) {
    DataTable table = DataTable.read(file);
    table.notices().forEach(notice -> notices.accept(file + ": " + notice));
    int last = table.names().size() - 1;
    return new Data(ColumnMatrix.required(table.matrixWithout(last)), table.classes(last).labels());
  }
}
