package org.acutance.restore;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.ToDoubleBiFunction;
import org.acutance.SharedData;
import org.acutance.imaging.Boundary;
import org.acutance.imaging.Grid;
import org.acutance.imaging.Image;
import org.acutance.imaging.Noise;
import org.acutance.imaging.Psf;
import org.acutance.imaging.Psfs;
import org.acutance.io.ImageFiles;
import org.acutance.linalg.Threads;
import org.acutance.restore.Stars.Star;
import org.acutance.restore.internal.degrade.Degrader;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What the sparse model promises of its points. */
class PointsTest {
  private static final Settings SPARSE = Settings.defaults().withModel(Model.SPARSE);
  private static final Noise CAMERA = new Noise.Photon(2, 100);

  @ParameterizedTest
  @CsvSource({"sparse, 0.98, 0.08", "crowded, 0.94, 0.15"})
  void referenceCasesReachTheirFloors(String name, double jaccard, double error)
      throws IOException {
    Path folder = SharedData.path("cases/points/" + name);
    Image observed = ImageFiles.read(folder.resolve("observed.tif"));
    List<Star> truth =
        Files.readAllLines(folder.resolve("points.csv")).stream()
            .skip(1)
            .map(line -> line.split(","))
            .map(xy -> new Star(Double.parseDouble(xy[0]), Double.parseDouble(xy[1]), 0, 1))
            .toList();
    Stars stars = new Stars(observed.info().grid(), 1, truth);
    Psf psf = Psfs.measured(ImageFiles.read(folder.resolve("psf.tif")));
    List<Point> points = Restorer.of(psf, SPARSE).restore(observed).points();
    assertThat(stars.jaccard(points)).isGreaterThanOrEqualTo(jaccard);
    assertThat(rms(stars, points, Star::distance)).isLessThanOrEqualTo(error);
  }

  @ParameterizedTest
  @CsvSource({"160, 1, 400, 0.94, 0.15", "64, 24, 150, 0.97, 0.17"})
  void crowdsAreResolved(int side, int depth, int count, double jaccard, double error) {
    Stars stars = Stars.scattered(new Grid(side, side, depth), 1.3, count, 3000, 71);
    List<Point> points = find(stars, CAMERA, SPARSE);
    assertThat(stars.jaccard(points)).isGreaterThanOrEqualTo(jaccard);
    assertThat(rms(stars, points, Star::distance)).isLessThanOrEqualTo(error);
  }

  @ParameterizedTest
  @CsvSource({
    "320, 1, 1.3, 500, true",
    "320, 1, 1.3, 100000, true",
    "320, 1, 0.9, 1500, true",
    "320, 1, 2, 1500, false",
    "192, 16, 1.3, 3000, true"
  })
  void statedErrorsAreTheTrueOnes(int side, int depth, double sigma, double flux, boolean photon) {
    Stars stars = Stars.apart(new Grid(side, side, depth), sigma, 18, flux, 72);
    List<Point> points = find(stars, photon ? CAMERA : new Noise.Gaussian(8), SPARSE);
    assertThat(stars.jaccard(points)).isGreaterThan(0.98);
    List<ToDoubleBiFunction<Star, Point>> scores = new ArrayList<>();
    scores.add((star, point) -> (point.x() - star.x()) / point.xError());
    scores.add((star, point) -> (point.y() - star.y()) / point.yError());
    scores.add((star, point) -> (point.flux() - star.flux()) / point.fluxError());
    scores.add(
        (star, point) ->
            (point.background() - stars.sky(star.x(), star.y())) / point.backgroundError());
    if (depth > 1) {
      scores.add((star, point) -> (point.z() - star.z()) / point.zError());
    }
    assertThat(scores.stream().map(score -> rms(stars, points, score)).toList())
        .allSatisfy(ratio -> assertThat(ratio).isBetween(0.7, 1.3));
  }

  @Test
  void noiseGivesUnderOnePointAMegapixel() {
    Stars none = new Stars(new Grid(1000, 1000, 1), 1.3, List.of());
    int found =
        find(none, CAMERA, SPARSE).size()
            + find(none, new Noise.Gaussian(8), SPARSE).size()
            + find(new Stars(new Grid(200, 200, 25), 1.3, List.of()), CAMERA, SPARSE).size();
    assertThat(found).isLessThan(3);
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.8, 1})
  void brightPointsOfANarrowPsfGetNoFalseNeighbours(double sigma) {
    Stars stars = Stars.apart(new Grid(128, 128, 1), sigma, 16, 1e6, 73);
    assertThat(stars.jaccard(find(stars, CAMERA, SPARSE))).isEqualTo(1);
  }

  @Test
  void pictureWithoutNoiseGivesItsPointsAlone() {
    Stars stars = Stars.apart(new Grid(128, 128, 1), 1.6, 20, 2000, 74);
    List<Point> points = find(stars, new Noise.Gaussian(0), SPARSE);
    assertThat(stars.jaccard(points)).isEqualTo(1);
    assertThat(rms(stars, points, Star::distance)).isLessThan(1e-3);
  }

  @Test
  void outputShowsThePointsOfTheTable() {
    Stars stars = Stars.apart(new Grid(64, 64, 1), 1.3, 16, 50_000, 75);
    Restoration result = Restorer.of(stars.psf(), SPARSE).restore(stars.observe(CAMERA, 1));
    float[] pixels = result.image().plane(0, 0, 0);
    assertThat(result.points()).hasSize(9);
    for (Point point : result.points()) {
      double flux = 0;
      double moment = 0;
      for (int corner = 0; corner < 4; corner++) {
        int x = (int) point.x() + corner % 2;
        double light = pixels[((int) point.y() + corner / 2) * 64 + x] - point.background();
        flux += light;
        moment += light * x;
      }
      assertThat(flux / point.flux()).isCloseTo(1, within(1e-3));
      assertThat(moment / flux).isCloseTo(point.x(), within(2 * point.xError() + 1e-3));
    }
  }

  /** Every line between two rows or two columns has a point on it, so every seam does. */
  @ParameterizedTest
  @CsvSource({"UNKNOWN, 1", "PERIODIC, 1", "UNKNOWN, 12"})
  void tilesNeitherLoseNorDoubleAPoint(Boundary boundary, int depth) {
    List<Star> all = new ArrayList<>();
    Random random = new Random(76);
    for (int column = 1; column < 16; column++) {
      for (int row = 1; row < 16; row++) {
        double x = 8 * column + Math.abs(row - 8) - 4.5 + 0.02 * random.nextGaussian();
        double y = 8 * row + Math.abs(column - 8) - 4.5 + 0.02 * random.nextGaussian();
        all.add(new Star(x, y, (depth - 1) / 2.0, 8000));
      }
    }
    Stars stars = new Stars(new Grid(128, 128, depth), 1.1, all);
    Restoration tiled =
        Restorer.of(stars.psf(), SPARSE.withBoundary(boundary).withTile(48))
            .restore(stars.observe(CAMERA, 1));
    assertThat(tiled.runs()).hasSizeGreaterThan(3);
    // The sky is not periodic, so its step at the frame's edge may be taken for faint points.
    assertThat(stars.jaccard(tiled.points().stream().filter(p -> p.flux() > 2000).toList()))
        .isEqualTo(1);
  }

  @Test
  void pointsDoNotDependOnTheThreads() {
    Stars stars = Stars.scattered(new Grid(128, 128, 1), 1.3, 150, 2000, 77);
    Settings tiled = SPARSE.withTile(64);
    assertThat(Threads.limit(1, () -> find(stars, CAMERA, tiled)))
        .isNotEmpty()
        .isEqualTo(Threads.limit(3, () -> find(stars, CAMERA, tiled)));
  }

  @Test
  void onlyAPictureThatIsNotPointsIsSentToAdaptive() {
    Stars stars = Stars.scattered(new Grid(128, 128, 1), 1.3, 250, 2000, 78);
    Image photo =
        new Degrader(stars.psf(), Boundary.UNKNOWN, new Noise.Gaussian(3), 1)
            .degrade(Scenes.photo(), notice -> {});
    assertThat(notices(photo, stars.psf())).anyMatch(notice -> notice.contains("adaptive"));
    Image crowd = stars.observe(CAMERA, 1);
    assertThat(notices(crowd, stars.psf())).noneMatch(notice -> notice.contains("PSF"));
    assertThat(notices(crowd, Psfs.gaussian(1.15))).anyMatch(notice -> notice.contains("PSF"));
  }

  private static List<String> notices(Image image, Psf psf) {
    List<String> notices = new ArrayList<>();
    Monitor monitor =
        new Monitor() {
          @Override
          public void notice(String message) {
            notices.add(message);
          }
        };
    Restorer.of(psf, SPARSE).restore(image, Image.blank(image.info()), null, monitor);
    return notices;
  }

  private static List<Point> find(Stars stars, Noise noise, Settings settings) {
    return Restorer.of(stars.psf(), settings).restore(stars.observe(noise, 1)).points();
  }

  /** Over the points that have a star within a pixel. */
  private static double rms(Stars stars, List<Point> points, ToDoubleBiFunction<Star, Point> of) {
    return Math.sqrt(
        points.stream()
            .filter(point -> stars.nearest(point).distance(point) < 1)
            .mapToDouble(point -> Math.pow(of.applyAsDouble(stars.nearest(point), point), 2))
            .average()
            .orElseThrow());
  }
}
