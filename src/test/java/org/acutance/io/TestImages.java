package org.acutance.io;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import org.acutance.imaging.Grid;
import org.acutance.imaging.Image;
import org.acutance.imaging.ImageInfo;
import org.acutance.imaging.ImageSource;
import org.acutance.imaging.Region;
import org.acutance.imaging.SampleType;

/** Small seeded images for the tests of the file formats. */
public final class TestImages {
  private TestImages() {}

  public static ImageInfo.Builder info(int width, int height, int depth, SampleType type) {
    return ImageInfo.of(new Grid(width, height, depth)).toBuilder().sampleType(type);
  }

  /** Gray, gray with alpha, RGB or RGB with alpha. */
  public static ImageInfo.Builder picture(int channels, SampleType type) {
    return info(21, 13, 1, type).channels(channels).rgb(channels >= 3).alpha(channels % 2 == 0);
  }

  /** Samples over the whole range of the sample type. */
  public static Image noise(ImageInfo.Builder builder) {
    ImageInfo info = builder.build();
    SampleType type = info.sampleType();
    Image image = Image.blank(info);
    Random random = new Random(1);
    for (int frame = 0; frame < info.frames(); frame++) {
      for (int channel = 0; channel < info.channels(); channel++) {
        float[] samples = new float[info.grid().size()];
        for (int i = 0; i < samples.length; i++) {
          samples[i] =
              type == SampleType.FLOAT32
                  ? random.nextFloat(-20, 300)
                  : random.nextInt((int) type.min(), (int) type.max() + 1);
        }
        image.write(channel, frame, Region.all(info.grid()), samples);
      }
    }
    return image;
  }

  public static void assertSameSamples(ImageSource actual, ImageSource expected) {
    ImageInfo info = expected.info();
    assertThat(actual.info().grid()).isEqualTo(info.grid());
    assertThat(actual.info().channels()).isEqualTo(info.channels());
    assertThat(actual.info().frames()).isEqualTo(info.frames());
    Region all = Region.all(info.grid());
    for (int frame = 0; frame < info.frames(); frame++) {
      for (int channel = 0; channel < info.channels(); channel++) {
        assertThat(actual.read(channel, frame, all)).isEqualTo(expected.read(channel, frame, all));
      }
    }
  }
}
