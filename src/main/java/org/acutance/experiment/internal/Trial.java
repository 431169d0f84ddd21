package org.acutance.experiment.internal;

import java.util.List;
import org.acutance.imaging.Image;
import org.acutance.optim.Progress;
import org.acutance.options.internal.Variant;
import org.acutance.report.internal.Table;
import org.acutance.report.internal.Totals;
import org.acutance.restore.Run;

/**
 * What one variant of a comparison made of the input.
 *
 * @param residual b - Ax, in the input's units
 */
public record Trial(Variant variant, Image restored, Image residual, List<Run> runs) {
  public Totals totals() {
    return Totals.of(runs);
  }

  /** The residual and merit after each iteration of each solve. */
  public Table trace() {
    Table table =
        new Table(List.of("run", "channel", "frame", "iteration", "seconds", "residual", "merit"));
    for (int i = 0; i < runs.size(); i++) {
      Run run = runs.get(i);
      for (Progress step : run.trace()) {
        table.addRow(
            i,
            run.channel(),
            run.frame(),
            step.iteration(),
            step.seconds(),
            step.residual(),
            step.merit());
      }
    }
    return table;
  }
}
