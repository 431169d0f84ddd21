package org.acutance.restore;

import java.util.Optional;
import java.util.function.Consumer;
import org.acutance.imaging.Boundary;
import org.acutance.imaging.Noise;
import org.acutance.linalg.internal.Require;
import org.acutance.optim.Solver;
import org.acutance.optim.Solvers;
import org.jspecify.annotations.Nullable;

/** How to restore. Immutable: each {@code with} method checks its value and returns a copy. */
public final class Settings {
  private Model model = Model.ADAPTIVE;
  private Solver solver = Solvers.gcnm();
  private boolean solverOnStacks;
  private Boundary boundary = Boundary.UNKNOWN;
  private Transfer transfer = Transfer.AUTO;
  private double strength = 1;
  private @Nullable Noise noise;
  private boolean photonNoise;
  private @Nullable Double mu0;
  private @Nullable Double mu2;
  private @Nullable Double scale;
  private @Nullable Double tolerance;
  private @Nullable Integer maxIterations;
  private @Nullable Integer tile;

  private Settings() {}

  /** Settings that need no tuning. */
  public static Settings defaults() {
    return new Settings();
  }

  /** The model; adaptive by default. */
  public Model model() {
    return model;
  }

  /** Sets {@link #model}. */
  public Settings withModel(Model model) {
    return with(copy -> copy.model = model);
  }

  /** The solver of the model's final problem; GCNM by default. */
  public Solver solver() {
    return solver;
  }

  /** Sets {@link #solver}, and turns {@link #solverOnStacks} on. */
  public Settings withSolver(Solver solver) {
    return with(copy -> copy.solver = solver).withSolverOnStacks(true);
  }

  /**
   * Whether the adaptive model ends with the solver under a 3-D blur too. By default it does not,
   * since the picture gains nothing by it.
   */
  public boolean solverOnStacks() {
    return solverOnStacks;
  }

  /** Sets {@link #solverOnStacks}. */
  public Settings withSolverOnStacks(boolean solverOnStacks) {
    return with(copy -> copy.solverOnStacks = solverOnStacks);
  }

  /** The border handling; unknown by default. */
  public Boundary boundary() {
    return boundary;
  }

  /** Sets {@link #boundary}. */
  public Settings withBoundary(Boundary boundary) {
    return with(copy -> copy.boundary = boundary);
  }

  /** How the samples stand for light. {@link Model#L0L2} always takes them as they are. */
  public Transfer transfer() {
    return transfer;
  }

  /** Sets {@link #transfer}. */
  public Settings withTransfer(Transfer transfer) {
    return with(copy -> copy.transfer = transfer);
  }

  /** The one dial: above 1 is smoother, below 1 sharper and noisier. */
  public double strength() {
    return strength;
  }

  /** Sets {@link #strength}. */
  public Settings withStrength(double strength) {
    return with(copy -> copy.strength = Require.positive("strength", strength));
  }

  /** The noise, if known. Otherwise it is estimated from the image. */
  public Optional<Noise> noise() {
    return Optional.ofNullable(noise);
  }

  /** Sets {@link #noise}. */
  public Settings withNoise(Noise noise) {
    return with(copy -> copy.noise = noise);
  }

  /** Whether estimated noise is taken as photon noise, whatever the image suggests. */
  public boolean photonNoise() {
    return photonNoise;
  }

  /** Sets {@link #photonNoise}. */
  public Settings withPhotonNoise(boolean photonNoise) {
    return with(copy -> copy.photonNoise = photonNoise);
  }

  /** The weight of the l0 term, on intensities divided by the scale, if not the model's own. */
  public Optional<Double> mu0() {
    return Optional.ofNullable(mu0);
  }

  /** Sets {@link #mu0}. */
  public Settings withMu0(double mu0) {
    return with(copy -> copy.mu0 = Require.nonnegative("mu0", mu0));
  }

  /**
   * The weight of the l2 term of {@link Model#L0L2} and {@link Model#SPARSE}, if not the model's
   * own.
   */
  public Optional<Double> mu2() {
    return Optional.ofNullable(mu2);
  }

  /** Sets {@link #mu2}. */
  public Settings withMu2(double mu2) {
    return with(copy -> copy.mu2 = Require.nonnegative("mu2", mu2));
  }

  /** What intensities are divided by before solving, if not found from the image. */
  public Optional<Double> scale() {
    return Optional.ofNullable(scale);
  }

  /** Sets {@link #scale}. */
  public Settings withScale(double scale) {
    return with(copy -> copy.scale = Require.positive("scale", scale));
  }

  /** The residual at which the solver stops, if not the model's own. */
  public Optional<Double> tolerance() {
    return Optional.ofNullable(tolerance);
  }

  /** Sets {@link #tolerance}. */
  public Settings withTolerance(double tolerance) {
    return with(copy -> copy.tolerance = Require.positive("tol", tolerance));
  }

  /** The solver's iteration limit, or the number of Richardson-Lucy iterations. */
  public Optional<Integer> maxIterations() {
    return Optional.ofNullable(maxIterations);
  }

  /** Sets {@link #maxIterations}. */
  public Settings withMaxIterations(int maxIterations) {
    return with(copy -> copy.maxIterations = Require.atLeast(1, "max-iterations", maxIterations));
  }

  /**
   * The side of the tiles, if tiling is forced. Otherwise only a job too large for memory is tiled.
   */
  public Optional<Integer> tile() {
    return Optional.ofNullable(tile);
  }

  /** Sets {@link #tile}. */
  public Settings withTile(int tile) {
    return with(copy -> copy.tile = Require.atLeast(16, "tile", tile));
  }

  private Settings with(Consumer<Settings> change) {
    Settings copy = new Settings();
    copy.model = model;
    copy.solver = solver;
    copy.solverOnStacks = solverOnStacks;
    copy.boundary = boundary;
    copy.transfer = transfer;
    copy.strength = strength;
    copy.noise = noise;
    copy.photonNoise = photonNoise;
    copy.mu0 = mu0;
    copy.mu2 = mu2;
    copy.scale = scale;
    copy.tolerance = tolerance;
    copy.maxIterations = maxIterations;
    copy.tile = tile;
    change.accept(copy);
    return copy;
  }
}
