package org.acutance.restore;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.acutance.imaging.Image;
import org.acutance.imaging.Noise;
import org.acutance.imaging.Psf;
import org.acutance.imaging.Psfs;
import org.acutance.io.ImageFiles;
import org.acutance.linalg.Threads;
import org.acutance.optim.Solver;
import org.acutance.optim.Solvers;
import org.acutance.optim.Status;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What the models promise on scenes of many kinds. */
class ModelsTest {
  private static final Psf BLUR = Psfs.gaussian(1.6);
  private static final Noise NOISE = new Noise.Gaussian(2);

  static Stream<Arguments> cases() {
    return Stream.of(
        arguments("photo, motion", Scenes.photo(), Psfs.motion(11, 30), 0.01),
        arguments("photo, diagonal streak", Scenes.photo(), Psfs.motion(15, 135), 0.001),
        arguments("photo, mild", Scenes.photo(), Psfs.gaussian(0.7), 0.05),
        arguments("smooth, mild", Scenes.smooth(), Psfs.gaussian(0.7), 0.001),
        arguments("smooth, heavy", Scenes.smooth(), Psfs.gaussian(4), 0.001),
        arguments("smooth, noisy", Scenes.smooth(), Psfs.disk(5), 0.05),
        arguments("text, defocus", Scenes.text(), Psfs.disk(3), 0.001),
        arguments("text, heavy", Scenes.text(), Psfs.gaussian(4), 0.05),
        arguments("dark, mild", Scenes.dark(), Psfs.gaussian(0.7), 0.001),
        arguments("dark, noisy", Scenes.dark(), BLUR, 0.05));
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("cases")
  void adaptiveMatchesTheBestTunedWiener(String name, Image scene, Psf psf, double noise) {
    Image truth = Scenes.middle(scene);
    Image observed = Scenes.observe(scene, psf, new Noise.Gaussian(255 * noise));
    Settings wiener = Settings.defaults().withModel(Model.WIENER);
    double best =
        IntStream.rangeClosed(-3, 3)
            .mapToObj(step -> wiener.withStrength(Math.pow(1.8, step)))
            .mapToDouble(tuned -> Scenes.psnr(restore(observed, psf, tuned), truth))
            .max()
            .orElseThrow();
    assertThat(Scenes.psnr(restore(observed, psf, Settings.defaults()), truth))
        .isGreaterThan(Scenes.psnr(observed, truth))
        .isGreaterThan(best - 0.2);
  }

  @ParameterizedTest
  @EnumSource(names = {"ADAPTIVE", "WIENER", "RICHARDSON_LUCY"})
  void pictureImprovesAndKeepsItsLight(Model model) {
    Image truth = Scenes.middle(Scenes.photo());
    Image observed = Scenes.observe(Scenes.photo(), BLUR, NOISE);
    Image restored = restore(observed, BLUR, Settings.defaults().withModel(model));
    assertThat(Scenes.psnr(restored, truth)).isGreaterThan(Scenes.psnr(observed, truth) + 1);
    assertThat(Scenes.mean(restored)).isCloseTo(Scenes.mean(observed), withinPercentage(1));
  }

  @Test
  void clippingAtZeroAddsNoLightToADarkPicture() {
    Image scene = Scenes.map(Scenes.dark(), value -> Math.max(0, value - 30));
    Image observed = Scenes.observe(scene, BLUR, new Noise.Gaussian(5));
    Image restored = restore(observed, BLUR, Settings.defaults());
    assertThat(Scenes.stream(restored).min().orElseThrow()).isZero();
    assertThat(Scenes.mean(restored)).isCloseTo(Scenes.mean(observed), withinPercentage(1));
  }

  @Test
  void bordersDoNotRing() {
    Image ramp = Scenes.drawn((x, y) -> 20 + x + y / 3);
    Psf psf = Psfs.motion(15, 20);
    Image restored =
        restore(Scenes.observe(ramp, psf, new Noise.Gaussian(0.5)), psf, Settings.defaults());
    assertThat(Scenes.samples(restored))
        .containsExactly(Scenes.samples(Scenes.middle(ramp)), within(2.5f));
  }

  @Test
  void sparseFindsPointsOnABackground() {
    Image truth = Scenes.middle(Scenes.points());
    Image observed = Scenes.observe(Scenes.points(), BLUR, new Noise.Gaussian(0.3));
    double sparse =
        Scenes.psnr(restore(observed, BLUR, Settings.defaults().withModel(Model.SPARSE)), truth);
    assertThat(sparse).isGreaterThan(Scenes.psnr(observed, truth) + 10);
  }

  @ParameterizedTest
  @EnumSource
  void unitsDoNotMatter(Model model) {
    Settings settings = Settings.defaults().withModel(model);
    Image observed = Scenes.observe(Scenes.points(), BLUR, new Noise.Gaussian(0.3));
    Image restored = restore(observed, BLUR, settings);
    for (double factor : new double[] {1000, 0.001}) {
      Image scaled = restore(Scenes.map(observed, value -> value * factor), BLUR, settings);
      assertThat(Scenes.psnr(Scenes.map(scaled, value -> value / factor), restored))
          .isGreaterThan(70);
    }
  }

  @ParameterizedTest
  @EnumSource(names = {"ADAPTIVE", "L0L2", "WIENER"})
  void threadsDoNotChangeABit(Model model) {
    Settings settings = Settings.defaults().withModel(model);
    Image observed = ImageFiles.read(Path.of("images/deep-field-blurred.png"));
    assertThat(Scenes.samples(Threads.limit(1, () -> restore(observed, BLUR, settings))))
        .isEqualTo(Scenes.samples(Threads.limit(3, () -> restore(observed, BLUR, settings))));
  }

  @Test
  void solversAgreeOnTheAdaptiveProblem() {
    Image observed = Scenes.observe(Scenes.photo(), BLUR, NOISE);
    Settings tight = Settings.defaults().withTolerance(2e-4);
    Restoration newton = Restorer.of(BLUR, tight).restore(observed);
    for (Solver solver : List.of(Solvers.zeroFpr(), Solvers.fista())) {
      Restoration other = Restorer.of(BLUR, tight.withSolver(solver)).restore(observed);
      assertThat(other.runs().get(0).status()).isEqualTo(Status.CONVERGED);
      assertThat(Scenes.psnr(other.image(), newton.image())).isGreaterThan(55);
    }
  }

  @Test
  void strengthSmooths() {
    Image observed = Scenes.observe(Scenes.photo(), BLUR, NOISE);
    assertThat(
            Stream.of(0.3, 1.0, 3.0)
                .map(strength -> Restorer.of(BLUR, Settings.defaults().withStrength(strength)))
                .map(restorer -> restorer.restore(observed).runs().get(0).dataResidual()))
        .isSorted()
        .doesNotHaveDuplicates();
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.255, 2.55, 12.75})
  void gaussianNoiseIsMeasured(double sigma) {
    assertThat(estimated(new Noise.Gaussian(sigma), 0))
        .isInstanceOfSatisfying(
            Noise.Gaussian.class,
            found -> assertThat(found.sigma()).isCloseTo(sigma, withinPercentage(5)));
  }

  @Test
  void photonNoiseIsRecognisedWithGainAndOffset() {
    assertThat(estimated(new Noise.Photon(2, 100), 100))
        .isInstanceOfSatisfying(
            Noise.Photon.class,
            found -> {
              assertThat(found.gain()).isCloseTo(2, withinPercentage(10));
              assertThat(found.offset()).isCloseTo(100, within(5.0));
            });
  }

  private static Noise estimated(Noise noise, double offset) {
    Image observed =
        Scenes.observe(Scenes.map(Scenes.photo(), value -> value + offset), BLUR, noise);
    Restoration restoration = Restorer.of(BLUR, Settings.defaults()).restore(observed);
    return restoration.runs().get(0).noise().orElseThrow();
  }

  private static Image restore(Image observed, Psf psf, Settings settings) {
    return Restorer.of(psf, settings).restore(observed).image();
  }
}
