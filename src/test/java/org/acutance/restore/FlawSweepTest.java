package org.acutance.restore;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.acutance.imaging.Image;
import org.acutance.imaging.Noise;
import org.acutance.imaging.Psf;
import org.acutance.imaging.Psfs;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Flaws, blurs, scenes, noise levels and models drawn at random: no result is worse than its input.
 */
class FlawSweepTest {
  private static final int DRAWS = Integer.getInteger("acutance.draws", 5);
  private static final List<Image> SCENES =
      List.of(Scenes.photo(), Scenes.text(), Scenes.dark(), Scenes.points());
  private static final List<Model> MODELS =
      List.of(Model.ADAPTIVE, Model.ADAPTIVE, Model.ADAPTIVE, Model.WIENER, Model.RICHARDSON_LUCY);

  static Stream<Arguments> flaws() {
    return Stream.of(Damage.Kind.values())
        .flatMap(kind -> draws().mapToObj(draw -> Arguments.of(kind, draw)));
  }

  static IntStream draws() {
    return IntStream.range(0, DRAWS);
  }

  @ParameterizedTest
  @MethodSource
  void flaws(Damage.Kind kind, int draw) {
    Random random = random(1000 * kind.ordinal() + draw);
    Image scene = SCENES.get(random.nextInt(SCENES.size()));
    Psf psf = psf(random.nextInt(3), random.nextDouble(1, 2), random.nextDouble(180));
    Damage damage = new Damage(Scenes.observe(scene, psf, noise(random)), kind, random);
    Outcome outcome = Outcome.of(damage.image(), psf, settings(draw));
    Image truth = Scenes.middle(scene);
    assertThat(damage.psnr(outcome.image(), truth))
        .as(outcome.told())
        .isGreaterThan(damage.psnr(damage.image(), truth));
  }

  @ParameterizedTest
  @MethodSource("draws")
  void psfsThatAreUpToATenthOff(int draw) {
    Random random = random(-1 - draw);
    Image scene = SCENES.get(random.nextInt(2));
    double size = random.nextDouble(1, 2);
    double angle = random.nextDouble(180);
    Image observed = Scenes.observe(scene, psf(draw % 3, size, angle), noise(random));
    Outcome outcome =
        Outcome.of(
            observed, psf(draw % 3, size * random.nextDouble(0.9, 1.1), angle), settings(draw));
    Image truth = Scenes.middle(scene);
    assertThat(Scenes.psnr(outcome.image(), truth))
        .as(outcome.told())
        .isGreaterThan(Scenes.psnr(observed, truth));
  }

  /** The first draws of neighbouring seeds are alike, so the seed is scrambled. */
  private static Random random(int seed) {
    return new Random(new SplittableRandom(seed).nextLong());
  }

  private static Psf psf(int family, double size, double angle) {
    return switch (family) {
      case 0 -> Psfs.gaussian(1.1 * size);
      case 1 -> Psfs.disk(2.2 * size);
      default -> Psfs.motion(7 * size, angle);
    };
  }

  private static Noise noise(Random random) {
    return new Noise.Gaussian(0.4 * Math.pow(8, random.nextDouble()));
  }

  private static Settings settings(int draw) {
    return Settings.defaults().withModel(MODELS.get(draw % MODELS.size()));
  }
}
