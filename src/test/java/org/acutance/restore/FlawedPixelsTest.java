package org.acutance.restore;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import javax.imageio.ImageIO;
import org.acutance.imaging.Boundary;
import org.acutance.imaging.Grid;
import org.acutance.imaging.Image;
import org.acutance.imaging.Noise;
import org.acutance.imaging.Psf;
import org.acutance.imaging.Psfs;
import org.acutance.imaging.SampleType;
import org.acutance.imaging.internal.Centred;
import org.acutance.io.ImageFiles;
import org.acutance.restore.internal.degrade.Degrader;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** Pixels that no blur explains are counted, cost the rest nothing, and are put back if drawn. */
class FlawedPixelsTest {
  private static final Psf BLUR = Psfs.disk(3);
  private static final Noise NOISE = new Noise.Gaussian(1);
  private static final Image TRUTH = Scenes.middle(Scenes.photo());
  private static final Image CLEAN = Scenes.observe(Scenes.photo(), BLUR, NOISE);
  private static final Image TWIN = Outcome.of(CLEAN, BLUR).image();

  @ParameterizedTest
  @CsvSource({
    "DEAD_LINE, dead rows or columns (filled in)",
    "BORDER, an empty border (put back)",
    "HOT_PIXELS, 'hot spots, dead spots or cosmic rays (filled in)'",
    "SCALE_BAR, a label or a drawn shape (put back)"
  })
  void areCountedAndCostLittle(Damage.Kind kind, String description) {
    Damage damage = new Damage(CLEAN, kind, new Random(3));
    Outcome outcome = Outcome.of(damage.image(), BLUR);
    assertThat(outcome.notices()).singleElement().asString().endsWith(" in " + description);
    // Hot pixels that touch are taken for a track, and their neighbours go with them.
    int count = damage.destroyed.cardinality();
    assertThat(Integer.parseInt(outcome.told().replaceAll("\\D", "")))
        .isBetween(count, kind == Damage.Kind.HOT_PIXELS ? count + 14 : count);
    assertThat(damage.psnr(outcome.image(), TRUTH)).isGreaterThan(damage.psnr(TWIN, TRUTH) - 0.6);
  }

  @ParameterizedTest
  @EnumSource(names = {"BORDER", "SCALE_BAR"})
  void drawnPixelsComeBackExactlyFromTilesToo(Damage.Kind kind) {
    Image large =
        new Degrader(BLUR, Boundary.UNKNOWN, NOISE, 1)
            .degrade(ImageFiles.read(Path.of("images", "camera.png")), notice -> {});
    Damage damage = new Damage(large, kind, new Random(4));
    Outcome tiled =
        Outcome.of(damage.image(), BLUR, Settings.defaults().withModel(Model.WIENER).withTile(256));
    float[] before = Scenes.samples(damage.image());
    float[] after = Scenes.samples(tiled.image());
    assertThat(tiled.runs()).hasSizeGreaterThan(1);
    assertThat(damage.destroyed.stream()).allMatch(i -> after[i] == before[i]);
    assertThat(tiled.told()).containsOnlyOnce(": " + damage.destroyed.cardinality() + " in ");
  }

  @ParameterizedTest
  @CsvSource({"camera, 255", "cat, 0", "cat, 255"})
  void aBorderIsFoundThroughTheRipplesOfAJpeg(String name, int fill, @TempDir Path folder)
      throws IOException {
    Image scene = ImageFiles.read(Path.of("images", name + ".png"));
    Grid grid = new Grid(128, 128, 1);
    Image truth = Centred.crop(scene, grid);
    Image blurred = new Degrader(BLUR, Boundary.UNKNOWN, NOISE, 1).degrade(scene, notice -> {});
    Image framed = Centred.crop(blurred, grid);
    IntPredicate inside = i -> i % 128 > 30 - i / 128 / 4.0 && i / 128 < 104 + i % 128 / 4.0;
    for (int channel = 0; channel < framed.info().channels(); channel++) {
      float[] plane = framed.plane(channel, 0, 0);
      IntStream.range(0, plane.length).filter(inside.negate()).forEach(i -> plane[i] = fill);
    }
    Path png = folder.resolve("framed.png");
    File jpeg = folder.resolve("framed.jpg").toFile();
    ImageFiles.write(framed, png, SampleType.UINT8, false);
    assertThat(ImageIO.write(ImageIO.read(png.toFile()), "jpg", jpeg)).isTrue();
    Image input = ImageFiles.read(jpeg.toPath());

    Outcome outcome = Outcome.of(input, BLUR);
    assertThat(outcome.told()).contains("an empty border");
    assertThat(Outcome.psnr(outcome.image(), truth, inside))
        .isGreaterThan(Outcome.psnr(input, truth, inside));
  }

  @Test
  void thePublishedModelBelievesEveryPixel() {
    Image flawed = new Damage(CLEAN, Damage.Kind.BORDER, new Random(5)).image();
    assertThat(Outcome.of(flawed, BLUR, Settings.defaults().withModel(Model.L0L2)).notices())
        .isEmpty();
  }

  @Test
  void theResidualShowsFlawsThatAreNoSharperThanAShakenPoint() {
    Psf shake = Scenes.shake();
    Image clean = Scenes.observe(Scenes.photo(), shake, NOISE);
    Damage damage = new Damage(clean, Damage.Kind.COSMIC_RAYS, new Random(6));
    assertThat(damage.psnr(Outcome.of(damage.image(), shake).image(), TRUTH))
        .isGreaterThan(damage.psnr(Outcome.of(clean, shake).image(), TRUTH) - 1);
  }

  @Test
  void starsAreNeverTaken() {
    Random random = new Random(7);
    Image sky = Scenes.drawn((x, y) -> random.nextInt(300) == 0 ? random.nextInt(300, 4000) : 0);
    for (Psf psf :
        new Psf[] {Psfs.gaussian(0.6), Psfs.disk(2), Psfs.motion(7, 0), Scenes.shake()}) {
      assertThat(Outcome.of(Scenes.observe(sky, psf, new Noise.Photon(1, 0)), psf).told())
          .doesNotContain("left out");
    }
  }

  @Test
  void clippedBlacksAreLeftOutButTrueOnesAreNot() {
    Psf psf = Psfs.disk(5);
    double black = Scenes.stream(CLEAN).sorted().skip(128 * 128 / 4).findFirst().orElseThrow() + 25;
    DoubleUnaryOperator clip = level -> Math.max(0, level - black);
    Image truth = Scenes.map(TRUTH, clip);
    Image observed = Scenes.map(Scenes.observe(Scenes.photo(), psf, NOISE), clip);
    Outcome outcome = Outcome.of(observed, psf);
    assertThat(outcome.told()).contains("clipped blacks");
    assertThat(Scenes.psnr(outcome.image(), truth)).isGreaterThan(Scenes.psnr(observed, truth) + 4);
    assertThat(Scenes.stream(outcome.image()).min()).hasValue(0);

    for (Psf blur : new Psf[] {psf, Psfs.gaussian(2), Psfs.motion(11, 20)}) {
      Image dark = Scenes.observe(Scenes.map(Scenes.photo(), clip), blur, new Noise.Gaussian(0.3));
      Image stored = Scenes.map(dark, level -> Math.max(0, Math.rint(level)));
      assertThat(Outcome.of(stored, blur).told()).doesNotContain("clipped blacks");
    }
  }

  @Test
  void aVeryBrightStarDoesNotSpoilTheField() {
    Psf psf = Psfs.gaussian(1.3);
    Image field = Scenes.map(Scenes.points(), level -> level > 70 ? 10 * level : level);
    float[] samples = Scenes.samples(field);
    Image plain = Outcome.of(Scenes.observe(field, psf, new Noise.Photon(1, 0)), psf).image();
    samples[80 * 160 + 80] = 1e7f;
    Image dazzled = Image.of(field.info().grid(), samples);
    Image observed = Scenes.observe(dazzled, psf, new Noise.Photon(1, 0));
    Outcome outcome = Outcome.of(observed, psf);
    Image truth = Scenes.middle(dazzled);
    IntPredicate far = i -> Math.hypot(i % 128 - 64, i / 128 - 64) > 12;
    assertThat(outcome.told()).contains("restored apart");
    assertThat(Outcome.psnr(outcome.image(), truth, far))
        .isGreaterThan(Outcome.psnr(plain, truth, far) - 1);
    assertThat(Scenes.mean(outcome.image()))
        .isCloseTo(Scenes.mean(truth), within(0.01 * Scenes.mean(truth)));
    assertThat(Scenes.samples(outcome.image())[64 * 128 + 64])
        .isGreaterThan(Scenes.samples(observed)[64 * 128 + 64]);
  }

  @Test
  void aStackLosesNothingToADroppedSliceAndAWedge() {
    Grid grid = new Grid(40, 40, 14);
    float[] scene = new float[grid.size()];
    for (int i = 0; i < scene.length; i++) {
      double wave = Math.sin(i % 40 / 2.5 + i / 1600 / 2.0) * Math.cos(i / 40 % 40 / 3.0);
      scene[i] = wave > 0.3 ? 250 : 100;
    }
    Image truth = Image.of(grid, scene);
    Psf psf = Psfs.gaussian(1.3, 1.3, 1.3);
    Image clean =
        new Degrader(psf, Boundary.UNKNOWN, new Noise.Gaussian(3), 1).degrade(truth, notice -> {});
    float[] samples = Scenes.samples(clean);
    for (int row = 0; row < 40 * 14; row++) {
      Arrays.fill(samples, 40 * row, 40 * row + (row / 40 == 6 ? 40 : row / 40), 0);
    }
    Outcome outcome = Outcome.of(Image.of(grid, samples.clone()), psf);
    IntPredicate sound = i -> samples[i] != 0;
    assertThat(outcome.told()).contains("1600 in dropped slices", "in an empty border");
    assertThat(Outcome.psnr(outcome.image(), truth, sound))
        .isGreaterThan(Outcome.psnr(Outcome.of(clean, psf).image(), truth, sound) - 1);
  }
}
