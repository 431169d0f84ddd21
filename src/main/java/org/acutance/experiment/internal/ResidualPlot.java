package org.acutance.experiment.internal;

import ij.gui.Plot;
import java.awt.Color;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import org.acutance.optim.Progress;

/** Residual against time on a logarithmic axis, with one curve for each solver. */
public final class ResidualPlot {

  /** Curves of at most so many iterations show each as a dot. */
  private static final int DOTTED = 40;

  private final String title;
  private final List<String> labels = new ArrayList<>();
  private final List<List<Progress>> curves = new ArrayList<>();

  /** A plot with no curves yet. The title may be empty. */
  public ResidualPlot(String title) {
    this.title = title;
  }

  /** Adds a curve, without the points that a logarithmic axis cannot show. */
  public ResidualPlot add(String label, List<Progress> trace) {
    List<Progress> shown =
        trace.stream().filter(p -> p.residual() > 0 && Double.isFinite(p.residual())).toList();
    if (!shown.isEmpty()) {
      labels.add(label);
      curves.add(shown);
    }
    return this;
  }

  public boolean isEmpty() {
    return curves.isEmpty();
  }

  /** The plot for ImageJ to show. */
  public Plot toPlot() {
    Plot plot = Plots.blank(title, "seconds", "residual");
    plot.setAxisYLog(true);
    plot.setLineWidth(2);
    for (int i = 0; i < curves.size(); i++) {
      List<Progress> curve = curves.get(i);
      Color colour = Plots.colour(i);
      plot.setColor(colour, colour);
      plot.addPoints(
          curve.stream().mapToDouble(Progress::seconds).toArray(),
          curve.stream().mapToDouble(Progress::residual).toArray(),
          curve.size() <= DOTTED ? Plot.CONNECTED_CIRCLES : Plot.LINE);
    }
    plot.setColor(Color.BLACK);
    plot.setLineWidth(1);
    plot.addLabel(0.02, -0.012, title);
    if (!isEmpty()) {
      plot.setLegend(String.join("\n", labels), Plot.TOP_RIGHT);
      setLimits(plot);
    }
    return plot;
  }

  private void setLimits(Plot plot) {
    List<Progress> points = curves.stream().flatMap(List::stream).toList();
    double end = points.stream().mapToDouble(Progress::seconds).max().orElse(0);
    DoubleSummaryStatistics decades =
        points.stream().mapToDouble(p -> Math.log10(p.residual())).summaryStatistics();
    plot.setLimits(
        0,
        Math.max(1e-6, 1.03 * end),
        Math.pow(10, Math.floor(decades.getMin() - 0.05)),
        Math.pow(10, Math.ceil(decades.getMax() + 0.05)));
  }
}
