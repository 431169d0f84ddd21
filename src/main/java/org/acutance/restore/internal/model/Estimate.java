package org.acutance.restore.internal.model;

import java.util.List;
import org.acutance.imaging.internal.Volume;
import org.acutance.optim.Progress;
import org.acutance.optim.Status;
import org.acutance.restore.Point;
import org.acutance.restore.internal.survey.Survey;
import org.jspecify.annotations.Nullable;

/**
 * What a model found, on the models' scale.
 *
 * @param picture the restored frame
 * @param residual b - Ax on the frame
 * @param applications the products with A or A' that it took
 * @param points those in the window, with the image's own coordinates and units
 * @param review null if the model leaves that to the last check
 */
public record Estimate(
    Volume picture,
    Volume residual,
    long applications,
    Ending ending,
    List<Point> points,
    @Nullable Review review) {
  /** The estimate of a model that finds no points, and leaves its doubts to the last check. */
  public Estimate(Volume picture, Volume residual, long applications, Ending ending) {
    this(picture, residual, applications, ending, List.of(), null);
  }

  /**
   * What a model makes of its own result.
   *
   * @param survey with the noise that the result shows
   * @param cautions why the model doubts that it suits the picture
   */
  public record Review(Survey survey, List<String> cautions) {}

  /**
   * How the model's final solve went.
   *
   * @param method the name of the solver, or of the model's own iteration
   * @param rule what had to hold for it to converge
   */
  public record Ending(
      Status status,
      String method,
      String rule,
      double objective,
      double tolerance,
      long nonzeros,
      List<Progress> trace) {
    public Ending withNonzeros(long count) {
      return new Ending(status, method, rule, objective, tolerance, count, trace);
    }

    public Progress last() {
      return trace.get(trace.size() - 1);
    }
  }

  public static Estimate of(Observation observation, double[] scene, Ending ending) {
    double[] residual = observation.subtractFromData(observation.blurred(scene));
    return new Estimate(
        observation.blur.crop(scene),
        new Volume(observation.blur.frame(), residual),
        observation.applications(),
        ending);
  }
}
