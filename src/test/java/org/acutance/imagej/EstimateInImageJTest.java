package org.acutance.imagej;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import ij.ImagePlus;
import ij.WindowManager;
import ij.macro.Interpreter;
import ij.process.FloatProcessor;
import java.awt.image.BufferedImage;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.acutance.imagej.internal.dialog.Preview;
import org.acutance.imagej.internal.macro.Options;
import org.acutance.imaging.Boundary;
import org.acutance.imaging.Grid;
import org.acutance.imaging.Image;
import org.acutance.imaging.Noise;
import org.acutance.imaging.Psf;
import org.acutance.imaging.Psfs;
import org.acutance.imaging.Region;
import org.acutance.io.ImageFiles;
import org.acutance.restore.internal.degrade.Degrader;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

class EstimateInImageJTest implements Preview {
  private static final int SIDE = 144;
  private static final String QUICK = " model=wiener";

  private final List<String> notices = new ArrayList<>();
  private final List<String> captions = new ArrayList<>();

  @Override
  public void show(Place place, BufferedImage picture, String caption) {
    captions.add(caption);
  }

  @Override
  public void notice(String message) {
    notices.add(message);
  }

  @AfterEach
  void closeAll() {
    while (Interpreter.getLastBatchModeImage() != null) {
      Interpreter.removeBatchModeImage(Interpreter.getLastBatchModeImage());
    }
    WindowManager.setTempCurrentImage(null);
  }

  @Test
  void aMacroGetsWhatItsFoundKeysGiveAndSeesThePsf() {
    ImagePlus source = halves();
    source.setRoi(SIDE, 0, SIDE, SIDE);
    ImagePlus found = LauncherTest.run("Deblur", source, "blur=Estimate show-psf" + QUICK);
    String keys = found.getInfoProperty().replaceAll("(?s).*straight motion: (\\S+).*", "$1");
    assertThat(keys).startsWith("motion=");
    ImagePlus psf = WindowManager.getImage("halves-PSF");
    assertThat(psf.getWidth()).isGreaterThan(2 * psf.getHeight());
    ImagePlus typed = LauncherTest.run("Deblur", source, keys + QUICK);
    assertThat((float[]) found.getProcessor().getPixels())
        .containsExactly((float[]) typed.getProcessor().getPixels(), within(0.01f));
  }

  @Test
  void thePreviewFollowsTheSelection() {
    ImagePlus source = halves();
    Deblur deblur = new Deblur(source);
    for (int left : new int[] {0, SIDE}) {
      source.setRoi(left, 0, SIDE, SIDE);
      deblur.preview(Options.parse("blur=Estimate estimate=auto" + QUICK), this);
    }
    assertThat(notices)
        .filteredOn(notice -> notice.startsWith("Found"))
        .satisfiesExactly(
            left -> assertThat(left).contains("disk="),
            right -> assertThat(right).contains("motion="));
    assertThat(captions).anyMatch(caption -> caption.contains("After"));
  }

  @Test
  void aSharpImageComesBackAsItWas() {
    ImagePlus source = new ImagePlus("sharp", processor(sharp()));
    ImagePlus result = LauncherTest.run("Deblur", source, "estimate");
    assertThat(result).isNotSameAs(source);
    assertThat((float[]) result.getProcessor().getPixels()).isEqualTo(sharp().plane(0, 0, 0));
  }

  /** Defocus on the left, and motion on the right. */
  private static ImagePlus halves() {
    FloatProcessor both = new FloatProcessor(2 * SIDE, SIDE);
    both.insert(blurred(Psfs.disk(3)), 0, 0);
    both.insert(blurred(Psfs.motion(13, 10)), SIDE, 0);
    return new ImagePlus("halves", both);
  }

  private static FloatProcessor blurred(Psf psf) {
    Degrader camera = new Degrader(psf, Boundary.UNKNOWN, new Noise.Gaussian(1), 1);
    return processor(camera.degrade(sharp(), notice -> {}));
  }

  private static FloatProcessor processor(Image image) {
    return new FloatProcessor(SIDE, SIDE, image.plane(0, 0, 0));
  }

  private static Image sharp() {
    Grid grid = new Grid(SIDE, SIDE, 1);
    Image camera = ImageFiles.read(Path.of("images/camera.png"));
    return Image.of(grid, camera.read(0, 0, new Region(190, 90, 0, grid)));
  }
}
