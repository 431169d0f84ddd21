package org.acutance.batch.internal;

import java.util.List;
import java.util.Map;
import org.acutance.options.internal.Labels;
import org.acutance.report.internal.Quality;
import org.acutance.report.internal.Report;
import org.acutance.report.internal.Totals;
import org.jspecify.annotations.Nullable;

/** What became of a job: it has a result or an error, or neither if it was skipped. */
public record Outcome(Job job, @Nullable Result result, @Nullable String error) {
  /** The ways a job can end. */
  public enum State {
    RESTORED,
    STOPPED_SHORT,
    SKIPPED,
    FAILED
  }

  /**
   * The figures of a restored file.
   *
   * @param seconds from opening the input to the finished output
   * @param points how many the sparse model found
   * @param quality of the output as it was written, if there is a reference
   * @param peak what the qualities are relative to; NaN without a reference
   * @param optics where those of a microscope came from, or empty
   * @param blur what was found, if the blur was estimated
   * @param runs the entries for a {@link Report}; empty unless the job is detailed
   */
  public record Result(
      Totals totals,
      double seconds,
      long clipped,
      long points,
      @Nullable Quality quality,
      @Nullable Quality inputQuality,
      double peak,
      String optics,
      @Nullable FileBlur blur,
      List<String> notices,
      List<Map<String, Object>> runs) {}

  public static Outcome failed(Job job, Throwable failure) {
    return new Outcome(job, null, Failures.describe(job.name(), failure));
  }

  public static long count(List<Outcome> outcomes, State state) {
    return outcomes.stream().filter(outcome -> outcome.state() == state).count();
  }

  public State state() {
    if (result == null) {
      return error == null ? State.SKIPPED : State.FAILED;
    }
    return result.totals().stoppedShort() > 0 ? State.STOPPED_SHORT : State.RESTORED;
  }

  /** The solver's status, or {@code skipped} or {@code failed}. */
  public String status() {
    return result == null ? Labels.of(state()) : result.totals().status().label();
  }
}
