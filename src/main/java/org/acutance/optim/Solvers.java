package org.acutance.optim;

import java.util.List;
import java.util.function.Function;
import org.acutance.linalg.internal.Require;
import org.acutance.optim.internal.function.Problems;
import org.acutance.optim.internal.method.Admm;
import org.acutance.optim.internal.method.DampedNewton;
import org.acutance.optim.internal.method.Fista;
import org.acutance.optim.internal.method.Gdnm;
import org.acutance.optim.internal.method.Grnm;
import org.acutance.optim.internal.method.Gssn;
import org.acutance.optim.internal.method.Irpn;
import org.acutance.optim.internal.method.LineSearchProximalGradient;
import org.acutance.optim.internal.method.Need;
import org.acutance.optim.internal.method.Pnopt;
import org.acutance.optim.internal.method.ProximalGradient;
import org.acutance.optim.internal.method.ProximalNewton;
import org.acutance.optim.internal.method.PureNewton;
import org.acutance.optim.internal.method.Relay;
import org.acutance.optim.internal.method.SemismoothNewton;
import org.acutance.optim.internal.method.Ssnal;
import org.acutance.optim.internal.method.TrustRegionReflective;
import org.acutance.optim.internal.method.ZeroFpr;

/**
 * The built-in solvers. Most have the residual |x - T(x)|, where T is the proximal gradient step of
 * length 0.95 / L, and return T(x). The proximal Newton methods and those for a problem with no
 * regularizer have {@link Problem#residual}, and return x.
 */
public final class Solvers {
  private Solvers() {}

  /** GCNM: the line-search proximal gradient method with generalized Newton directions. */
  public static Solver gcnm() {
    return new Solver("gcnm", LineSearchProximalGradient::gcnm);
  }

  /** Full generalized Newton steps. Fast near a solution, with no guarantee far from one. */
  public static Solver pureNewton() {
    return new Solver("pure-newton", PureNewton::new);
  }

  /** The line-search proximal gradient method, which converges whatever the directions. */
  public static Solver lineSearch(Direction direction) {
    return new Solver(
        "line-search",
        (problem, x, budget) -> new LineSearchProximalGradient(problem, x, direction::propose));
  }

  /** The proximal gradient method. */
  public static Solver pgm() {
    return new Solver("pgm", (problem, x, budget) -> new ProximalGradient(problem, x));
  }

  /** FISTA, the accelerated proximal gradient method, with adaptive restart. */
  public static Solver fista() {
    return new Solver("fista", (problem, x, budget) -> new Fista(problem, x));
  }

  /** ZeroFPR with L-BFGS directions. */
  public static Solver zeroFpr() {
    return new Solver("zerofpr", (problem, x, budget) -> new ZeroFpr(problem, x));
  }

  /** GDNM: damped Newton on the envelope, for a positive definite quadratic f and convex g. */
  public static Solver gdnm() {
    return new Solver("gdnm", Gdnm::new, Need.QUADRATIC, Need.CONVEX);
  }

  /** GRNM: regularized Newton on the envelope, for a convex quadratic f and convex g. */
  public static Solver grnm() {
    return new Solver("grnm", Grnm::new, Need.QUADRATIC, Need.CONVEX);
  }

  /** Damped Newton, for f with a positive definite generalized Hessian and no regularizer. */
  public static Solver dampedNewton() {
    return new Solver("damped-newton", DampedNewton::damped, Need.NO_REGULARIZER);
  }

  /** Regularized Newton, for convex f and no regularizer. */
  public static Solver regularizedNewton() {
    return new Solver("regularized-newton", DampedNewton::regularized, Need.NO_REGULARIZER);
  }

  /** The inexact proximal Newton method with coordinate descent inside, for convex problems. */
  public static Solver proximalNewton() {
    return proximalNewton(0.5);
  }

  /** The same with a given order 1 + rho, from above 1 to 2. Higher orders take dearer steps. */
  public static Solver proximalNewton(double rho) {
    return proximalNewton(rho, problem -> problem.smooth()::hessian, Need.COLUMNS);
  }

  /**
   * The same with the Hessian at x replaced by a bounded, positive semidefinite approximation. The
   * columns that coordinate descent visits are found by products, and kept for one step.
   */
  public static Solver proximalNewton(double rho, Function<double[], Hessian> approximation) {
    return proximalNewton(rho, problem -> approximation, Need.SMALL);
  }

  private static Solver proximalNewton(
      double rho, Function<Problem, Function<double[], Hessian>> hessians, Need size) {
    if (!(rho > 0 && rho <= 1)) {
      throw new IllegalArgumentException("rho must be above 0 and at most 1, not " + rho);
    }
    return new Solver(
        "proximal-newton",
        (problem, x, budget) ->
            new ProximalNewton(problem, x, budget, rho, hessians.apply(problem)),
        Need.CONVEX,
        size);
  }

  /** GSSN: a semismooth Newton method with a trust region and an adaptive step. */
  public static Solver gssn() {
    return new Solver("gssn", Gssn::new);
  }

  /** ADMM, for a convex quadratic f and convex g. */
  public static Solver admm() {
    return new Solver("admm", Admm::new, Need.QUADRATIC, Need.CONVEX);
  }

  /** SSNAL: a Newton augmented Lagrangian method, for least squares and convex g. */
  public static Solver ssnal() {
    return new Solver("ssnal", Ssnal::new, Need.LEAST_SQUARES, Need.CONVEX);
  }

  /** The classical semismooth Newton method, for a problem with no regularizer. */
  public static Solver semismoothNewton() {
    return new Solver("semismooth-newton", SemismoothNewton::new, Need.NO_REGULARIZER, Need.SMALL);
  }

  /** IRPN: an inexact regularized proximal Newton method, for convex problems. */
  public static Solver irpn() {
    return irpn(0.5);
  }

  /** The same with a given order 1 + rho. */
  public static Solver irpn(double rho) {
    Require.nonnegative("rho", rho);
    return new Solver(
        "irpn",
        (problem, x, budget) -> new Irpn(problem, x, budget, rho),
        Need.CONVEX,
        Need.COLUMNS);
  }

  /** PNOPT: a proximal Newton method, for convex problems. */
  public static Solver pnopt() {
    return new Solver("pnopt", Pnopt::new, Need.CONVEX, Need.COLUMNS);
  }

  /** The trust-region reflective method, for a convex quadratic f in a box. */
  public static Solver trustRegionReflective() {
    return new Solver(
        "trust-region", TrustRegionReflective::new, Need.QUADRATIC, Need.BOX, Need.CONVEX);
  }

  /** A solver that suits the problem. Later releases may choose another. */
  public static Solver recommended(Problem problem) {
    if (!Problems.isConvex(problem)) {
      return gcnm();
    }
    if (Problems.matrix(problem).isPresent()) {
      return Relay.suits(problem) ? relay() : proximalNewton();
    }
    if (Problems.isSmooth(problem)) {
      return gcnm();
    }
    return ssnal().accepts(problem) ? ssnal() : fista();
  }

  /** GCNM while nearly every coordinate is free, and then the proximal Newton method. */
  private static Solver relay() {
    return new Solver(
        "relay",
        (problem, x, budget) ->
            new Relay(problem, x, budget, gcnm().method(), proximalNewton().method()),
        Need.QUADRATIC,
        Need.CONVEX,
        Need.COLUMNS);
  }

  /** The solver with this name. */
  public static Solver named(String name) {
    for (Solver solver : all()) {
      if (solver.name().equals(name)) {
        return solver;
      }
    }
    throw new IllegalArgumentException("unknown solver '" + name + "': choose from " + all());
  }

  /** Every solver that has a name. */
  public static List<Solver> all() {
    return List.of(
        gcnm(),
        pgm(),
        zeroFpr(),
        pureNewton(),
        fista(),
        gssn(),
        gdnm(),
        grnm(),
        admm(),
        ssnal(),
        trustRegionReflective(),
        proximalNewton(),
        relay(),
        irpn(),
        pnopt(),
        dampedNewton(),
        regularizedNewton(),
        semismoothNewton());
  }
}
