package org.acutance.imagej;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import ij.ImagePlus;
import ij.ImageStack;
import ij.WindowManager;
import ij.gui.OvalRoi;
import ij.gui.Overlay;
import ij.gui.Roi;
import ij.macro.Interpreter;
import ij.measure.ResultsTable;
import ij.process.FloatPolygon;
import java.util.List;
import org.acutance.imaging.Grid;
import org.acutance.imaging.Noise;
import org.acutance.restore.Stars;
import org.acutance.restore.Stars.Star;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

class FoundPointsTest {
  private static final String POINTS = "sigma=1.3 model=sparse points";
  private static final Grid GRID = new Grid(120, 100, 1);

  private final ResultsTable table = ResultsTable.getResultsTable();

  @AfterEach
  void closeAll() {
    while (Interpreter.getLastBatchModeImage() != null) {
      Interpreter.removeBatchModeImage(Interpreter.getLastBatchModeImage());
    }
    WindowManager.setTempCurrentImage(null);
    table.reset();
  }

  @Test
  void eachPointIsListedAndMarkedOnItsOwnPlane() {
    ImageStack stack = new ImageStack(GRID.width(), GRID.height());
    for (int plane = 0; plane < 4; plane++) {
      stack.addSlice(null, pixels(new Star(20.3 + 10 * plane, 40.6, 0, 20_000)));
    }
    ImagePlus source = new ImagePlus("beads", stack);
    source.setDimensions(2, 1, 2);
    source.setOpenAsHyperStack(true);
    source.getCalibration().setUnit("nm");
    source.getCalibration().pixelWidth = 100;
    source.getCalibration().pixelHeight = 100;
    Overlay overlay = LauncherTest.run("Deblur", source, POINTS + " table").getOverlay();
    assertThat(table.size()).isEqualTo(4);
    assertThat(overlay.size()).isEqualTo(4);
    for (int row = 0; row < 4; row++) {
      int channel = (int) table.getValue("channel", row);
      int frame = (int) table.getValue("frame", row);
      double x = 20.3 + 10 * (channel + 2 * frame);
      assertThat(table.getValue("x", row)).isCloseTo(x, within(0.05));
      assertThat(table.getValue("y_nm", row)).isCloseTo(4060, within(5.0));
      Roi marks = overlay.get(channel + 2 * frame);
      assertThat(List.of(marks.getCPosition(), marks.getTPosition()))
          .containsExactly(channel + 1, frame + 1);
      assertThat((double) marks.getFloatPolygon().xpoints[0]).isCloseTo(x, within(0.05));
    }
    assertThat(source.getOverlay()).isNull();
  }

  @Test
  void onlySelectedPointsAreListedAtTheirPlacesInTheWholeImage() {
    ImagePlus source =
        image(pixels(new Star(85.4, 70.2, 0, 20_000), new Star(72.5, 57.5, 0, 20_000)));
    source.setOverlay(new Overlay(new Roi(1, 1, 5, 5)));
    source.setRoi(new OvalRoi(70, 55, 30, 30));
    Overlay overlay = LauncherTest.run("Deblur", source, POINTS).getOverlay();
    assertThat(table.size()).isEqualTo(1);
    assertThat(table.getValue("x", 0)).isCloseTo(85.4, within(0.05));
    assertThat(table.getValue("y", 0)).isCloseTo(70.2, within(0.05));
    FloatPolygon marked = overlay.get(1).getFloatPolygon();
    assertThat(marked.npoints).isEqualTo(1);
    assertThat(marked.ypoints[0]).isCloseTo(70.2f, within(0.05f));
    assertThat(source.getOverlay().size()).isEqualTo(1);
  }

  @Test
  void macroWithoutTheSwitchGetsNeither() {
    ImagePlus source = image(pixels(new Star(85.4, 70.2, 0, 20_000)));
    assertThat(LauncherTest.run("Deblur", source, "sigma=1.3 model=sparse").getOverlay()).isNull();
    assertThat(table.size()).isZero();
  }

  private static float[] pixels(Star... stars) {
    return new Stars(GRID, 1.3, List.of(stars)).observe(new Noise.Gaussian(3), 1).plane(0, 0, 0);
  }

  private static ImagePlus image(float[] pixels) {
    ImageStack stack = new ImageStack(GRID.width(), GRID.height());
    stack.addSlice(null, pixels);
    return new ImagePlus("beads", stack);
  }
}
