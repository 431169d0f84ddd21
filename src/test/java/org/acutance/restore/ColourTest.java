package org.acutance.restore;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.function.IntFunction;
import javax.imageio.ImageIO;
import org.acutance.imaging.Boundary;
import org.acutance.imaging.Grid;
import org.acutance.imaging.Image;
import org.acutance.imaging.ImageInfo;
import org.acutance.imaging.Noise;
import org.acutance.imaging.Psf;
import org.acutance.imaging.Psfs;
import org.acutance.imaging.Region;
import org.acutance.imaging.SampleType;
import org.acutance.io.ImageFiles;
import org.acutance.restore.internal.degrade.Degrader;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Colour pictures, of which those with plain colour are solved as one luminance. */
class ColourTest {
  private static final Grid GRID = new Grid(192, 160, 1);
  private static final Region ALL = Region.all(GRID);
  private static final Psf PSF = Psfs.disk(3);
  private static final Settings LINEAR = Settings.defaults().withTransfer(Transfer.LINEAR);
  private static final Image CAT = ImageFiles.read(Path.of("images", "cat.png"));
  private static final ImageInfo INFO =
      ImageInfo.of(GRID).toBuilder().channels(3).rgb(true).sampleType(SampleType.FLOAT32).build();
  private static final Image TRUTH =
      picture(
          channel ->
              CAT.read(
                  channel, 0, new Region(CAT.info().grid().width() - GRID.width(), 0, 0, GRID)));

  @TempDir Path folder;

  @Test
  void plainColourIsSolvedOnceAndAsWellAsApart() {
    Image jpeg = stored(blurred(TRUTH), "cat.jpg");
    Outcome shared = Outcome.of(jpeg, PSF, LINEAR);
    Outcome apart = Outcome.of(picture(channel -> jpeg.read(channel, 0, ALL)), PSF, LINEAR);
    assertThat(shared.runs()).extracting(Run::channel).containsExactly(0, 1, 2);
    assertThat(solves(shared)).isEqualTo(1);
    assertThat(solves(apart)).isEqualTo(3);
    assertThat(error(shared.image(), TRUTH))
        .isLessThan(0.8 * error(jpeg, TRUTH))
        .isLessThan(1.03 * error(apart.image(), TRUTH));
  }

  @Test
  void aGivenNoiseIsThatOfEachColour() {
    Settings given = LINEAR.withNoise(new Noise.Gaussian(2));
    assertThat(solves(Outcome.of(stored(blurred(TRUTH), "cat.jpg"), PSF, given))).isEqualTo(3);
  }

  @Test
  void colourWithDetailOfItsOwnIsRestoredApartUnlessCodingHasHalvedIt() throws IOException {
    Image vivid =
        picture(
            channel -> {
              float[] samples = TRUTH.read(channel, 0, ALL);
              for (int i = 0; i < samples.length; i++) {
                samples[i] += (channel - 1) * (i % GRID.width() / 12 % 2) * 20;
              }
              return samples;
            });
    Image whole = stored(blurred(vivid), "vivid.png");
    assertThat(solves(Outcome.of(whole, PSF, LINEAR))).isEqualTo(3);

    Path coded = folder.resolve("halved.jpg");
    ImageIO.write(ImageIO.read(folder.resolve("vivid.png").toFile()), "jpeg", coded.toFile());
    Image jpeg = ImageFiles.read(coded);
    Outcome shared = Outcome.of(jpeg, PSF, LINEAR);
    assertThat(solves(shared)).isEqualTo(1);
    assertThat(error(shared.image(), vivid)).isLessThan(0.95 * error(jpeg, vivid));
  }

  @Test
  void mergedChannelsOfUnrelatedThingsStayApartInAJpeg() {
    Random random = new Random(1);
    Image merged =
        picture(
            channel -> {
              float[] spots = new float[GRID.size()];
              for (int i = 0; i < spots.length; i++) {
                spots[i] = random.nextInt(150) == 0 ? 2500 : 20;
              }
              return spots;
            });
    assertThat(solves(Outcome.of(stored(blurred(merged), "merged.jpg"), PSF, LINEAR))).isEqualTo(3);
  }

  @Test
  void tilesOfAJpegGiveTheWholePicture() {
    Image jpeg = stored(blurred(TRUTH), "cat.jpg");
    Outcome tiled = Outcome.of(jpeg, PSF, LINEAR.withTile(64));
    assertThat(tiled.runs()).hasSizeGreaterThan(3).hasSize(3 * solves(tiled));
    assertThat(error(tiled.image(), Outcome.of(jpeg, PSF, LINEAR).image())).isLessThan(0.2);
  }

  @Test
  void theResidualOfEachColourIsWhatItsResultLeaves() {
    Image jpeg = stored(blurred(TRUTH), "cat.jpg");
    Image result = Image.blank(INFO);
    Image residual = Image.blank(INFO);
    Restorer.of(PSF, LINEAR).restore(jpeg, result, residual, Monitor.SILENT);
    Image again =
        new Degrader(PSF, Boundary.UNKNOWN, new Noise.Gaussian(0), 1).degrade(result, told -> {});
    Region inner = new Region(8, 8, 0, new Grid(GRID.width() - 16, GRID.height() - 16, 1));
    for (int channel = 0; channel < 3; channel++) {
      float[] left = jpeg.read(channel, 0, inner);
      float[] explained = again.read(channel, 0, inner);
      for (int i = 0; i < left.length; i++) {
        left[i] -= explained[i];
      }
      assertThat(residual.read(channel, 0, inner)).containsExactly(left, within(0.5f));
    }
  }

  private static Image picture(IntFunction<float[]> channels) {
    Image picture = Image.blank(INFO);
    List.of(0, 1, 2).forEach(channel -> picture.write(channel, 0, ALL, channels.apply(channel)));
    return picture;
  }

  private static Image blurred(Image sharp) {
    return new Degrader(PSF, Boundary.UNKNOWN, new Noise.Gaussian(2), 1).degrade(sharp, told -> {});
  }

  private Image stored(Image image, String name) {
    ImageFiles.write(image, folder.resolve(name), SampleType.UINT8, false);
    return ImageFiles.read(folder.resolve(name));
  }

  private static int solves(Outcome outcome) {
    return (int) outcome.runs().stream().filter(run -> run.operatorApplications() > 0).count();
  }

  /** The root mean square over all colours. */
  private static double error(Image image, Image truth) {
    double sum = 0;
    for (int channel = 0; channel < 3; channel++) {
      float[] x = image.read(channel, 0, ALL);
      float[] y = truth.read(channel, 0, ALL);
      for (int i = 0; i < x.length; i++) {
        sum += (x[i] - y[i]) * (x[i] - y[i]);
      }
    }
    return Math.sqrt(sum / (3 * GRID.size()));
  }
}
