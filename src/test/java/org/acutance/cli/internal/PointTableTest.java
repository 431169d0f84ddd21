package org.acutance.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.acutance.imaging.Calibration;
import org.acutance.imaging.Grid;
import org.acutance.imaging.Image;
import org.acutance.imaging.ImageInfo;
import org.acutance.imaging.Noise;
import org.acutance.imaging.Region;
import org.acutance.io.ImageFiles;
import org.acutance.restore.Stars;
import org.acutance.restore.Stars.Star;
import org.apache.commons.csv.CSVRecord;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PointTableTest {
  private static final String SPARSE = " --model sparse --points @points.csv -o @out.tif";
  private static final Noise NOISE = new Noise.Gaussian(3);

  private Workbench bench;

  @BeforeEach
  void setUp(@TempDir Path folder) {
    bench = new Workbench(folder);
  }

  @Test
  void rowsNameTheirChannelAndFrameAndHaveCalibratedPositions() throws IOException {
    Grid grid = new Grid(32, 32, 14);
    Calibration voxel = new Calibration(0.1, 0.1, 0.25, "micron");
    Image movie =
        Image.blank(
            ImageInfo.of(grid).toBuilder().channels(2).frames(2).calibration(voxel).build());
    for (int part = 0; part < 4; part++) {
      Stars one = new Stars(grid, 1.2, List.of(new Star(10.3 + part, 17.8, 6.4, 50_000)));
      float[] samples = one.observe(NOISE, part).read(0, 0, Region.all(grid));
      movie.write(part % 2, part / 2, Region.all(grid), samples);
    }
    ImageFiles.write(movie, bench.path("movie.tif"));
    bench.run("deblur @movie.tif --gaussian 1.2,1.2,1.8" + SPARSE).succeeded();
    assertThat(Files.readAllLines(bench.path("points.csv")).get(0))
        .isEqualTo(
            "x,y,z,flux,background,x_error,y_error,z_error,flux_error,background_error,"
                + "channel,frame,x_um,y_um,z_um");
    assertThat(bench.csv("points.csv")).hasSize(4);
    for (CSVRecord row : bench.csv("points.csv")) {
      double x = 10.3 + number(row, "channel") + 2 * number(row, "frame");
      assertThat(number(row, "x")).isCloseTo(x, within(0.02));
      assertThat(number(row, "x_um")).isCloseTo(0.1 * x, within(0.002));
      assertThat(number(row, "z_um")).isCloseTo(1.6, within(0.01));
      assertThat(number(row, "flux")).isCloseTo(50_000, within(300.0));
    }
  }

  @Test
  void emptySkyGivesAHeaderAlone() throws IOException {
    write(0);
    bench.run("deblur @sky.tif --gaussian 1.3" + SPARSE).succeeded();
    assertThat(Files.readAllLines(bench.path("points.csv")))
        .singleElement()
        .asString()
        .startsWith("x,y,flux,");
  }

  @Test
  void anotherModelOrAnOldTableStopsTheRun() throws IOException {
    write(1);
    bench
        .run("deblur @sky.tif --gaussian 1.3 --points @points.csv -o @out.tif")
        .failed(2, "--model sparse");
    Files.writeString(bench.path("points.csv"), "mine");
    assertThat(bench.run("deblur @sky.tif --gaussian 1.3" + SPARSE).err()).contains("points.csv");
    assertThat(bench.path("points.csv")).hasContent("mine");
    assertThat(bench.path("out.tif")).doesNotExist();
  }

  @Test
  void solversAreComparedOnOneProblem() throws IOException {
    write(50);
    bench
        .run(
            "compare @sky.tif --gaussian 1.3 --model sparse --solver gcnm,pgm,zerofpr --tol 1e-7"
                + " --warm-up 0 -o @c")
        .succeeded();
    List<CSVRecord> rows = bench.csv("c/table.csv");
    double first = number(bench.csv("c/gcnm-trace.csv").get(0), "residual");
    for (CSVRecord other : rows.subList(1, 3)) {
      CSVRecord start = bench.csv("c/" + other.get("solver") + "-trace.csv").get(0);
      assertThat(number(start, "residual")).isCloseTo(first, within(0.2 * first));
      assertThat(number(other, "objective"))
          .isCloseTo(number(rows.get(0), "objective"), within(1e-6));
      assertThat(number(other, "iterations")).isGreaterThan(number(rows.get(0), "iterations"));
    }
    assertThat(bench.path("c/plot.png")).isNotEmptyFile();
  }

  private void write(int count) {
    Stars stars = Stars.scattered(new Grid(64, 64, 1), 1.3, count, 2000, 1);
    ImageFiles.write(stars.observe(NOISE, 1), bench.path("sky.tif"));
  }

  private static double number(CSVRecord row, String column) {
    return Double.parseDouble(row.get(column));
  }
}
