package org.acutance.experiment.internal.suites;

import java.awt.image.BufferedImage;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.acutance.experiment.internal.Figure;
import org.acutance.experiment.internal.HtmlPage;
import org.acutance.experiment.internal.Plots;
import org.acutance.experiment.internal.ResidualPlot;
import org.acutance.optim.Progress;
import org.acutance.optim.Status;
import org.acutance.report.internal.Table;
import org.jspecify.annotations.Nullable;

/** Collects the runs of a suite, and shows them. */
public final class SuiteResults {
  /** A trace keeps a step once its number has grown by this factor, so all of the first hundred. */
  private static final double THINNING = 1.01;

  private final Suite suite;
  private final List<Map<String, Object>> rows = new ArrayList<>();
  private final Table traces =
      new Table(List.of("case", "solver", "iteration", "seconds", "residual", "merit"));
  private final List<Round> rounds = new ArrayList<>();
  private final Set<String> refusals = new LinkedHashSet<>();
  private boolean stoppedShort;

  private record Round(Case problem, ResidualPlot plot, List<Figure> pictures) {}

  SuiteResults(Suite suite) {
    this.suite = suite;
  }

  /** Starts a case. The runs that follow belong to it. */
  void begin(Case problem, List<Figure> originals) {
    rounds.add(new Round(problem, new ResidualPlot(problem.label()), new ArrayList<>(originals)));
  }

  void add(Entrant entrant, Outcome outcome) {
    Round round = rounds.get(rounds.size() - 1);
    Map<String, Object> row = addRow(entrant, outcome.status().label());
    row.put("seconds", outcome.seconds());
    row.putAll(outcome.figures());
    stoppedShort |= outcome.status() != Status.CONVERGED;
    List<Progress> trace = thinned(outcome.trace());
    round.plot().add(entrant.label(), trace);
    outcome.picture().ifPresent(round.pictures()::add);
    for (Progress step : trace) {
      traces.addRow(
          round.problem().label(),
          entrant.label(),
          step.iteration(),
          step.seconds(),
          step.residual(),
          step.merit());
    }
  }

  void refuse(Entrant entrant, String reason) {
    addRow(entrant, "refused");
    refusals.add(reason);
  }

  /** Whether a solver that started did not reach its tolerance. */
  public boolean stoppedShort() {
    return stoppedShort;
  }

  /** Why solvers did not start. */
  public List<String> refusals() {
    return List.copyOf(refusals);
  }

  /** A row for each case and solver. */
  public Table table() {
    Table table =
        new Table(rows.stream().flatMap(row -> row.keySet().stream()).distinct().toList());
    rows.forEach(table::add);
    return table;
  }

  /** The residual and merit along every run. */
  public Table traces() {
    return traces;
  }

  /** A plot of residual against time for each case, in one picture. */
  public BufferedImage plotSheet() {
    return Plots.sheet(rounds.stream().map(round -> round.plot().toPlot()).toList());
  }

  /** A page with the table, the plots if they could be drawn, and any pictures. */
  public HtmlPage page(String conditions, @Nullable BufferedImage plots) {
    HtmlPage page =
        new HtmlPage("The " + suite.name() + " experiment")
            .paragraph("From " + suite.source() + ".")
            .paragraph(suite.description())
            .paragraph(conditions)
            .heading("Results")
            .table(table());
    refusals.forEach(reason -> page.paragraph("Refused: " + reason + "."));
    if (plots != null) {
      page.heading("Residual against time").picture(plots, "Residual against time");
    }
    for (Round round : rounds) {
      if (!round.pictures().isEmpty()) {
        page.heading(round.problem().label()).gallery(round.pictures(), round.pictures().size());
      }
    }
    return page;
  }

  private Map<String, Object> addRow(Entrant entrant, String status) {
    Map<String, Object> row =
        new LinkedHashMap<>(rounds.get(rounds.size() - 1).problem().parameters());
    row.put("solver", entrant.label());
    row.put("status", status);
    rows.add(row);
    return row;
  }

  private static List<Progress> thinned(List<Progress> trace) {
    List<Progress> kept = new ArrayList<>();
    double next = 0;
    for (Progress step : trace) {
      if (step.iteration() >= next || step.iteration() == trace.size() - 1) {
        kept.add(step);
        next = THINNING * step.iteration();
      }
    }
    return kept;
  }
}
