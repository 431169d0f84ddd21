package org.acutance.io;

import static org.assertj.core.api.Assertions.assertThat;

import ij.CompositeImage;
import ij.IJ;
import ij.ImagePlus;
import ij.io.FileSaver;
import ij.io.Opener;
import ij.process.ImageProcessor;
import ij.process.LUT;
import java.awt.Color;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.acutance.imaging.Calibration;
import org.acutance.imaging.Image;
import org.acutance.imaging.ImageInfo;
import org.acutance.imaging.Lut;
import org.acutance.imaging.SampleType;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** ImageJ opens what we write, and we read what it saves. */
class ImageJFilesTest {
  private static final Calibration VOXEL = new Calibration(0.065, 0.13, 0.3, "µm");

  @TempDir Path folder;

  @ParameterizedTest
  @EnumSource(SampleType.class)
  void aHyperstackGoesThroughImageJUnchanged(SampleType type) {
    List<String> labels = IntStream.range(0, 24).mapToObj(plane -> "Ebene ü" + plane).toList();
    List<Lut> luts = List.of(Lut.ramp(0x00ffff), Lut.ramp(0xff00ff));
    ImageInfo.Builder info = TestImages.info(9, 7, 3, type).channels(2).frames(4);
    info.calibration(VOXEL).frameInterval(2.5).timeUnit("min");
    Image image = TestImages.noise(info.labels(labels).luts(luts).notes("dye = DAPI\n63×"));

    ImagePlus opened = open(image, "stack.tif");

    assertSameSamples(opened, image);
    assertThat(opened.getCalibration().pixelWidth).isEqualTo(0.065);
    assertThat(opened.getCalibration().pixelHeight).isEqualTo(0.13);
    assertThat(opened.getCalibration().pixelDepth).isEqualTo(0.3);
    assertThat(opened.getCalibration().getUnit()).isEqualTo("µm");
    assertThat(opened.getStack().getSliceLabel(6)).isEqualTo("Ebene ü5");
    assertThat(opened.getLuts()[1].getRGB(255)).isEqualTo(0xffff00ff);

    Image back = save(opened);
    TestImages.assertSameSamples(back, image);
    assertThat(back.info().calibration().pixelDepth()).isEqualTo(0.3);
    assertThat(back.info().frameInterval()).isEqualTo(2.5);
    assertThat(back.info().timeUnit()).isEqualTo("min");
    assertThat(back.info().labels()).isEqualTo(labels);
    assertThat(back.info().luts()).isEqualTo(luts);
    assertThat(back.info().notes()).isEqualTo("dye = DAPI\n63×");
  }

  @ParameterizedTest
  @EnumSource(SampleType.class)
  void picturesAndTheirStacksOpenWithChannelsInOrder(SampleType type) {
    for (int channels = 1; channels <= 4; channels++) {
      for (int frames = 1; frames <= 2; frames++) {
        Image image = TestImages.noise(TestImages.picture(channels, type).frames(frames));

        assertSameSamples(open(image, channels + "-" + frames + ".tif"), image);
      }
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"a.png", "a.pgm", "a.bmp"})
  void grayPicturesOpenInOtherFormats(String name) {
    SampleType type = name.endsWith("bmp") ? SampleType.UINT8 : SampleType.UINT16;
    Image image = TestImages.noise(TestImages.picture(1, type).calibration(VOXEL));

    assertSameSamples(open(image, name), image);
  }

  @Test
  void floatColourLooksAsItDidInEightBits() {
    Image image = TestImages.noise(TestImages.picture(3, SampleType.UINT8));
    Path file = folder.resolve("float.tif");
    ImageFiles.write(image, file, SampleType.FLOAT32, false);

    CompositeImage opened = (CompositeImage) new Opener().openImage(file.toString());

    assertThat(opened.getMode()).isEqualTo(IJ.COMPOSITE);
    for (int channel = 0; channel < 3; channel++) {
      LUT lut = opened.getChannelLut(channel + 1);
      assertThat(new double[] {lut.min, lut.max}).containsExactly(0, 255);
      assertThat(lut.getRGB(255) & 0xffffff).isEqualTo(0xff0000 >> 8 * channel);
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {8, 16, 32})
  void aLutColoursIntensitiesAndIsKept(int bits) {
    ImagePlus green = IJ.createImage("green", bits + "-bit ramp", 16, 4, 1);
    green.getProcessor().setLut(LUT.createLutFromColor(Color.GREEN));

    Image image = save(green);

    assertSameSamples(green, image);
    assertThat(open(image, "copy.tif").getLuts()[0].getRGB(255)).isEqualTo(0xff00ff00);
  }

  @Test
  void aStackOfColourIsRead() {
    Image image =
        TestImages.noise(TestImages.info(9, 7, 3, SampleType.UINT8).channels(3).rgb(true));

    Image back = save(open(image, "colour.tif"));

    assertThat(back.info().isRgb()).isTrue();
    TestImages.assertSameSamples(back, image);
  }

  private ImagePlus open(Image image, String name) {
    ImageFiles.write(image, folder.resolve(name));
    return new Opener().openImage(folder.resolve(name).toString());
  }

  private Image save(ImagePlus image) {
    Path file = folder.resolve("saved.tif");
    assertThat(new FileSaver(image).saveAsTiff(file.toString())).isTrue();
    return ImageFiles.read(file);
  }

  private static void assertSameSamples(ImagePlus opened, Image image) {
    ImageInfo info = image.info();
    boolean packed = opened.getBitDepth() == 24;
    int depth = info.grid().depth();
    assertThat(opened.getDimensions())
        .containsExactly(
            info.grid().width(),
            info.grid().height(),
            packed ? 1 : info.channels(),
            depth,
            info.frames());
    for (int index = 0; index < info.planes(); index++) {
      int channel = index % info.channels();
      int page = index / info.channels();
      if (packed && channel == 3) {
        // ImageJ's packed colour has no alpha.
        continue;
      }
      ImageProcessor plane = opened.getStack().getProcessor(1 + (packed ? page : index));
      float[] samples = ((float[]) plane.toFloat(channel, null).getPixels()).clone();
      for (int i = 0; opened.getCalibration().isSigned16Bit() && i < samples.length; i++) {
        samples[i] += Short.MIN_VALUE;
      }
      assertThat(samples).isEqualTo(image.plane(channel, page % depth, page / depth));
    }
  }
}
