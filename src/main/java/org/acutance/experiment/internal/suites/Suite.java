package org.acutance.experiment.internal.suites;

import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import org.acutance.optim.Solver;

/**
 * One experiment of the papers: every entrant meets every case.
 *
 * @param source where the experiment is published
 * @param description the problem, the data and the stopping rule
 */
public record Suite(
    String name, String source, String description, List<Entrant> entrants, List<Case> cases) {
  public static final List<String> NAMES =
      List.of(
          "images",
          "l0l2",
          "student-t",
          "example-2d",
          "max-envelope",
          "lasso",
          "box-qp",
          "logistic");

  /**
   * The suite with this name.
   *
   * @param full whether to use the paper's sizes
   * @param files the user's own data, for {@code images} and {@code logistic}
   * @throws IllegalArgumentException with a message for the user
   */
  public static Suite named(
      String name, boolean full, long seed, List<Path> files, Consumer<String> notices) {
    if (!files.isEmpty() && !name.equals("images") && !name.equals("logistic")) {
      throw new IllegalArgumentException(
          name + " makes its own data: only images and logistic read files");
    }
    return switch (name) {
      case "images" -> ImageSuite.of(full, seed, files, notices);
      case "l0l2" -> NonconvexSuites.l0l2(full, seed);
      case "student-t" -> NonconvexSuites.studentT(full, seed);
      case "example-2d" -> NonconvexSuites.example();
      case "max-envelope" -> ConvexSuites.maxEnvelope(full, seed);
      case "lasso" -> ConvexSuites.lasso(full, seed);
      case "box-qp" -> ConvexSuites.boxProgram(full, seed);
      case "logistic" -> LogisticSuite.of(full, seed, files, notices);
      default -> throw new IllegalArgumentException("there is no suite '" + name + "'");
    };
  }

  /** The same cases, for other solvers than the paper's. */
  public Suite withSolvers(List<Solver> solvers) {
    return new Suite(
        name, source, description, solvers.stream().distinct().map(Entrant::of).toList(), cases);
  }
}
