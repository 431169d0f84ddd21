package org.acutance.restore;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Map;
import org.acutance.SharedData;
import org.acutance.imaging.Boundary;
import org.acutance.imaging.Image;
import org.acutance.imaging.Noise;
import org.acutance.imaging.Psf;
import org.acutance.imaging.Psfs;
import org.acutance.io.ImageFiles;
import org.acutance.optim.Status;
import org.acutance.restore.internal.degrade.Degrader;
import org.apache.commons.math3.stat.regression.SimpleRegression;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The quality that the defaults must reach on the reference cases. */
class QualityFloorsTest {
  private static final Map<String, Double> PHOTO_FLOORS =
      Map.of(
          "cameraman",
          30.8,
          "house",
          32.2,
          "peppers",
          30.4,
          "monarch",
          30.6,
          "boat",
          28.2,
          "barbara",
          28.8);

  @Test
  void photos() {
    double sum = 0;
    for (Map.Entry<String, Double> floor : PHOTO_FLOORS.entrySet()) {
      String folder = "cases/photo-" + floor.getKey();
      Image restored = restore(folder, "observed", Settings.defaults());
      double psnr = Scenes.psnr(restored, read(folder, "truth"));
      assertThat(psnr).as(folder).isGreaterThanOrEqualTo(floor.getValue());
      sum += psnr;
    }
    assertThat(sum / PHOTO_FLOORS.size()).isGreaterThanOrEqualTo(30.5);
  }

  @Test
  void spots() {
    Image restored =
        restore("cases/spots", "observed", Settings.defaults().withModel(Model.SPARSE));
    assertThat(Scenes.psnr(restored, read("cases/spots", "truth"))).isGreaterThanOrEqualTo(48);
  }

  @Test
  void filaments() {
    Image restored = restore("cases/volume-filaments", "observed", Settings.defaults());
    Image truth = read("cases/volume-filaments", "truth");
    double peak = Scenes.stream(truth).max().orElseThrow();
    assertThat(Scenes.psnr(restored, truth, peak)).isGreaterThanOrEqualTo(29.8);
  }

  @Test
  void barsAfterFittingGainAndOffset() {
    String folder = "data/microscopy/bars";
    Image restored = restore(folder, "data", Settings.defaults().withBoundary(Boundary.PERIODIC));
    Image truth = read(folder, "truth");
    float[] x = Scenes.samples(restored);
    float[] y = Scenes.samples(truth);
    SimpleRegression fit = new SimpleRegression();
    for (int i = 0; i < x.length; i++) {
      fit.addData(x[i], y[i]);
    }
    double peak = Scenes.stream(truth).max().orElseThrow();
    assertThat(Scenes.psnr(Scenes.map(restored, fit::predict), truth, peak))
        .isGreaterThanOrEqualTo(28);
  }

  @ParameterizedTest
  @CsvSource({"1e-4, 5e-2", "1e-4, 5e-3", "1e-5, 5e-2", "1e-5, 5e-3"})
  void gcnmSolvesThePublishedExperimentInEightIterations(double mu0, double mu2) {
    Psf psf = Psfs.gaussian(4, 4, 0, 9);
    Image sharp = ImageFiles.read(SharedData.path("data/classic/cameraman.png"));
    Image blurred =
        new Degrader(psf, Boundary.PERIODIC, new Noise.Gaussian(0.255), 1)
            .degrade(sharp, notice -> {});
    Settings settings =
        Settings.defaults().withModel(Model.L0L2).withBoundary(Boundary.PERIODIC).withScale(255);
    Run run = Restorer.of(psf, settings.withMu0(mu0).withMu2(mu2)).restore(blurred).runs().get(0);
    assertThat(run.status()).isEqualTo(Status.CONVERGED);
    assertThat(run.iterations()).isLessThanOrEqualTo(8);
  }

  private static Image restore(String folder, String name, Settings settings) {
    Restoration restoration =
        Restorer.of(Psfs.measured(read(folder, "psf")), settings).restore(read(folder, name));
    assertThat(restoration.runs()).extracting(Run::status).containsOnly(Status.CONVERGED);
    return restoration.image();
  }

  private static Image read(String folder, String name) {
    return ImageFiles.read(SharedData.path(folder + "/" + name + ".tif"));
  }
}
