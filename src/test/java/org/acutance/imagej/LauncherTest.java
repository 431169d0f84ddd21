package org.acutance.imagej;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import ij.CompositeImage;
import ij.IJ;
import ij.ImagePlus;
import ij.Macro;
import ij.WindowManager;
import ij.gui.OvalRoi;
import ij.gui.Overlay;
import ij.gui.Roi;
import ij.io.FileSaver;
import ij.macro.Interpreter;
import ij.measure.Calibration;
import ij.measure.ResultsTable;
import ij.process.LUT;
import java.awt.Color;
import java.awt.Rectangle;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.acutance.imagej.internal.dialog.BlurFields;
import org.acutance.imagej.internal.dialog.Field;
import org.acutance.imagej.internal.dialog.SettingsFields;
import org.acutance.imagej.internal.macro.Options;
import org.acutance.imagej.internal.pixels.PixelSource;
import org.acutance.imaging.Image;
import org.acutance.imaging.ImageInfo;
import org.acutance.imaging.ImageSource;
import org.acutance.imaging.Psf;
import org.acutance.imaging.Psfs;
import org.acutance.imaging.Region;
import org.acutance.imaging.SampleType;
import org.acutance.imaging.internal.Encoding;
import org.acutance.imaging.internal.Optics;
import org.acutance.io.ImageFiles;
import org.acutance.io.TestImages;
import org.acutance.io.internal.tiff.OmeTiffTest;
import org.acutance.options.internal.SettingsOptions;
import org.acutance.restore.Model;
import org.acutance.restore.Restorer;
import org.acutance.restore.Settings;
import org.acutance.restore.Transfer;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Runs the commands as a macro does, without a display. */
class LauncherTest {
  private static final String QUICK = "model=l0l2 mu2=0.01 max-iterations=30";

  @TempDir Path folder;

  @AfterEach
  void closeAll() {
    while (Interpreter.getLastBatchModeImage() != null) {
      Interpreter.removeBatchModeImage(Interpreter.getLastBatchModeImage());
    }
    WindowManager.setTempCurrentImage(null);
    ResultsTable.getResultsTable().reset();
  }

  @ParameterizedTest
  @CsvSource({"8,1,1,1", "16,1,3,1", "32,2,3,2", "24,1,1,1", "24,1,2,1"})
  void everyKindOfImageGetsTheLibrarysPixels(int bits, int channels, int slices, int frames) {
    ImagePlus source = Samples.stripes("a.tif", bits, channels, slices, frames);
    Image file = ImageFiles.read(saved(source));
    ImagePlus result = run("Deblur", source, "sigma=1.2 depth=32 " + QUICK);
    assertSamePixels(new PixelSource(result), restored(file, Psfs.gaussian(1.2)));
    assertSamePixels(new PixelSource(source), file);
  }

  @Test
  void virtualStackIsRestoredIn3d() {
    Path file = saved(Samples.stripes("a.tif", 16, 1, 5, 1));
    ImagePlus virtual = IJ.openVirtual(file.toString());
    assertThat(virtual.getStack().isVirtual()).isTrue();
    ImagePlus result = run("Deblur", virtual, "gaussian=1,1,0.5 " + QUICK);
    assertSamePixels(
        new PixelSource(result), restored(ImageFiles.read(file), Psfs.gaussian(1, 1, 0.5)));
  }

  @Test
  void colourTagsAreReadFromTheImagesFileAndKeptBySimulation() {
    Path file = folder.resolve("tagged.png");
    ImageInfo.Builder tagged = TestImages.info(40, 40, 1, SampleType.UINT8);
    ImageFiles.write(TestImages.noise(tagged.attach(Encoding.of(Encoding.Curve.SRGB, ""))), file);
    String blur = "disk=2 model=wiener";
    ImagePlus result = run("Deblur", IJ.openImage(file.toString()), blur);
    Settings srgb = Settings.defaults().withModel(Model.WIENER).withTransfer(Transfer.SRGB);
    assertSamePixels(
        new PixelSource(result),
        Restorer.of(Psfs.disk(2), srgb).restore(ImageFiles.read(file)).image());
    ImagePlus simulated =
        run("Simulate Blur", Samples.stripes("a", 8, 1, 1, 1), "disk=2 transfer=srgb");
    assertThat(run("Deblur", simulated, blur).getInfoProperty()).contains("transferUsed = srgb");
  }

  @Test
  void opticsComeFromWhatBioFormatsLeaves() throws IOException {
    ImagePlus source = Samples.stripes("a.czi", 16, 2, 2, 1);
    source.setProperty(
        "Info",
        String.join(
            "\n",
            "Information|Image|Channel|EmissionWavelength #2 = 610",
            "Information|Image|Channel|EmissionWavelength #1 = 465",
            "Information|Image|Channel|PinholeSizeAiry #1 = 0.8",
            "Information|Image|Channel|PinholeSizeAiry #2 = 0.6",
            "Information|Instrument|Objective|LensNA #1 = 1.2",
            "Information|Instrument|Objective|Immersion #1 = Water"));
    assertThat(BlurFields.toRemove(source))
        .filteredOn(field -> !field.remembered())
        .map(Field::initial)
        .containsExactly("Confocal", "1.2", "1.333", "465/610", "0.8/0.6");
    String rest = " voxel-size=0.1,0.3 model=wiener";
    assertSamePixels(
        new PixelSource(run("Deblur", source, "widefield" + rest)),
        new PixelSource(
            run(
                "Deblur",
                source,
                "widefield na=1.2 refractive-index=1.333 wavelength=465/610" + rest)));

    source.setFileInfo(
        IJ.openImage(OmeTiffTest.microscope(folder.resolve("a.tif"), "2016-06", 0).toString())
            .getOriginalFileInfo());
    ImagePlus fresh = source.duplicate();
    fresh.setFileInfo(source.getOriginalFileInfo());
    assertThat(Optics.of(new PixelSource(fresh).info()).spell(2))
        .containsEntry("wavelength", "460/520");
  }

  @Test
  void stepOfOneIsImageJsPlaceholder() {
    ImagePlus source = Samples.stripes("a.tif", 16, 1, 5, 1);
    source.getCalibration().setUnit("nm");
    source.getCalibration().pixelWidth = 65;
    assertThat(new PixelSource(source).info().isPixelDepthKnown()).isFalse();
    source.getCalibration().pixelDepth = 200;
    assertThat(new PixelSource(source).info().isPixelDepthKnown()).isTrue();
  }

  @Test
  void resultLooksLikeItsSourceAndSaysHowItWasMade() {
    CompositeImage source = new CompositeImage(Samples.stripes("cells.tif", 16, 2, 2, 2), IJ.COLOR);
    source.setChannelLut(LUT.createLutFromColor(Color.MAGENTA), 2);
    source.setPosition(2, 2, 1);
    source.setDisplayRange(20, 300);
    source.getCalibration().pixelWidth = 0.1;
    source.getCalibration().frameInterval = 7;
    source.getCalibration().setUnit("um");
    source.setProperty("Info", "dye = GFP");
    CompositeImage result = (CompositeImage) run("Deblur", source, "sigma=1/1.5 " + QUICK);
    assertThat(result.getTitle()).isEqualTo("cells-deblurred");
    assertThat(result.getDimensions()).isEqualTo(source.getDimensions());
    assertThat(result.getCurrentSlice()).isEqualTo(source.getCurrentSlice());
    assertThat(result.getMode()).isEqualTo(IJ.COLOR);
    assertThat(result.getLuts()[1].getBytes()).isEqualTo(source.getLuts()[1].getBytes());
    assertThat(result.getDisplayRangeMax()).isEqualTo(300);
    assertThat(result.getCalibration().pixelWidth).isEqualTo(0.1);
    assertThat(result.getCalibration().frameInterval).isEqualTo(7);
    assertThat(result.getStack().getSliceLabel(7)).isEqualTo("plane 7");
    assertThat(result.getInfoProperty())
        .contains("dye = GFP", "sigma=1/1.5", "acutance.solver = gcnm")
        .containsPattern(
            "acutance.stages = .*final solve by gcnm, \\d+ iterations?, \\d+% of the time")
        .contains("acutance.stoppingRule = the residual fell to");
  }

  @ParameterizedTest
  @CsvSource({"8,'',32", "8,same,8", "16,same,16", "32,8,8", "24,'',24", "24,same,24"})
  void narrowResultsAreTheFloatsRounded(int bits, String depth, int expected) {
    ImagePlus source = Samples.stripes("a", bits, 1, 1, 1);
    ImagePlus result = run("Simulate Blur", source, "disk=2 depth=" + depth);
    assertThat(result.getBitDepth()).isEqualTo(expected);
    assertThat(result.getDimensions()).isEqualTo(source.getDimensions());
    assertThat(result.getStack().getSliceLabel(1)).isEqualTo("plane 1");
    ImageSource floats = new PixelSource(run("Simulate Blur", source, "disk=2 depth=32"));
    for (int c = 0; c < floats.info().channels(); c++) {
      assertThat(all(new PixelSource(result), c, 0))
          .containsExactly(all(floats, c, 0), within(0.5f));
    }
  }

  @ParameterizedTest
  @CsvSource({"-32768,1,32", "-32768,1,same", "5,0.5,32", "5,0.5,same"})
  void calibratedValuesKeepTheirMeaning(double offset, double slope, String depth) {
    ImagePlus source = Samples.stripes("a", 16, 1, 1, 1);
    source
        .getCalibration()
        .setFunction(Calibration.STRAIGHT_LINE, new double[] {offset, slope}, "HU");
    ImagePlus result = run("Simulate Blur", source, "sigma=1 boundary=periodic depth=" + depth);
    assertThat(result.getStatistics().mean).isCloseTo(source.getStatistics().mean, within(0.05));
  }

  @Test
  void selectionAloneChangesAndHasNoSeam() {
    ImagePlus source = Samples.stripes("a", 8, 1, 2, 1);
    ImagePlus whole = run("Simulate Blur", source, "disk=2");
    Roi oval = new OvalRoi(22, -3, 10, 12);
    source.setRoi(oval);
    ImagePlus part = run("Simulate Blur", source, "disk=2");
    for (int y = 0; y < source.getHeight(); y++) {
      for (int x = 0; x < source.getWidth(); x++) {
        assertThat(part.getStack().getVoxel(x, y, 1))
            .isCloseTo(
                (oval.contains(x, y) ? whole : source).getStack().getVoxel(x, y, 1), within(1e-3));
      }
    }
  }

  @Test
  void residualIsTheSourceLessTheBlurredResult() {
    ImagePlus source = Samples.stripes("a", 32, 1, 1, 1);
    ImagePlus result = run("Deblur", source, "sigma=1 boundary=periodic residual table " + QUICK);
    ImagePlus again = run("Simulate Blur", result, "sigma=1 boundary=periodic");
    assertThat(WindowManager.getImage("a-residual").getProcessor().getf(40))
        .isCloseTo(source.getProcessor().getf(40) - again.getProcessor().getf(40), within(1e-3f));
    assertThat(ResultsTable.getResultsTable().getLabel(0)).isEqualTo("a");
    assertThat(ResultsTable.getResultsTable().getStringValue("solver", 0)).isEqualTo("gcnm");
  }

  @Test
  void generatedPsfServesByItsTitle() {
    run("Generate PSF", null, "blur=Motion length=5 angle=30 size=16");
    ImagePlus source = Samples.stripes("a", 8, 1, 1, 1);
    assertThat(all(new PixelSource(run("Simulate Blur", source, "blur=Image psf=PSF")), 0, 0))
        .containsExactly(
            all(new PixelSource(run("Simulate Blur", source, "motion=5,30")), 0, 0), within(1e-3f));
  }

  @Test
  void comparisonStacksWhatDeblurGives() {
    ImagePlus source = Samples.stripes("a", 8, 1, 1, 1);
    ImagePlus stack = run("Compare Solvers", source, "sigma=1 warm-up=0 " + QUICK);
    assertThat(stack.getDimensions()).containsExactly(36, 28, 1, 3, 1);
    assertThat(stack.getStack().getSliceLabels()).startsWith("gcnm", "pgm", "zerofpr");
    assertThat(ResultsTable.getResultsTable().size()).isEqualTo(3);
    assertThat(WindowManager.getImage("a-convergence")).isNotNull();
    assertThat(stack.getStack().getPixels(2))
        .isEqualTo(run("Deblur", source, "sigma=1 solver=pgm " + QUICK).getProcessor().getPixels());
  }

  @Test
  void allPlotsOfAComparisonShareAWindow() {
    ImagePlus source = Samples.stripes("a", 8, 1, 1, 1);

    run(
        "Compare Solvers",
        source,
        "sigma=1 warm-up=0 solver=gcnm,pgm strength=1,2,3 max-iterations=2");

    assertThat(WindowManager.getImageTitles()).containsOnly("a-comparison", "a-convergence");
    assertThat(WindowManager.getImage("a-convergence").getStackSize()).isEqualTo(3);
  }

  @Test
  void resultsKeepTheOverlayAndTheOriginAndNameTheSelection() {
    ImagePlus source = Samples.stripes("a", 8, 1, 1, 1);
    source.setOverlay(new Overlay(new OvalRoi(1, 2, 3, 4)));
    source.getCalibration().xOrigin = 7;
    source.setRoi(5, 4, 20, 10);

    ImagePlus result = run("Deblur", source, "sigma=1 residual " + QUICK);

    for (ImagePlus made : List.of(result, WindowManager.getImage("a-residual"))) {
      assertThat(made.getCalibration().xOrigin).isEqualTo(7);
      assertThat(made.getOverlay()).isNotSameAs(source.getOverlay());
      assertThat(made.getOverlay().get(0).getBounds()).isEqualTo(new Rectangle(1, 2, 3, 4));
    }
    assertThat(result.getInfoProperty()).contains("makeRectangle(5, 4, 20, 10); run(\"Deblur...\"");
  }

  @Test
  void psfChoiceStartsAtAnImageThatSaysSo() {
    for (String title : List.of("other", "cells", "my psf.tif", "last")) {
      Display.show(Samples.stripes(title, 8, 1, 1, 1));
    }
    assertThat(new Deblur(WindowManager.getImage("cells")).fields())
        .filteredOn(field -> field.label().equals("PSF image"))
        .map(Field::initial)
        .containsExactly("my psf.tif");
  }

  @Test
  void everySolverOnOfferTakesTheDefaultModel() {
    for (Field.Item solver : SettingsFields.SOLVERS) {
      ImagePlus source = Samples.stripes("a", 8, 1, 1, 1);
      assertThat(run("Deblur", source, "sigma=1 max-iterations=2 solver=" + solver.value()))
          .isNotSameAs(source);
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "sigma=abc | sigma must be a number",
        "sigma=1 strength=-1 | strength must be a positive number",
        "sigma=1 points | the sparse model finds points",
        "sigm=1 | Unknown option 'sigm'",
        "sigma=1 depth=12 | depth must be same, 8, 16 or 32",
        "sigma=1,1,1 | the image is a single plane",
        "sigma=500 | The Gaussian is too large",
        "blur=Disk radius=300 | The disk is too large",
        "blur=Motion length=900 | The motion is too large",
        "blur=Confocal wavelength=460 excitation=488 voxel-size=0.1 | excitation is longer",
        "psf=nothing.tif | No open image and no file is named 'nothing.tif'",
        "blur=File psf=nothing.tif | nothing.tif: no such file",
        "blur=Widefield | calibrate the image"
      })
  void badValuesGetAPlainMessageAndNoImage(String options, String message) {
    ImagePlus source = Samples.stripes("a", 8, 1, 1, 1);
    assertThat(run("Deblur", source, options)).isSameAs(source);
    assertThat(IJ.getErrorMessage().replace('\n', ' ')).contains(message);
    assertThat(source.isLocked()).isFalse();
  }

  /** Returns the image that is active afterwards. */
  static ImagePlus run(String command, ImagePlus image, String options) {
    String thread = Thread.currentThread().getName();
    Thread.currentThread().setName("Run$_" + thread); // Only such threads have macro options.
    Macro.setOptions(options);
    WindowManager.setTempCurrentImage(image);
    try {
      new Launcher().run(command);
      return WindowManager.getCurrentImage();
    } finally {
      Macro.setOptions(null);
      Thread.currentThread().setName(thread);
    }
  }

  private Path saved(ImagePlus image) {
    Path file = folder.resolve(image.getTitle());
    new FileSaver(image).saveAsTiff(file.toString());
    return file;
  }

  private static Image restored(Image image, Psf psf) {
    return Restorer.of(psf, SettingsOptions.parse(Options.parse(QUICK).given()))
        .restore(image)
        .image();
  }

  private static void assertSamePixels(ImageSource actual, ImageSource expected) {
    assertThat(actual.info().planes()).isEqualTo(expected.info().planes());
    for (int frame = 0; frame < expected.info().frames(); frame++) {
      for (int channel = 0; channel < expected.info().channels(); channel++) {
        assertThat(all(actual, channel, frame)).isEqualTo(all(expected, channel, frame));
      }
    }
  }

  private static float[] all(ImageSource image, int channel, int frame) {
    return image.read(channel, frame, Region.all(image.info().grid()));
  }
}
