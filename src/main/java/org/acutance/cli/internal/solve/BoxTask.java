package org.acutance.cli.internal.solve;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.acutance.cli.internal.Arguments;
import org.acutance.io.FileException;
import org.acutance.linalg.internal.ColumnMatrix;
import org.acutance.linalg.internal.Vectors;
import org.acutance.optim.BoxProgram;
import org.acutance.optim.Fit;
import org.acutance.optim.Solver;
import org.acutance.optim.SolverOptions;
import org.acutance.options.internal.UsageException;
import org.acutance.report.internal.Numbers;
import org.jspecify.annotations.Nullable;

/** The box-constrained quadratic program of {@code solve}: a row of Q and c for each unknown. */
final class BoxTask implements Task {
  private static final List<String> USUAL_COLUMNS = List.of("lower", "upper");

  private final double lower;
  private final double upper;
  private final List<String> givenColumns;

  BoxTask(Arguments arguments) {
    Values values = new Values(arguments);
    lower = values.bound("lower").orElse(Double.NEGATIVE_INFINITY);
    upper = values.bound("upper").orElse(Double.POSITIVE_INFINITY);
    givenColumns = values.list("bounds");
    if (arguments.has("bounds") && givenColumns.size() != 2) {
      throw new UsageException("bounds must name two columns, as in --bounds low,high");
    }
    if (lower > upper || (lower == upper && Double.isInfinite(lower))) {
      throw new UsageException("no number lies between --lower and --upper");
    }
  }

  @Override
  public Answer solve(Source source, @Nullable Solver solver, SolverOptions options) {
    List<String> columns =
        givenColumns.isEmpty() && source.table.names().containsAll(USUAL_COLUMNS)
            ? USUAL_COLUMNS
            : givenColumns;
    double[] lowers = Vectors.filled(source.table.rows(), lower);
    double[] uppers = Vectors.filled(source.table.rows(), upper);
    if (!columns.isEmpty()) {
      double[] ownLowers = source.table.bounds(source.take(columns.get(0)));
      double[] ownUppers = source.table.bounds(source.take(columns.get(1)));
      for (int j = 0; j < lowers.length; j++) {
        lowers[j] = Math.max(lower, ownLowers[j]);
        uppers[j] = Math.min(upper, ownUppers[j]);
      }
    }
    BoxProgram program = program(source, lowers, uppers);
    Fit fit =
        UsageException.checking(
            () -> solver == null ? program.solve(options) : program.solve(solver, options));
    double[] x = fit.result().x();
    Map<String, String> settings = new LinkedHashMap<>();
    settings.put("lower", Numbers.significant(lower, 17));
    settings.put("upper", Numbers.significant(upper, 17));
    if (!columns.isEmpty()) {
      settings.put("bounds", String.join(",", columns));
    }
    long onBounds =
        IntStream.range(0, x.length).filter(j -> x[j] == lowers[j] || x[j] == uppers[j]).count();
    return new Answer(fit, settings, Map.of("onBounds", onBounds), null);
  }

  private static BoxProgram program(Source source, double[] lowers, double[] uppers) {
    ColumnMatrix q = source.features();
    if (q.rows() != q.columns()) {
      throw new FileException(
          source.file,
          "Q must be square, but %d rows have %d columns beside c and the bounds: box-qp reads a row of Q and then c on each line, or c from --response"
              .formatted(q.rows(), q.columns()));
    }
    try {
      return new BoxProgram(q, source.response(), lowers, uppers);
    } catch (IllegalArgumentException e) {
      throw new FileException(source.file, String.valueOf(e.getMessage()));
    }
  }
}
