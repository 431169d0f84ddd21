package org.acutance.cli.internal;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.acutance.batch.internal.Job;
import org.acutance.batch.internal.Outcome;
import org.acutance.batch.internal.Plan;
import org.acutance.batch.internal.Runner;
import org.acutance.options.internal.Labels;
import org.acutance.report.internal.Numbers;
import org.acutance.report.internal.Quality;
import org.acutance.report.internal.Totals;
import org.acutance.restore.Model;

/** Shows a run of {@code deblur}: a summary for one image, or a line for each file of a batch. */
final class DeblurView implements Runner.Listener {
  private final Plan plan;
  private final Console console;
  private final boolean quiet;

  /** The share of each running job that is done. A job's weight is the size of its file. */
  private final Map<Path, Double> shares = new HashMap<>();

  private double totalWeight;
  private double doneWeight;
  private int finished;

  DeblurView(Plan plan, Console console, boolean quiet) {
    this.plan = plan;
    this.console = console;
    this.quiet = quiet;
    for (Job job : plan.pending()) {
      totalWeight += weight(job);
    }
  }

  @Override
  public synchronized void progress(Job job, double share) {
    Double before = shares.put(job.output(), share);
    doneWeight += weight(job) * (share - (before == null ? 0 : before));
    if (!quiet) {
      String files = finished + " of " + Numbers.count(plan.pending().size(), "file");
      console.progress(doneWeight / totalWeight, plan.isBatch() ? files : "");
    }
  }

  @Override
  public void notice(Job job, String message) {
    console.warn(job.name() + ": " + message);
  }

  @Override
  public synchronized void finished(Outcome outcome) {
    Job job = outcome.job();
    Outcome.Result result = outcome.result();
    if (outcome.error() != null) {
      console.error(outcome.error());
    } else if (!quiet && result != null && plan.isBatch()) {
      console.println(job.name() + " -> " + job.output() + "  " + brief(result));
    } else if (!quiet && result != null) {
      summarise(job, result);
    } else if (!quiet && !plan.isBatch()) {
      console.println(job.output() + " exists, so " + job.name() + " was skipped");
    }
    if (plan.isPending(job)) {
      finished++;
      progress(job, 1);
      shares.remove(job.output());
    }
  }

  /** The last line of a batch. */
  void conclude(List<Outcome> outcomes, double seconds) {
    if (quiet || !plan.isBatch()) {
      return;
    }
    List<String> counts = new ArrayList<>();
    for (Outcome.State state : Outcome.State.values()) {
      long count = Outcome.count(outcomes, state);
      if (count > 0) {
        counts.add(count + " " + Labels.of(state).replace('-', ' '));
      }
    }
    console.println(
        Numbers.count(outcomes.size(), "file")
            + " in "
            + Numbers.duration(seconds)
            + (counts.isEmpty() ? "" : ": " + String.join(", ", counts))
            + ". Summary: "
            + plan.summary());
  }

  private void summarise(Job job, Outcome.Result result) {
    Totals totals = result.totals();
    console.println(job.name() + " -> " + job.output());
    if (result.blur() != null) {
      console.field("blur", result.blur().line());
    }
    if (totals.solves() > 0) {
      describeSolves(job, result);
    }
    console.field("time", Numbers.duration(result.seconds()));
    Quality quality = result.quality();
    Quality before = result.inputQuality();
    if (quality != null && before != null) {
      console.field(
          "PSNR",
          Numbers.fixed(quality.psnr(), 2)
              + " dB (input "
              + Numbers.fixed(before.psnr(), 2)
              + ", peak "
              + Numbers.significant(result.peak(), 5)
              + ")");
      console.field(
          "SSIM",
          Numbers.fixed(quality.ssim(), 4) + " (input " + Numbers.fixed(before.ssim(), 4) + ")");
    }
  }

  private void describeSolves(Job job, Outcome.Result result) {
    Totals totals = result.totals();
    Model model = plan.request().recipe().settings().model();
    String solves = totals.solves() > 1 ? " (the most of " + totals.solves() + " solves)" : "";
    console.field("model", Labels.of(model));
    if (!result.optics().isEmpty()) {
      console.field("optics", result.optics());
    }
    console.field("transfer", totals.transfer());
    if (!totals.noise().isEmpty()) {
      boolean given = plan.request().recipe().settings().noise().isPresent();
      String where = totals.isDecoded() ? ", in linear light" : "";
      console.field("noise", totals.noise() + where + (given ? " (given)" : " (estimated)"));
    }
    if (model == Model.SPARSE) {
      console.field(
          "points", result.points() + (job.points() == null ? "" : " -> " + job.points()));
    }
    List<String> stages = totals.stages().lines();
    for (int i = 0; i < stages.size(); i++) {
      console.field(i == 0 ? "stages" : "", stages.get(i));
    }
    console.field("status", totals.outcome());
    console.field("iterations", totals.iterations() + solves);
    console.field("residual", Numbers.significant(totals.residual(), 3));
    console.field("data residual", Numbers.significant(totals.dataResidual(), 4));
    console.field("objective", Numbers.significant(totals.objective(), 6));
  }

  private static String brief(Outcome.Result result) {
    Quality quality = result.quality();
    return result.totals().status().label()
        + ", "
        + Numbers.duration(result.seconds())
        + (result.totals().isDecoded() ? ", " + result.totals().transfer() : "")
        + (result.blur() == null ? "" : ", blur " + result.blur().line())
        + (quality == null ? "" : ", " + Numbers.fixed(quality.psnr(), 2) + " dB");
  }

  private static double weight(Job job) {
    return 1.0 + job.bytes();
  }
}
