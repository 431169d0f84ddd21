package org.acutance.restore;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.Random;
import java.util.stream.IntStream;
import org.acutance.imaging.Boundary;
import org.acutance.imaging.Grid;
import org.acutance.imaging.Image;
import org.acutance.imaging.Noise;
import org.acutance.imaging.Psf;
import org.acutance.imaging.Psfs;
import org.acutance.imaging.Region;
import org.acutance.imaging.SampleType;
import org.acutance.io.ImageFiles;
import org.acutance.restore.internal.degrade.Degrader;
import org.junit.jupiter.api.Test;

/** What happens when the PSF, the noise or the colours are not as the models assume. */
class ModelErrorsTest {
  private static final Noise NOISE = new Noise.Gaussian(0.6);
  private static final Image TRUTH = Scenes.middle(Scenes.photo());

  @Test
  void cleanPicturesGetNoNotice() {
    for (Image scene :
        new Image[] {Scenes.photo(), Scenes.text(), Scenes.smooth(), Scenes.points()}) {
      for (Psf psf :
          new Psf[] {Psfs.gaussian(1.2), Psfs.disk(3), Psfs.motion(9, 0), Scenes.shake()}) {
        assertThat(Outcome.of(Scenes.observe(scene, psf, NOISE), psf).notices()).isEmpty();
      }
    }
  }

  @Test
  void aDiskThatIsTooLargeIsNarrowedToTheTrueOneUnlessTheNoiseIsGiven() {
    Image observed = Scenes.observe(Scenes.photo(), Psfs.disk(4), NOISE);
    Outcome outcome = Outcome.of(observed, Psfs.disk(5));
    assertThat(outcome.told()).containsPattern("narrowed to (7[89]|8[012])%");
    assertThat(gain(outcome, observed)).isGreaterThan(4);
    assertThat(Outcome.of(observed, Psfs.disk(5), Settings.defaults().withNoise(NOISE)).told())
        .doesNotContain("narrowed");
  }

  @Test
  void aDiskThatIsTooSmallIsWidenedToTheTrueOne() {
    Image observed = Scenes.observe(Scenes.photo(), Psfs.disk(5), NOISE);
    Outcome outcome = Outcome.of(observed, Psfs.disk(4.1));
    assertThat(outcome.told()).containsPattern("widened to 12[0-4]%");
    assertThat(gain(outcome, observed)).isGreaterThan(4);
  }

  @Test
  void detailInACornerAloneIsRestoredWithoutAWarning() {
    float[] sky = new float[288 * 288];
    for (int i = 0; i < sky.length; i++) {
      sky[i] = Math.hypot(i % 288 / 3.0, i / 288) < 24 ? 25 : 200 + i / 288 / 20f;
    }
    Image truth = Image.of(new Grid(288, 288, 1), sky);
    Psf psf = Psfs.gaussian(2);
    Image observed =
        new Degrader(psf, Boundary.UNKNOWN, new Noise.Gaussian(2.5), 1)
            .degrade(truth, notice -> {});
    Outcome outcome = Outcome.of(observed, psf);
    assertThat(outcome.notices()).isEmpty();
    assertThat(Scenes.psnr(outcome.image(), truth)).isGreaterThan(Scenes.psnr(observed, truth) + 3);
  }

  @Test
  void aStreakAlongTheGrainOfAWallIsNotWidened() {
    int[] joints = new Random(1).ints(40, 0, 60).toArray();
    float[] wall = new float[256 * 256];
    for (int i = 0; i < wall.length; i++) {
      int x = i % 256;
      wall[i] = x % 23 < 4 || (i / 256 + joints[x / 23]) % 60 < 2 ? 170 : 95;
    }
    Psf streak = Psfs.motion(12, 95);
    Image observed =
        new Degrader(streak, Boundary.UNKNOWN, new Noise.Gaussian(1), 1)
            .degrade(Image.of(new Grid(256, 256, 1), wall), notice -> {});
    assertThat(Outcome.of(observed, streak).told()).doesNotContain("widened");
  }

  @Test
  void aGaussianThatIsFarTooWideIsNarrowed() {
    Image observed = Scenes.observe(Scenes.photo(), Psfs.gaussian(2), NOISE);
    Outcome outcome = Outcome.of(observed, Psfs.gaussian(3));
    assertThat(outcome.told()).contains("narrowed");
    assertThat(gain(outcome, observed)).isGreaterThan(2);
  }

  @Test
  void aPsfThatIsTurnedIsTurnedBack() {
    Image observed = Scenes.observe(Scenes.photo(), Scenes.shake(), NOISE);
    Image kernel = Scenes.shakenPoint();
    float[] values = Scenes.samples(kernel);
    float[] turned = new float[values.length];
    IntStream.range(0, values.length).forEach(i -> turned[i] = values[values.length - 1 - i]);
    Outcome outcome = Outcome.of(observed, Psfs.measured(Image.of(kernel.info().grid(), turned)));
    assertThat(outcome.told()).contains("turned by 180 degrees");
    assertThat(gain(outcome, observed))
        .isGreaterThan(gain(Outcome.of(observed, Scenes.shake()), observed) - 0.01);
  }

  @Test
  void ringsAroundAClippedLampAreReported() {
    Psf psf = Psfs.gaussian(1.6);
    Image lamp = Scenes.drawn((x, y) -> Math.hypot(x - 70, y - 90) < 4 ? 8000 : 30 + x / 20);
    Image seen = Scenes.observe(lamp, psf, NOISE);
    assertThat(Outcome.of(Scenes.map(seen, value -> Math.min(255, value)), psf).told())
        .contains("dark rings");
    assertThat(
            Outcome.of(
                    Scenes.map(
                        Scenes.observe(Scenes.photo(), psf, NOISE), value -> Math.min(180, value)),
                    psf)
                .told())
        .doesNotContain("dark rings");
  }

  @Test
  void jpegBlocksCountAsNoise() {
    Psf psf = Psfs.disk(2.5);
    Image jpeg =
        new Damage(Scenes.observe(Scenes.photo(), psf, NOISE), Damage.Kind.JPEG, new Random(1))
            .image();
    double best =
        IntStream.rangeClosed(0, 4)
            .mapToObj(
                step ->
                    Settings.defaults().withNoise(new Noise.Gaussian(1.5 * Math.pow(1.5, step))))
            .mapToDouble(tuned -> gain(Outcome.of(jpeg, psf, tuned), jpeg))
            .max()
            .orElseThrow();
    assertThat(gain(Outcome.of(jpeg, psf), jpeg)).isGreaterThan(best - 1).isGreaterThan(3.5);
  }

  @Test
  void stripesAreRemoved() {
    Psf psf = Psfs.disk(3);
    Image clean = Scenes.observe(Scenes.photo(), psf, NOISE);
    Outcome outcome =
        Outcome.of(new Damage(clean, Damage.Kind.STRIPES, new Random(2)).image(), psf);
    assertThat(outcome.told()).contains("had offsets of their own");
    assertThat(gain(outcome, clean)).isGreaterThan(gain(Outcome.of(clean, psf), clean) - 2);
  }

  @Test
  void grainIsCuredOrElseWarnedOf() {
    Psf psf = Psfs.gaussian(0.8);
    Image truth = Scenes.middle(Scenes.dark());
    Image observed = Scenes.observe(Scenes.dark(), psf, new Noise.Gaussian(5));
    Settings settings = Settings.defaults().withModel(Model.RICHARDSON_LUCY);
    Outcome gentle = Outcome.of(observed, psf, settings);
    Outcome forced = Outcome.of(observed, psf, settings.withMaxIterations(50));
    assertThat(gentle.told()).contains("more grain than detail", "restored more gently");
    assertThat(forced.told()).contains("may be worse than the input", "too many iterations");
    assertThat(Scenes.psnr(observed, truth))
        .isBetween(Scenes.psnr(forced.image(), truth), Scenes.psnr(gentle.image(), truth));
  }

  @Test
  void ringsFromTooLittleNoiseAreWarnedOf() {
    Image observed = Scenes.observe(Scenes.photo(), Psfs.disk(3), new Noise.Gaussian(8));
    Settings settings = Settings.defaults().withModel(Model.WIENER).withStrength(1e-4);
    assertThat(Outcome.of(observed, Psfs.disk(3), settings).told())
        .contains("far below black", "may be worse");
  }

  @Test
  void aPsfOfAnotherKindLeavesThePictureNearlyAsItWas() {
    Image observed = Scenes.observe(Scenes.text(), Psfs.gaussian(0.7), NOISE);
    Outcome outcome = Outcome.of(observed, Psfs.disk(6));
    Image truth = Scenes.middle(Scenes.text());
    assertThat(outcome.told()).contains("the likely cause");
    assertThat(Scenes.psnr(outcome.image(), truth)).isGreaterThan(Scenes.psnr(observed, truth) - 1);
  }

  @Test
  void aGrayPictureInColourGetsNoMoreColourThanItsNoiseHad() {
    Grid grid = new Grid(128, 128, 1);
    Image cat = ImageFiles.read(Path.of("images", "cat.png"));
    Image gray =
        Image.blank(cat.info().toBuilder().grid(grid).sampleType(SampleType.FLOAT32).build());
    for (int channel = 0; channel < 3; channel++) {
      gray.write(channel, 0, Region.all(grid), Scenes.samples(TRUTH));
    }
    Psf psf = Psfs.disk(3);
    Image observed =
        new Degrader(psf, Boundary.UNKNOWN, new Noise.Gaussian(2), 1).degrade(gray, notice -> {});
    Outcome outcome = Outcome.of(observed, psf);
    assertThat(redMinusBlue(outcome.image())).isLessThan(redMinusBlue(observed));
    assertThat(gain(outcome, observed)).isGreaterThan(4);
  }

  private static double redMinusBlue(Image image) {
    Region all = Region.all(image.info().grid());
    float[] red = image.read(0, 0, all);
    float[] blue = image.read(2, 0, all);
    return Math.sqrt(
        IntStream.range(0, red.length)
            .mapToDouble(i -> Math.pow(red[i] - blue[i], 2))
            .average()
            .orElseThrow());
  }

  private static double gain(Outcome outcome, Image observed) {
    return Scenes.psnr(outcome.image(), TRUTH) - Scenes.psnr(observed, TRUTH);
  }
}
