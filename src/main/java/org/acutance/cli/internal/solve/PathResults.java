package org.acutance.cli.internal.solve;

import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.acutance.experiment.internal.PathPlots;
import org.acutance.experiment.internal.Png;
import org.acutance.io.internal.AtomicFile;
import org.acutance.linalg.internal.Vectors;
import org.acutance.optim.CrossValidation;
import org.acutance.optim.Fit;
import org.acutance.optim.Result;
import org.acutance.optim.Status;
import org.acutance.report.internal.Table;
import org.apache.commons.csv.CSVFormat;
import org.jspecify.annotations.Nullable;

/** The fits along a path of weights, and their errors if they were cross-validated. */
record PathResults(List<Fit> fits, @Nullable CrossValidation validation) {
  /** The picture that goes beside a table. */
  static Path plotBeside(Path table) {
    return table.resolveSibling(
        String.valueOf(table.getFileName()).replaceFirst("(?i)(\\.(csv|txt))?$", ".png"));
  }

  Map<String, Object> figures() {
    Map<String, Object> figures = new LinkedHashMap<>();
    if (validation != null) {
      int best = fits.indexOf(validation.best());
      figures.put("cvError", validation.errors()[best]);
      figures.put("cvSpread", validation.standardErrors()[best]);
      figures.put("simplestMu", validation.simplest().mu());
    }
    return figures;
  }

  /** How many fits met a limit or stalled. Separable classes are a path's natural end. */
  long stoppedShort() {
    return fits.stream()
            .filter(fit -> fit.result().status() != Status.CONVERGED && !fit.hasNoMinimizer())
            .count()
        + (validation == null ? 0 : validation.stoppedShort());
  }

  /** Whether the error was still falling where a path with features left to add ended. */
  boolean endsTooSoon() {
    Fit last = fits.get(fits.size() - 1);
    return validation != null
        && fits.size() > 1
        && validation.best().equals(last)
        && Vectors.countNonzeros(last.result().x()) < last.result().x().length;
  }

  /** A row for each weight. It is written as it is made, since it has a cell for every feature. */
  void writeTable(Path file, List<String> names, boolean intercept, boolean overwrite) {
    List<String> header = new ArrayList<>(List.of("mu", "status", "objective", "nonzeros"));
    header.addAll(validation == null ? List.of() : List.of("cvError", "cvSpread"));
    names.forEach(name -> header.add(Table.inert(name)));
    header.addAll(intercept ? List.of("intercept") : List.of());
    AtomicFile.write(
        file,
        overwrite,
        out -> {
          for (int k = -1; k < fits.size(); k++) {
            String line = CSVFormat.RFC4180.format((k < 0 ? header : row(k, intercept)).toArray());
            out.write((line + "\n").getBytes(StandardCharsets.UTF_8));
          }
        });
  }

  void writePlot(Path file, List<String> names, boolean overwrite) {
    byte[] picture = Png.encode(PathPlots.draw(fits, names, validation));
    AtomicFile.write(file, overwrite, out -> out.write(picture));
  }

  private List<Object> row(int k, boolean intercept) {
    Fit fit = fits.get(k);
    Result result = fit.result();
    List<Object> row =
        new ArrayList<>(
            List.of(
                fit.mu(),
                result.status().label(),
                result.objective(),
                Vectors.countNonzeros(result.x())));
    if (validation != null) {
      row.addAll(List.of(validation.errors()[k], validation.standardErrors()[k]));
    }
    Arrays.stream(result.x()).forEach(row::add);
    row.addAll(intercept ? List.of(fit.intercept()) : List.of());
    return row;
  }
}
