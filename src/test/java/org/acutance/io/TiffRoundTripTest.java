package org.acutance.io;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import net.jqwik.api.EdgeCasesMode;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.Scale;
import org.acutance.imaging.Calibration;
import org.acutance.imaging.Grid;
import org.acutance.imaging.Image;
import org.acutance.imaging.ImageInfo;
import org.acutance.imaging.SampleType;

/** A TIFF holds any image. */
class TiffRoundTripTest {
  @Property(seed = "5", tries = 150, edgeCases = EdgeCasesMode.NONE)
  void samplesLayoutColourAndCalibrationComeBack(
      @ForAll SampleType type,
      @ForAll @IntRange(min = 1, max = 6) int channels,
      @ForAll @IntRange(min = 1, max = 3) int slices,
      @ForAll @IntRange(min = 1, max = 2) int frames,
      @ForAll boolean premultiplied,
      @ForAll @DoubleRange(min = 1e-12, max = 1e6) @Scale(12) double size)
      throws IOException {
    ImageInfo.Builder info = TestImages.picture(channels, type).premultiplied(premultiplied);
    info.grid(new Grid(5, 3, slices)).frames(frames);
    Image image =
        TestImages.noise(info.calibration(new Calibration(size, size / 3, 7 * size, "nm")));
    Path file = Files.createTempFile("round-trip", ".tif");
    try {
      assertThat(ImageFiles.write(image, file, type, true)).isZero();

      Image back = ImageFiles.read(file);

      TestImages.assertSameSamples(back, image);
      assertThat(back.info().sampleType())
          .isEqualTo(type == SampleType.INT8 ? SampleType.INT16 : type);
      // Colour planes gain the LUTs that make ImageJ show them in colour.
      assertThat(back.info())
          .usingRecursiveComparison()
          .ignoringFields("luts", "sampleType")
          .isEqualTo(image.info());
    } finally {
      Files.delete(file);
    }
  }
}
