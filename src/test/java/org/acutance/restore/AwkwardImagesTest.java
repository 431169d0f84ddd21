package org.acutance.restore;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import javax.imageio.ImageIO;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.acutance.imaging.Boundary;
import org.acutance.imaging.Grid;
import org.acutance.imaging.Image;
import org.acutance.imaging.Noise;
import org.acutance.imaging.Psf;
import org.acutance.imaging.Psfs;
import org.acutance.io.ImageFiles;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class AwkwardImagesTest {
  private static final Psf BLUR = Psfs.gaussian(1.6);
  private static final Noise NOISE = new Noise.Gaussian(1);
  private static final Image TRUTH = Scenes.middle(Scenes.photo());

  @ParameterizedTest
  @EnumSource(mode = EnumSource.Mode.EXCLUDE, names = "L0L2")
  void constantStaysConstant(Model model) {
    for (float level : new float[] {0, 255, -3, 1e-20f}) {
      float[] samples = new float[40 * 30];
      Arrays.fill(samples, level);
      Image restored = restore(Image.of(new Grid(40, 30, 1), samples), model);
      assertThat(Scenes.samples(restored))
          .containsExactly(samples, within(level == 0 ? 1e-6f : Math.abs(level) / 1000));
    }
  }

  @Property(seed = "1", tries = 60)
  void tinyImagesGiveBoundedResults(
      @ForAll @IntRange(min = 1, max = 9) int width,
      @ForAll @IntRange(min = 1, max = 9) int height,
      @ForAll @IntRange(min = 1, max = 3) int depth,
      @ForAll Model model,
      @ForAll Boundary boundary,
      @ForAll Random random) {
    float[] samples = new float[width * height * depth];
    for (int i = 0; i < samples.length; i++) {
      samples[i] = 100 + random.nextInt(20);
    }
    Psf psf = Psfs.gaussian(1, 1, depth > 1 ? 1 : 0);
    Settings settings = Settings.defaults().withModel(model).withBoundary(boundary);
    Image tiny = Image.of(new Grid(width, height, depth), samples);
    assertThat(Scenes.stream(Restorer.of(psf, settings).restore(tiny).image()))
        .allSatisfy(value -> assertThat(value).isBetween(-100.0, 700.0));
  }

  @ParameterizedTest
  @EnumSource(names = {"ADAPTIVE", "WIENER"})
  void noiseFreePictureIsSharpened(Model model) {
    Image observed = Scenes.observe(Scenes.photo(), BLUR, new Noise.Gaussian(0));
    assertThat(Scenes.psnr(restore(observed, model), TRUTH))
        .isGreaterThan(Scenes.psnr(observed, TRUTH) + 5);
  }

  @Test
  void negativeValuesAreRestoredLikePositiveOnes() {
    Image observed = Scenes.observe(Scenes.photo(), BLUR, NOISE);
    Image lowered = restore(Scenes.map(observed, value -> value - 150), Model.ADAPTIVE);
    assertThat(Scenes.psnr(Scenes.map(lowered, value -> value + 150), TRUTH))
        .isCloseTo(Scenes.psnr(restore(observed, Model.ADAPTIVE), TRUTH), within(0.2));
  }

  @Test
  void jpegArtefactsAreNotTakenForDetail(@TempDir Path folder) throws IOException {
    Image observed = Scenes.observe(Scenes.photo(), BLUR, new Noise.Gaussian(2.5));
    int side = observed.info().grid().width();
    BufferedImage gray = new BufferedImage(side, side, BufferedImage.TYPE_BYTE_GRAY);
    gray.getRaster()
        .setPixels(
            0,
            0,
            side,
            side,
            Scenes.samples(Scenes.map(observed, value -> Math.max(0, Math.rint(value)))));
    ImageIO.write(gray, "jpeg", folder.resolve("a.jpg").toFile());
    Image compressed = ImageFiles.read(folder.resolve("a.jpg"));
    assertThat(Scenes.psnr(restore(compressed, Model.ADAPTIVE), TRUTH))
        .isGreaterThan(Scenes.psnr(compressed, TRUTH) + 2);
  }

  @Test
  void saturatedPictureStillImproves() {
    Image observed =
        Scenes.map(Scenes.observe(Scenes.photo(), BLUR, NOISE), value -> Math.min(180, value));
    Image truth = Scenes.map(TRUTH, value -> Math.min(180, value));
    Image restored = Scenes.map(restore(observed, Model.ADAPTIVE), value -> Math.min(180, value));
    assertThat(Scenes.psnr(restored, truth)).isGreaterThan(Scenes.psnr(observed, truth) + 3);
  }

  @ParameterizedTest
  @EnumSource
  void missingPixelsAreFilledInAndDoNotSpread(Model model) {
    Image scene = model == Model.SPARSE ? Scenes.points() : Scenes.photo();
    Image observed = Scenes.observe(scene, BLUR, new Noise.Gaussian(0.3));
    Random random = new Random(1);
    Image holed = Scenes.map(observed, value -> random.nextInt(100) == 0 ? Double.NaN : value);
    holed.plane(0, 0, 0)[0] = Float.POSITIVE_INFINITY;
    List<String> notices = new ArrayList<>();
    Monitor monitor =
        new Monitor() {
          @Override
          public void notice(String message) {
            notices.add(message);
          }
        };
    Image restored = Image.blank(holed.info());
    Restorer.of(BLUR, Settings.defaults().withModel(model)).restore(holed, restored, null, monitor);

    Image truth = Scenes.middle(scene);
    double allowance = model == Model.SPARSE ? 3 : 0.5;
    assertThat(Scenes.psnr(restored, truth))
        .isGreaterThan(Scenes.psnr(restore(observed, model), truth) - allowance);
    assertThat(notices).singleElement().asString().contains("NaN");
  }

  @ParameterizedTest
  @EnumSource
  void pictureWithNothingObservedIsFinite(Model model) {
    Image nothing = Scenes.map(TRUTH, value -> Double.NaN);
    assertThat(Scenes.stream(restore(nothing, model))).allMatch(Double::isFinite);
  }

  @Test
  void overSubtractedBackgroundDoesNotEraseTheScene() {
    float[] halo = new float[31 * 31];
    Arrays.fill(halo, 1);
    halo[halo.length / 2] = 200;
    Psf psf = Psfs.measured(Image.of(new Grid(31, 31, 1), halo));
    Image observed = Scenes.observe(Scenes.dark(), psf, NOISE);
    double mean = Scenes.mean(observed);
    Image subtracted = Scenes.map(observed, value -> Math.max(0, value - mean));
    Image restored = Restorer.of(psf, Settings.defaults()).restore(subtracted).image();
    assertThat(Scenes.stream(restored).max().orElseThrow())
        .isGreaterThan(Scenes.stream(subtracted).max().orElseThrow());
  }

  private static Image restore(Image observed, Model model) {
    return Restorer.of(BLUR, Settings.defaults().withModel(model)).restore(observed).image();
  }
}
