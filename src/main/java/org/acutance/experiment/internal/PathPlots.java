package org.acutance.experiment.internal;

import ij.gui.Plot;
import java.awt.Color;
import java.awt.image.BufferedImage;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.acutance.optim.CrossValidation;
import org.acutance.optim.Fit;
import org.jspecify.annotations.Nullable;

/** The coefficients along a path of weights, and the cross-validated error with its spread. */
public final class PathPlots {
  private static final int MOST_CURVES = 300;
  private static final int LONGEST_NAME = 24;

  private final List<Fit> path;

  /** Logarithms, since ImageJ plots floats and a weight can be beyond their range. */
  private final double[] logMus;

  private PathPlots(List<Fit> path) {
    this.path = path;
    logMus =
        path.stream()
            .mapToDouble(fit -> Math.log10(Math.max(Double.MIN_NORMAL, fit.mu())))
            .toArray();
  }

  /** The plots side by side. The first features to enter are named in the legend. */
  public static BufferedImage draw(
      List<Fit> path, List<String> names, @Nullable CrossValidation validation) {
    PathPlots plots = new PathPlots(path);
    List<Plot> drawn = new ArrayList<>(List.of(plots.coefficients(names)));
    if (validation != null) {
      drawn.add(plots.errors(validation));
      drawn.forEach(plot -> mark(plot, validation));
    }
    return Plots.sheet(drawn);
  }

  private Plot coefficients(List<String> names) {
    Plot plot = Plots.blank("", "log10 of mu", "coefficient");
    int[] entering =
        path.stream()
            .map(fit -> fit.result().x())
            .flatMapToInt(x -> IntStream.range(0, x.length).filter(j -> x[j] != 0))
            .distinct()
            .limit(MOST_CURVES)
            .toArray();
    DoubleSummaryStatistics range = DoubleStream.of(0).summaryStatistics();
    // The named curves are drawn last, so that they lie on top.
    for (int k = entering.length - 1; k >= 0; k--) {
      int j = entering[k];
      double[] curve = path.stream().mapToDouble(fit -> fit.result().x()[j]).toArray();
      Arrays.stream(curve).forEach(range);
      plot.setColor(k < Plots.COLOURS ? Plots.colour(k) : Color.LIGHT_GRAY);
      plot.setLineWidth(k < Plots.COLOURS ? 2 : 1);
      plot.addPoints(logMus, curve, Plot.LINE);
    }
    setLimits(plot, range);
    for (int k = 0; k < Math.min(Plots.COLOURS, entering.length); k++) {
      plot.setColor(Plots.colour(k));
      plot.addLabel(0.02, 0.065 + 0.055 * k, shortened(names.get(entering[k])));
    }
    return plot;
  }

  private static String shortened(String name) {
    return name.length() > LONGEST_NAME ? name.substring(0, LONGEST_NAME - 3) + "..." : name;
  }

  private Plot errors(CrossValidation validation) {
    Plot plot = Plots.blank("", "log10 of mu", "cross-validated error, \u00b1 1 standard error");
    double[] errors = validation.errors();
    double[] spreads = validation.standardErrors();
    DoubleSummaryStatistics range = new DoubleSummaryStatistics();
    IntStream.range(0, errors.length)
        .mapToObj(k -> DoubleStream.of(errors[k] - spreads[k], errors[k] + spreads[k]))
        .forEach(ends -> ends.filter(Double::isFinite).forEach(range));
    plot.setColor(Color.LIGHT_GRAY);
    plot.addPoints(logMus, errors, spreads, Plot.DOT);
    plot.setColor(Plots.colour(0));
    plot.setLineWidth(2);
    plot.addPoints(logMus, errors, Plot.LINE);
    setLimits(plot, range);
    return plot;
  }

  private static void mark(Plot plot, CrossValidation validation) {
    double[] limits = plot.getLimits();
    double best = Math.log10(validation.best().mu());
    double simplest = Math.log10(validation.simplest().mu());
    plot.setColor(Color.BLACK);
    plot.setLineWidth(1);
    plot.drawLine(best, limits[2], best, limits[3]);
    plot.drawDottedLine(simplest, limits[2], simplest, limits[3], 4);
    plot.addLabel(
        0, -0.012, "solid: the least error; dotted: the simplest within 1 standard error");
  }

  /** The weight falls to the right, so that the path reads as it was fitted. */
  private void setLimits(Plot plot, DoubleSummaryStatistics range) {
    double span = range.getMax() - range.getMin();
    double margin = span > 0 ? 0.05 * span : 1;
    plot.setLimits(
        logMus[0] + 0.05,
        logMus[logMus.length - 1] - 0.05,
        range.getMin() - margin,
        range.getMax() + margin);
  }
}
