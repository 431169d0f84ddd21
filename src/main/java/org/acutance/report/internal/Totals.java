package org.acutance.report.internal;

import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.acutance.imaging.Noise;
import org.acutance.optim.Status;
import org.acutance.restore.Run;

/**
 * The solves of one image in a single row, however many planes, channels or tiles it has.
 *
 * @param status converged, or else the status of the first solve that stopped short
 * @param iterations the most that any solve took
 * @param residual the largest of any solve
 * @param dataResidual the norm over all solves; the other figures are sums
 * @param noise its kind and level in words; empty if the model does not use it
 * @param transfer the curve that the samples were taken to be on, and why
 * @param stoppingRule what converged means, for the solve that the status is of
 */
public record Totals(
    String solver,
    int solves,
    int stoppedShort,
    Status status,
    int iterations,
    long operatorApplications,
    double seconds,
    double objective,
    double residual,
    double dataResidual,
    long nonzeros,
    String noise,
    String transfer,
    Stages stages,
    String stoppingRule) {

  public static Totals of(List<Run> runs) {
    List<Run> shortfalls = runs.stream().filter(run -> run.status() != Status.CONVERGED).toList();
    Optional<Run> telling = (shortfalls.isEmpty() ? runs : shortfalls).stream().findFirst();
    int iterations = 0;
    long applications = 0;
    double seconds = 0;
    double objective = 0;
    double residual = 0;
    double dataResidual = 0;
    long nonzeros = 0;
    for (Run run : runs) {
      iterations = Math.max(iterations, run.iterations());
      applications += run.operatorApplications();
      seconds += run.seconds();
      objective += run.objective();
      residual = Math.max(residual, run.residual());
      dataResidual = Math.hypot(dataResidual, run.dataResidual());
      nonzeros += run.nonzeros();
    }
    return new Totals(
        runs.isEmpty() ? "" : runs.get(0).solver(),
        runs.size(),
        shortfalls.size(),
        telling.map(Run::status).orElse(Status.CONVERGED),
        iterations,
        applications,
        seconds,
        objective,
        residual,
        dataResidual,
        nonzeros,
        describeNoise(runs),
        runs.isEmpty() ? "" : runs.get(0).transfer() + " (" + runs.get(0).transferReason() + ")",
        Stages.of(runs),
        telling.map(Run::stoppingRule).orElse(""));
  }

  /** The status and what it means: {@code converged: the residual fell to the tolerance}. */
  public String outcome() {
    return status.label()
        + (status == Status.CONVERGED ? ": " : ": it ended before ")
        + stoppingRule;
  }

  /** Whether the samples were decoded to linear light. */
  public boolean isDecoded() {
    return !transfer.isEmpty() && !transfer.startsWith("linear");
  }

  /** The figures under the names that tables and reports give them. */
  public Map<String, Object> fields() {
    Map<String, Object> fields = new LinkedHashMap<>();
    fields.put("solver", solver);
    fields.put("status", status.label());
    fields.put("iterations", iterations);
    fields.put("operatorApplications", operatorApplications);
    fields.put("seconds", seconds);
    fields.put("objective", objective);
    fields.put("residual", residual);
    fields.put("dataResidual", dataResidual);
    fields.put("nonzeros", nonzeros);
    return fields;
  }

  private static String describeNoise(List<Run> runs) {
    DoubleSummaryStatistics sigmas = new DoubleSummaryStatistics();
    DoubleSummaryStatistics gains = new DoubleSummaryStatistics();
    DoubleSummaryStatistics offsets = new DoubleSummaryStatistics();
    for (Run run : runs) {
      Noise noise = run.noise().orElse(null);
      if (noise instanceof Noise.Gaussian gaussian) {
        sigmas.accept(gaussian.sigma());
      } else if (noise instanceof Noise.Photon photon) {
        gains.accept(photon.gain());
        offsets.accept(photon.offset());
      }
    }
    List<String> kinds = new ArrayList<>();
    if (sigmas.getCount() > 0) {
      kinds.add("Gaussian, sigma " + range(sigmas));
    }
    if (gains.getCount() > 0) {
      kinds.add("Poisson, gain " + range(gains) + ", offset " + range(offsets));
    }
    return String.join("; ", kinds);
  }

  private static String range(DoubleSummaryStatistics values) {
    String least = Numbers.significant(values.getMin(), 3);
    String most = Numbers.significant(values.getMax(), 3);
    return least.equals(most) ? least : least + " to " + most;
  }
}
