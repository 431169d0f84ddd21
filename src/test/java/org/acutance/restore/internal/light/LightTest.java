package org.acutance.restore.internal.light;

import static org.assertj.core.api.Assertions.assertThat;

import java.awt.color.ColorSpace;
import java.awt.color.ICC_Profile;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import org.acutance.imaging.Boundary;
import org.acutance.imaging.Calibration;
import org.acutance.imaging.Grid;
import org.acutance.imaging.Image;
import org.acutance.imaging.ImageInfo;
import org.acutance.imaging.Noise;
import org.acutance.imaging.Psf;
import org.acutance.imaging.Psfs;
import org.acutance.imaging.SampleType;
import org.acutance.imaging.internal.Encoding;
import org.acutance.imaging.internal.Encoding.Curve;
import org.acutance.restore.Model;
import org.acutance.restore.Monitor;
import org.acutance.restore.Restoration;
import org.acutance.restore.Restorer;
import org.acutance.restore.Settings;
import org.acutance.restore.Transfer;
import org.acutance.restore.internal.degrade.Degrader;
import org.acutance.restore.internal.part.Parts;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class LightTest {
  private static final Psf DISK = Psfs.disk(4);
  private static final List<Psf> BLURS =
      List.of(DISK, Psfs.disk(2.5), Psfs.motion(13, 20), Psfs.motion(8, 100), Psfs.gaussian(1.6));

  @Property(seed = "1", tries = 25, shrinking = ShrinkingMode.OFF)
  void theBlurOfAnUntaggedPictureTellsItsCurve(@ForAll long seed) {
    Psf psf = BLURS.get(Math.floorMod(seed, BLURS.size()));
    for (Transfer transfer : List.of(Transfer.LINEAR, Transfer.SRGB)) {
      Image blurred = blurred(leaves(seed), psf, transfer, info -> info);
      assertThat(chosen(blurred, psf)).isEqualToIgnoringCase(transfer.name());
    }
  }

  @Test
  void tagsAndScientificDataNeedNoEvidence() {
    Image sharp = leaves(1);
    Encoding gamma = new Encoding(Curve.GAMMA, 1.8, "");
    byte[] profile = ICC_Profile.getInstance(ColorSpace.CS_GRAY).getData();
    Calibration microscope = new Calibration(0.1, 0.1, 1, "um");
    assertThat(chosen(blurred(sharp, DISK, Transfer.LINEAR, info -> info.attach(gamma)), DISK))
        .isEqualTo("gamma-1.8");
    for (UnaryOperator<ImageInfo.Builder> linear :
        List.<UnaryOperator<ImageInfo.Builder>>of(
            info -> info.colorProfile(profile),
            info -> info.calibration(microscope),
            info -> info.sampleType(SampleType.UINT16))) {
      assertThat(chosen(blurred(sharp, DISK, Transfer.SRGB, linear), DISK)).isEqualTo("linear");
    }
  }

  @ParameterizedTest
  @EnumSource(
      value = Model.class,
      names = {"ADAPTIVE", "WIENER", "RICHARDSON_LUCY"})
  void linearLightRestoresAPhotographBetter(Model model) {
    Image sharp = leaves(2);
    Image blurred = blurred(sharp, DISK, Transfer.SRGB, info -> info);
    Settings settings = Settings.defaults().withModel(model);
    double naive = error(restored(blurred, settings.withTransfer(Transfer.LINEAR)), sharp);
    assertThat(error(restored(blurred, settings), sharp)).isLessThan(0.9 * naive);
  }

  @Test
  void tilesShareTheCurveAndThePublishedModelHasNone() {
    Psf psf = Psfs.disk(2.5);
    Image blurred = blurred(leaves(3), psf, Transfer.SRGB, info -> info);
    Settings wiener = Settings.defaults().withModel(Model.WIENER);
    Restoration tiled = Restorer.of(psf, wiener.withTile(96)).restore(blurred);
    assertThat(tiled.runs()).hasSizeGreaterThan(1).allMatch(run -> run.transfer().equals("srgb"));
    assertThat(error(tiled.image(), Restorer.of(psf, wiener).restore(blurred).image()))
        .isLessThan(2);
    Settings published = Settings.defaults().withModel(Model.L0L2).withMaxIterations(2);
    assertThat(
            error(
                restored(blurred, published.withTransfer(Transfer.SRGB)),
                restored(blurred, published.withTransfer(Transfer.LINEAR))))
        .isZero();
  }

  @Test
  void theResidualIsInTheInputsUnits() {
    Image blurred = blurred(leaves(4), DISK, Transfer.SRGB, info -> info);
    Image residual = Image.blank(blurred.info());
    Restorer.of(DISK, Settings.defaults().withTransfer(Transfer.SRGB))
        .restore(blurred, Image.blank(blurred.info()), residual, Monitor.SILENT);
    assertThat(error(residual, Image.blank(blurred.info()))).isBetween(0.5, 1.5);
  }

  private static String chosen(Image blurred, Psf psf) {
    Parts parts = Parts.of(blurred.info(), psf, notice -> {});
    return Light.ofBlurred(blurred, parts, Settings.defaults()).encoding().name();
  }

  private static Image restored(Image blurred, Settings settings) {
    return Restorer.of(DISK, settings).restore(blurred).image();
  }

  private static double error(Image a, Image b) {
    float[] x = a.plane(0, 0, 0);
    float[] y = b.plane(0, 0, 0);
    return Math.sqrt(
        IntStream.range(0, x.length).mapToDouble(i -> Math.pow(x[i] - y[i], 2)).sum() / x.length);
  }

  /** Rounded to 8 bits, with noise of one level, and with no tags but those added. */
  private static Image blurred(
      Image sharp, Psf psf, Transfer transfer, UnaryOperator<ImageInfo.Builder> tags) {
    Image image =
        Image.blank(tags.apply(sharp.info().toBuilder().sampleType(SampleType.UINT8)).build());
    new Degrader(psf, Boundary.UNKNOWN, new Noise.Gaussian(1), 1, transfer)
        .degrade(sharp, image, notice -> {});
    float[] plane = image.plane(0, 0, 0);
    IntStream.range(0, plane.length).forEach(i -> plane[i] = (float) Math.rint(plane[i]));
    return image;
  }

  /** Disks of many sizes that cover each other, which have the statistics of a photograph. */
  private static Image leaves(long seed) {
    Random random = new Random(seed);
    Grid grid = new Grid(160, 160, 1);
    float[] samples = new float[grid.size()];
    Arrays.fill(samples, 128);
    for (int leaf = 0; leaf < 150; leaf++) {
      double x = random.nextDouble(160);
      double y = random.nextDouble(160);
      double radius = 4 / Math.sqrt(random.nextDouble(0.01, 1));
      float level = random.nextFloat(15, 240);
      for (int i = 0; i < samples.length; i++) {
        double across = i % 160 - x;
        double down = Math.floorDiv(i, 160) - y;
        samples[i] = across * across + down * down < radius * radius ? level : samples[i];
      }
    }
    return Image.of(grid, samples);
  }
}
