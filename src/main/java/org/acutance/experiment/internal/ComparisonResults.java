package org.acutance.experiment.internal;

import java.awt.image.BufferedImage;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.acutance.imaging.Grid;
import org.acutance.imaging.ImageInfo;
import org.acutance.imaging.ImageSource;
import org.acutance.imaging.SampleType;
import org.acutance.optim.Progress;
import org.acutance.optim.Status;
import org.acutance.options.internal.Labels;
import org.acutance.options.internal.Variant;
import org.acutance.report.internal.Json;
import org.acutance.report.internal.Numbers;
import org.acutance.report.internal.Quality;
import org.acutance.report.internal.Reference;
import org.acutance.report.internal.Report;
import org.acutance.report.internal.Table;
import org.acutance.report.internal.Totals;
import org.jspecify.annotations.Nullable;

/** Collects the trials of a comparison, and shows them. It keeps previews, not whole images. */
public final class ComparisonResults {
  private static final double SATURATED = 0.001;

  private final ImageInfo info;
  private final @Nullable Reference reference;
  private final List<Panel> originals = new ArrayList<>();
  private final List<Entry> entries = new ArrayList<>();

  private record Panel(Preview preview, String title, String detail) {
    Figure figure(double black, double white) {
      return new Figure(preview.render(black, white), title, detail);
    }
  }

  private record Entry(
      Variant variant,
      Totals totals,
      @Nullable Quality quality,
      List<Progress> trace,
      Panel restored,
      Panel residual) {}

  /**
   * Results with no trials yet.
   *
   * @throws IllegalArgumentException if the reference has other dimensions than the input
   */
  public ComparisonResults(ImageSource input, @Nullable Reference reference) {
    this.info = input.info();
    this.reference = reference;
    String quality = reference == null ? "" : describe(reference.score(input));
    originals.add(new Panel(Preview.projection(input), "input", quality));
    if (reference != null) {
      originals.add(new Panel(Preview.projection(reference.image()), "reference", ""));
    }
  }

  public void add(Trial trial) {
    Totals totals = trial.totals();
    Quality quality = reference == null ? null : reference.score(trial.restored());
    String label = trial.variant().label();
    String detail =
        (quality == null ? "" : describe(quality) + ", ")
            + Numbers.significant(totals.seconds(), 2)
            + " s"
            + (totals.status() == Status.CONVERGED ? "" : ", " + totals.status().label());
    String misfit = "dataResidual " + Table.display(totals.dataResidual());
    entries.add(
        new Entry(
            trial.variant(),
            totals,
            quality,
            trial.runs().get(0).trace(),
            new Panel(Preview.projection(trial.restored()), label, detail),
            new Panel(Preview.middleSlice(trial.residual()), label, misfit)));
  }

  /** The curves that the samples were taken to be on, and why. */
  public List<String> transfers() {
    return entries.stream().map(entry -> entry.totals().transfer()).distinct().toList();
  }

  /** Whether any solver stopped short of its tolerance. */
  public boolean stoppedShort() {
    return entries.stream().anyMatch(entry -> entry.totals().stoppedShort() > 0);
  }

  /** A row for each trial: its model, the options that vary, and its {@link Totals}. */
  public Table table() {
    Set<String> options = new LinkedHashSet<>(List.of("model"));
    Set<String> figures = new LinkedHashSet<>();
    List<Map<String, Object>> rows = new ArrayList<>();
    for (Entry entry : entries) {
      Map<String, Object> row = entry.totals().fields();
      Report.putQuality(row, entry.quality());
      figures.addAll(row.keySet());
      entry.variant().differences().forEach((key, text) -> row.put(key, Json.typed(text)));
      row.put("model", Labels.of(entry.variant().settings().model()));
      options.addAll(entry.variant().differences().keySet());
      rows.add(row);
    }
    options.removeAll(figures);
    Table table = new Table(Stream.concat(options.stream(), figures.stream()).toList());
    rows.forEach(table::add);
    return table;
  }

  /** A plot for each problem if several solvers met it, else one plot with every trial. */
  public List<ResidualPlot> plots() {
    Map<String, ResidualPlot> plots = new LinkedHashMap<>();
    for (Entry entry : entries) {
      boolean byProblem = solvers() > 1;
      plots
          .computeIfAbsent(byProblem ? entry.variant().problem() : "", ResidualPlot::new)
          .add(byProblem ? entry.totals().solver() : entry.variant().label(), entry.trace());
    }
    List<ResidualPlot> drawn = plots.values().stream().filter(plot -> !plot.isEmpty()).toList();
    return drawn.isEmpty() ? List.of(new ResidualPlot("")) : drawn;
  }

  /** All the plots in one picture. */
  public BufferedImage plotSheet() {
    return Plots.sheet(plots().stream().map(ResidualPlot::toPlot).toList());
  }

  /** The input, the reference and every result, side by side and in the same gray scale. */
  public BufferedImage sheet() {
    return Sheet.of(pictures(), columns());
  }

  /** A page with the table, the plots, the pictures and the residuals. */
  public HtmlPage page(String title, String description) {
    double reach =
        entries.stream()
            .map(entry -> entry.residual().preview())
            .mapToDouble(p -> Math.max(-p.quantile(0.01), p.quantile(0.99)))
            .reduce(Double.MIN_NORMAL, Math::max);
    boolean many = entries.stream().anyMatch(entry -> entry.totals().solves() > 1);
    HtmlPage page = new HtmlPage(title).paragraph(description).heading("Results").table(table());
    if (Sheet.canDrawText()) {
      page.heading("Residual against time")
          .paragraph(
              "The solver's time on the model's final problem"
                  + (many ? ", in the first solve of the image." : "."))
          .picture(plotSheet(), "Residual against time");
    }
    return page.heading("Pictures")
        .paragraph("All are shown on one intensity scale." + view("maximum projection"))
        .gallery(pictures(), columns())
        .heading("Residual pictures")
        .paragraph(
            "The input minus the blurred result, from -%1$s (black) to %1$s (white). "
                    .formatted(Numbers.significant(reach, 2))
                + "A good fit leaves only noise."
                + view("middle slice"))
        .gallery(
            entries.stream().map(entry -> entry.residual().figure(-reach, reach)).toList(),
            solvers() > 1 ? solvers() : columns());
  }

  private List<Figure> pictures() {
    List<Panel> panels = new ArrayList<>(originals);
    entries.forEach(entry -> panels.add(entry.restored()));
    boolean bytes = info.sampleType() == SampleType.UINT8;
    List<Preview> scaled =
        (reference == null ? panels : originals).stream().map(Panel::preview).toList();
    double black = bytes ? 0 : originals.get(originals.size() - 1).preview().quantile(SATURATED);
    double white =
        bytes
            ? 255
            : scaled.stream().mapToDouble(p -> p.quantile(1 - SATURATED)).max().orElseThrow();
    List<Figure> figures = new ArrayList<>();
    panels.forEach(panel -> figures.add(panel.figure(black, white)));
    // Blanks complete the first row, so that each solver has a column of its own.
    for (int i = originals.size(); isGrid() && i < columns(); i++) {
      figures.add(i, Figure.blank());
    }
    return figures;
  }

  private int solvers() {
    return (int)
        entries.stream()
            .filter(entry -> entry.variant().settings().model().usesSolver())
            .map(entry -> entry.totals().solver())
            .distinct()
            .count();
  }

  private boolean isGrid() {
    return solvers() > 1 && originals.size() + entries.size() > 4;
  }

  private int columns() {
    int panels = originals.size() + entries.size();
    return isGrid() ? solvers() : panels <= 3 || panels == 5 || panels == 6 ? 3 : 4;
  }

  private String view(String ofStack) {
    Grid grid = info.grid();
    Grid shown = Preview.middle(grid, Preview.GREATEST_SIDE, 1).grid();
    boolean cropped = shown.width() < grid.width() || shown.height() < grid.height();
    return (cropped ? " The middle " + shown + " pixels are shown." : "")
        + (grid.depth() > 1 ? " A stack is shown by its " + ofStack + "." : "")
        + (info.frames() > 1 ? " The first frame is shown." : "");
  }

  private static String describe(Quality quality) {
    return Numbers.fixed(quality.psnr(), 2) + " dB, SSIM " + Numbers.fixed(quality.ssim(), 3);
  }
}
