package org.acutance.restore;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CancellationException;
import org.acutance.SharedData;
import org.acutance.imaging.Grid;
import org.acutance.imaging.Image;
import org.acutance.imaging.ImageInfo;
import org.acutance.imaging.ImageSource;
import org.acutance.imaging.Noise;
import org.acutance.imaging.Psf;
import org.acutance.imaging.Psfs;
import org.acutance.imaging.Region;
import org.acutance.io.ImageFiles;
import org.acutance.linalg.Threads;
import org.acutance.restore.BlurEstimate.Lens;
import org.acutance.restore.BlurEstimate.Shape;
import org.junit.jupiter.api.Test;

class BlurEstimateTest implements Monitor {
  private static final Noise NOISE = new Noise.Gaussian(1);
  private static final Lens LENS =
      (na, waves) -> Psfs.aberrated(Psfs.widefield(na, 520, 1.515), waves);

  private final List<String> notices = new ArrayList<>();

  @Override
  public void notice(String message) {
    notices.add(message);
  }

  @Test
  void findsEachFamilyWithinATenth() {
    assertThat(numbers(estimate(photo(Psfs.disk(3.2))), "--disk")[0])
        .isCloseTo(3.2, withinPercentage(10));
    assertThat(numbers(estimate(photo(Psfs.gaussian(1.7))), "--gaussian")[0])
        .isCloseTo(1.7, withinPercentage(10));
    double[] streak = numbers(estimate(photo(Psfs.motion(12, 115))), "--motion");
    assertThat(streak[0]).isCloseTo(12, withinPercentage(10));
    assertThat(streak[1]).isCloseTo(115, within(3.0));
    assertThat(notices).isEmpty();
  }

  @Test
  void undoesAShakeInTheSameWayOnAnyThreads() {
    Image shaken = photo(Scenes.shake());
    BlurEstimate blur = Threads.limit(3, () -> estimate(shaken));
    assertThat(blur.toString()).startsWith("a free shape");
    assertThat(blur.isDoubtful()).isFalse();
    Image truth = Scenes.middle(Scenes.photo());
    assertThat(alignedPsnr(restored(shaken, blur), truth))
        .isGreaterThan(alignedPsnr(shaken, truth) + 6);
    assertThat(kernel(Threads.limit(1, () -> estimate(shaken)))).isEqualTo(kernel(blur));
  }

  @Test
  void findsNoBlurInWhatIsSharpFlatOrNoise() {
    Random random = new Random(1);
    List<Image> images =
        List.of(
            Scenes.photo(),
            Scenes.text(),
            Scenes.points(),
            Scenes.drawn((x, y) -> ((int) x / 16 + (int) y / 16) % 2 * 200 + random.nextGaussian()),
            Scenes.drawn((x, y) -> 0),
            Scenes.drawn((x, y) -> 90),
            Scenes.drawn((x, y) -> Double.NaN),
            Scenes.drawn((x, y) -> 90 + 20 * random.nextGaussian()),
            Image.of(new Grid(3, 2, 1), new float[] {1, 5, 2, 7, 3, 9}));
    for (int i = 0; i < images.size(); i++) {
      BlurEstimate blur = estimate(images.get(i));
      assertThat(blur.psf()).as("image %d has %s", i, blur).isEmpty();
    }
    assertThat(notices).hasSameSizeAs(images).allMatch(line -> line.endsWith("left as it is"));
  }

  @Test
  void theWrongShapeIsNotForcedOnAPicture() {
    Image streaked = photo(Psfs.motion(12, 115));
    assertThat(BlurEstimate.of(streaked, Shape.DISK, Transfer.AUTO, this).psf()).isEmpty();
    assertThat(notices).singleElement().asString().contains("that shape");
  }

  @Test
  void aGaussianForAShakeIsDoubtedAndDoesNoHarm() {
    Image shaken = ImageFiles.read(Path.of("images/camera-shaken.jpg"));
    BlurEstimate blur = BlurEstimate.of(shaken, Shape.GAUSSIAN, Transfer.SRGB, this);
    assertThat(blur.isDoubtful()).as(blur.toString()).isTrue();
    assertThat(blur.flags()).isEmpty();
    assertThat(notices).singleElement().asString().contains("only a part");
    Image truth = ImageFiles.read(Path.of("images/camera.png"));
    assertThat(Scenes.psnr(restored(shaken, blur), truth))
        .isGreaterThan(Scenes.psnr(shaken, truth) - 0.05);
  }

  @Test
  void oneEstimateServesAllChannelsAndFramesThoughTheFirstAreEmpty() {
    Image blurred = photo(Psfs.disk(3));
    ImageInfo info = blurred.info().toBuilder().channels(2).frames(3).build();
    Image series = Image.blank(info);
    series.write(1, 2, Region.all(info.grid()), Scenes.samples(blurred));
    BlurEstimate blur = BlurEstimate.of(series, Shape.DISK, Transfer.AUTO, this);
    assertThat(numbers(blur, "--disk")[0]).isCloseTo(3, withinPercentage(10));
  }

  @Test
  void readsABoundedPartOfAHugePicture() {
    Image blurred = photo(Psfs.disk(3));
    Grid tile = blurred.info().grid();
    float[] pixels = Scenes.samples(blurred);
    long[] read = {0};
    ImageSource huge =
        new ImageSource() {
          @Override
          public ImageInfo info() {
            return ImageInfo.of(new Grid(40_000, 30_000, 1));
          }

          @Override
          public float[] read(int channel, int frame, Region region) {
            float[] samples = new float[region.grid().size()];
            read[0] += samples.length;
            for (int i = 0; i < samples.length; i++) {
              int x = mirrored(region.x() + i % region.grid().width(), tile.width());
              int y = mirrored(region.y() + i / region.grid().width(), tile.height());
              samples[i] = pixels[tile.index(x, y, 0)];
            }
            return samples;
          }
        };
    BlurEstimate.of(huge, Shape.GAUSSIAN, Transfer.AUTO, this);
    assertThat(read[0]).isBetween(1L, 4_000_000L);
  }

  @Test
  void canBeCancelled() {
    Monitor impatient =
        new Monitor() {
          @Override
          public boolean isCancelled() {
            return true;
          }
        };
    assertThatThrownBy(() -> BlurEstimate.of(Scenes.photo(), Shape.AUTO, Transfer.AUTO, impatient))
        .isInstanceOf(CancellationException.class);
  }

  @Test
  void fitsAnUnderfilledApertureAndTheSignOfAnAberration() {
    for (double waves : new double[] {-1.2, 1.2}) {
      Image stack = Stacks.observe(Stacks.puncta(), LENS.psf(1.1, waves), 1);
      String[] flags = BlurEstimate.ofOptics(stack, 1.3, LENS, this).flags().split(" ");
      assertThat(flags).hasSize(4).startsWith("--effective-na");
      assertThat(Double.parseDouble(flags[1])).isCloseTo(1.1, withinPercentage(10));
      // So shallow a stack shows only a part of it.
      assertThat(Double.parseDouble(flags[3]) / waves).isBetween(0.2, 1.1);
    }
  }

  @Test
  void keepsOpticsThatAreRight() {
    Image stack = Stacks.observe(Stacks.puncta(), Stacks.WIDEFIELD, 1);
    assertThat(BlurEstimate.ofOptics(stack, 1.3, LENS, this)).hasToString("the optics as given");
    assertThat(notices).isEmpty();
  }

  @Test
  void realCameraShakeReachesItsFloor() {
    double sum = 0;
    for (String name :
        List.of("1-shake1", "1-shake2", "1-shake4", "2-shake1", "2-shake2", "2-shake4")) {
      Path folder = SharedData.path("cases/shake/scene" + name);
      Image shaken = ImageFiles.read(folder.resolve("observed.tif"));
      Image truth = ImageFiles.read(folder.resolve("truth.tif"));
      sum += alignedPsnr(restored(shaken, estimate(shaken)), truth);
    }
    assertThat(sum / 6).isGreaterThanOrEqualTo(31.4);
  }

  private BlurEstimate estimate(Image image) {
    return BlurEstimate.of(image, Shape.AUTO, Transfer.AUTO, this);
  }

  private static Image photo(Psf psf) {
    return Scenes.observe(Scenes.photo(), psf, NOISE);
  }

  private static Image restored(Image image, BlurEstimate blur) {
    return Outcome.of(image, blur.psf().orElseThrow(), blur.adapt(Settings.defaults())).image();
  }

  private static float[] kernel(BlurEstimate blur) {
    return Scenes.samples(blur.psf().orElseThrow().sample(Scenes.photo().info(), 0, line -> {}));
  }

  private static double[] numbers(BlurEstimate blur, String flag) {
    assertThat(blur.flags()).as(blur.toString()).startsWith(flag + " ");
    return Arrays.stream(blur.flags().split(" ")[1].split(","))
        .mapToDouble(Double::parseDouble)
        .toArray();
  }

  private static int mirrored(int at, int side) {
    return Math.min(at % (2 * side), 2 * side - 1 - at % (2 * side));
  }

  /** A picture does not show where its blur is centred, so the best shift counts. */
  private static double alignedPsnr(Image image, Image truth) {
    double[] best = {0, 0, Double.POSITIVE_INFINITY};
    for (double step : new double[] {1, 0.25}) {
      double[] from = best;
      for (int i = 0; i < 11 * 11; i++) {
        int across = i % 11 - 5;
        int down = i / 11 - 5;
        double x = from[0] + step * across;
        double y = from[1] + step * down;
        double error = meanSquare(image, truth, x, y);
        best = error < best[2] ? new double[] {x, y, error} : best;
      }
    }
    return 10 * Math.log10(255 * 255 / best[2]);
  }

  private static double meanSquare(Image image, Image truth, double shiftX, double shiftY) {
    int border = 15;
    Grid grid = truth.info().grid();
    float[] seen = image.plane(0, 0, 0);
    float[] sharp = truth.plane(0, 0, 0);
    double right = shiftX - Math.floor(shiftX);
    double down = shiftY - Math.floor(shiftY);
    double sum = 0;
    for (int y = border; y < grid.height() - border; y++) {
      for (int x = border; x < grid.width() - border; x++) {
        int i = grid.index(x + (int) Math.floor(shiftX), y + (int) Math.floor(shiftY), 0);
        int below = i + grid.width();
        double upper = (1 - right) * seen[i] + right * seen[i + 1];
        double lower = (1 - right) * seen[below] + right * seen[below + 1];
        double error = (1 - down) * upper + down * lower - sharp[grid.index(x, y, 0)];
        sum += error * error;
      }
    }
    return sum / (grid.width() - 2 * border) / (grid.height() - 2 * border);
  }
}
