package org.acutance.experiment.internal.suites;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.function.Consumer;
import org.acutance.experiment.internal.Figure;
import org.acutance.experiment.internal.Timing;
import org.acutance.imaging.Boundary;
import org.acutance.imaging.Grid;
import org.acutance.imaging.Image;
import org.acutance.imaging.Noise;
import org.acutance.imaging.Psf;
import org.acutance.imaging.Psfs;
import org.acutance.io.ImageFiles;
import org.acutance.io.ImageInput;
import org.acutance.optim.Solver;
import org.acutance.optim.Solvers;
import org.acutance.optim.Status;
import org.acutance.report.internal.Numbers;
import org.acutance.report.internal.Quality;
import org.acutance.report.internal.Reference;
import org.acutance.report.internal.Totals;
import org.acutance.restore.Model;
import org.acutance.restore.Restorer;
import org.acutance.restore.Run;
import org.acutance.restore.Settings;
import org.acutance.restore.internal.degrade.Degrader;

/** The image experiment of the paper on GCNM, run through the {@code l0l2} model itself. */
final class ImageSuite {
  private static final Psf BLUR = Psfs.gaussian(4, 4, 0, 9);
  private static final double NOISE = 1e-3;
  private static final double TOLERANCE = 1e-2;

  private ImageSuite() {}

  /** Without files, a drawn scene stands in for the paper's photograph. */
  static Suite of(boolean full, long seed, List<Path> files, Consumer<String> notices) {
    List<Case> cases = new ArrayList<>();
    for (Path file : files) {
      add(cases, String.valueOf(file.getFileName()), read(file, notices), seed);
    }
    if (files.isEmpty()) {
      int side = full ? 256 : 128;
      Image scene = Image.of(new Grid(side, side, 1), new Instances(seed).scene(side));
      add(cases, "shapes " + side, scene, seed);
    }
    return new Suite(
        "images",
        NonconvexSuites.PAPER + ", section 7.3",
        "|Ax - b|^2 / 2 + mu0 |x|_0 + mu2 |x|^2 on pixels in [0, 1], where A is a periodic 9x9 Gaussian blur of sigma 4 and the noise is 1e-3. From b, to |x - T(x)| <= 1e-2.",
        Entrant.all(Solvers.gcnm(), Solvers.pgm(), Solvers.zeroFpr()),
        cases);
  }

  private static Image read(Path file, Consumer<String> notices) {
    try (ImageInput input = ImageFiles.open(file)) {
      input.notices().forEach(notice -> notices.accept(file + ": " + notice));
      return Image.copyOf(input);
    }
  }

  private static void add(List<Case> cases, String name, Image sharp, long seed) {
    for (double mu0 : new double[] {1e-4, 1e-5}) {
      for (double mu2 : new double[] {5e-2, 5e-3}) {
        cases.add(
            Case.of(
                () -> contest(Reference.of(sharp), seed, mu0, mu2),
                "picture",
                name,
                "mu0",
                mu0,
                "mu2",
                mu2));
      }
    }
  }

  private static Contest contest(Reference sharp, long seed, double mu0, double mu2) {
    Noise noise = new Noise.Gaussian(NOISE * sharp.peak());
    return new Deblurring(
        sharp,
        new Degrader(BLUR, Boundary.PERIODIC, noise, seed).degrade(sharp.image(), notice -> {}),
        Settings.defaults()
            .withModel(Model.L0L2)
            .withBoundary(Boundary.PERIODIC)
            .withScale(sharp.peak())
            .withMu0(mu0)
            .withMu2(mu2)
            .withTolerance(TOLERANCE));
  }

  private record Deblurring(Reference sharp, Image blurred, Settings settings) implements Contest {
    @Override
    public List<Figure> originals() {
      return List.of(
          Figure.of(sharp.image(), sharp.peak(), "sharp", ""),
          Figure.of(blurred, sharp.peak(), "blurred", decibels(sharp.score(blurred))));
    }

    @Override
    public Outcome run(Solver solver, double timeLimit) {
      Image restored = Image.blank(blurred.info());
      Restorer restorer = Restorer.of(BLUR, settings.withSolver(solver));
      List<Run> runs;
      try {
        runs = restorer.restore(blurred, restored, null, Timing.deadline(timeLimit, () -> false));
      } catch (CancellationException timeIsUp) {
        return new Outcome(Status.TIME_LIMIT, timeLimit, Map.of(), List.of(), Optional.empty());
      }
      Totals totals = Totals.of(runs);
      Quality quality = sharp.score(restored);
      Map<String, Object> figures = totals.fields();
      figures.keySet().removeAll(List.of("solver", "status", "seconds"));
      figures.put("psnr", quality.psnr());
      figures.put("ssim", quality.ssim());
      return new Outcome(
          totals.status(),
          totals.seconds(),
          figures,
          runs.get(0).trace(),
          Optional.of(Figure.of(restored, sharp.peak(), solver.name(), decibels(quality))));
    }

    private static String decibels(Quality quality) {
      return Numbers.fixed(quality.psnr(), 2) + " dB";
    }
  }
}
