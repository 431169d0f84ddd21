package org.acutance.imaging;

import static org.acutance.imaging.PsfChecks.PLANE;
import static org.acutance.imaging.PsfChecks.STACK;
import static org.acutance.imaging.PsfChecks.bell;
import static org.acutance.imaging.PsfChecks.kernel;
import static org.acutance.imaging.PsfChecks.picture;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.acutance.imaging.internal.Volume;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Where a measured PSF has its origin, and what is said about it. */
class PsfPlacementTest {
  @Property(seed = "1", tries = 120)
  void cornerOriginIsCentred(
      @ForAll @IntRange(min = 5, max = 24) int width,
      @ForAll @IntRange(min = 5, max = 24) int height,
      @ForAll @IntRange(min = 1, max = 9) int depth,
      @ForAll @IntRange(max = 3) int shape,
      @ForAll boolean alongZ) {
    double radius = (Math.min(width, height) - 1) / 2.0;
    PsfGrids.Field flat =
        switch (shape) {
          case 0 -> (x, y, z) -> bell(Math.hypot(x, y), radius / 2);
          case 1 -> (x, y, z) -> Math.max(0, Math.min(1, radius + 0.5 - Math.hypot(x, y)));
          case 2 -> (x, y, z) -> x == -y && Math.abs(x) < radius ? 1 : 0;
          default -> (x, y, z) -> x == 0 && y == 0 ? 1 : 0;
        };
    Image psf =
        picture(
            ImageInfo.of(new Grid(width, height, depth)),
            (x, y, z) -> flat.at(x, y, 0) * bell(z, 1.5));
    List<String> notices = new ArrayList<>();
    Volume centred = kernel(Psfs.measured(toCorner(psf, alongZ)), STACK, notices);
    assertThat(centred.values()).isEqualTo(kernel(Psfs.measured(psf), STACK, notices).values());
    assertThat(notices).filteredOn(text -> text.contains("corner")).hasSize(1);
  }

  @Property(seed = "2", tries = 200)
  void shakeIsLeftAloneAndFoundInTheCorner(@ForAll long seed) {
    Image psf = shake(new Random(seed));
    List<String> notices = new ArrayList<>();
    Volume kernel = kernel(Psfs.measured(psf), PLANE, notices);
    assertThat(notices).isEmpty();
    assertThat(kernel(Psfs.measured(toCorner(psf, false)), PLANE).values())
        .isEqualTo(kernel.values());
  }

  @Test
  void kernelsThatAreBrightAtTheirRimAreLeftAlone() {
    List<String> notices = new ArrayList<>();
    for (int side = 4; side < 24; side++) {
      int rim = side / 2;
      for (PsfGrids.Field field :
          List.<PsfGrids.Field>of(
              (x, y, z) -> 1,
              (x, y, z) -> x == y ? 1 : 0,
              (x, y, z) -> bell(Math.hypot(x, y) - rim, 0.8),
              (x, y, z) -> y == 0 && Math.abs(x) == rim ? 1 : 0)) {
        Image psf = picture(ImageInfo.of(new Grid(side | 1, side | 1, 1)), field);
        kernel(Psfs.measured(psf), PLANE, notices);
      }
    }
    assertThat(notices).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(ints = {-5, -3, -2, -1, 0, 1, 2, 3})
  void peakSlicesOffCentreIsNamed(int offset) {
    Image psf =
        picture(
            ImageInfo.of(new Grid(21, 21, 41)),
            (x, y, z) -> bell(Math.hypot(x, y), 2) * bell(z - offset, 5));
    List<String> notices = new ArrayList<>();
    kernel(Psfs.measured(psf), STACK, notices);
    kernel(Psfs.bead(psf), STACK, notices);
    assertThat(notices)
        .hasSize(Math.abs(offset) > 1 ? 1 : 0)
        .allMatch(
            text ->
                text.contains(Math.abs(offset) + " slices off centre")
                    && text.contains("--clean-bead"));
  }

  @Test
  void roundSpotThatStillCoversTheOriginIsOffCentre() {
    Image psf =
        picture(ImageInfo.of(new Grid(31, 31, 1)), (x, y, z) -> bell(Math.hypot(x, y + 3), 2.5));
    List<String> notices = new ArrayList<>();
    kernel(Psfs.measured(psf), PLANE, notices);
    assertThat(notices).singleElement().asString().contains("3 pixels off centre");
  }

  /** A hand's path with changing speed, centred on its mean. */
  private static Image shake(Random random) {
    double[][] path = new double[60][2];
    double angle = 7 * random.nextDouble();
    double speed = 0.25;
    double[] mean = new double[2];
    for (int i = 1; i < path.length; i++) {
      angle += 0.25 * random.nextGaussian();
      speed = Math.max(0.08, Math.min(0.4, speed + 0.04 * random.nextGaussian()));
      path[i] =
          new double[] {
            path[i - 1][0] + speed * Math.cos(angle), path[i - 1][1] + speed * Math.sin(angle)
          };
      mean[0] += path[i][0] / path.length;
      mean[1] += path[i][1] / path.length;
    }
    int side = 35 + random.nextInt(2);
    return picture(
        ImageInfo.of(new Grid(side, side, 1)),
        (x, y, z) -> {
          double light = 0;
          for (double[] point : path) {
            light += bell(Math.hypot(x + mean[0] - point[0], y + mean[1] - point[1]), 0.7);
          }
          return light;
        });
  }

  /** What numpy's ifftshift does. */
  private static Image toCorner(Image psf, boolean alongZ) {
    Grid grid = psf.info().grid();
    float[] from = psf.read(0, 0, Region.all(grid));
    float[] to = new float[from.length];
    for (int i = 0; i < to.length; i++) {
      int x = (i % grid.width() + grid.width() / 2) % grid.width();
      int y = (i / grid.width() + grid.height() / 2) % grid.height();
      int z = (i / grid.width() / grid.height() + (alongZ ? grid.depth() / 2 : 0)) % grid.depth();
      to[i] = from[grid.index(x, y, z)];
    }
    return Image.of(grid, to);
  }
}
