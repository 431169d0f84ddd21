package org.acutance.benchmark;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.acutance.imaging.Boundary;
import org.acutance.imaging.Grid;
import org.acutance.imaging.Image;
import org.acutance.imaging.ImageInfo;
import org.acutance.imaging.ImageSource;
import org.acutance.imaging.Noise;
import org.acutance.imaging.Psfs;
import org.acutance.imaging.Region;
import org.acutance.imaging.SampleType;
import org.acutance.imaging.internal.Mirror;
import org.acutance.io.ImageFiles;
import org.acutance.restore.internal.degrade.Degrader;

/** The benchmarks' inputs: the pictures in images/, mirrored over and over to any size. */
final class Samples {
  /** The blur of the pictures. */
  static final List<String> BLUR = List.of("--gaussian", "2", "--kernel-size", "13");

  /** The blur of the stacks. */
  static final List<String> OPTICS =
      List.of("--widefield", "--na", "1.3", "--wavelength", "520", "--refractive-index", "1.515");

  private Samples() {}

  static Path file(String name) throws IOException {
    return Files.createDirectories(Path.of("target", "benchmark")).resolve(name);
  }

  /** A photo with {@link #BLUR} and 1% noise. */
  static Image blurred(String photo, Grid grid, int frames) {
    return new Degrader(Psfs.gaussian(2, 2, 0, 13), Boundary.UNKNOWN, new Noise.Gaussian(2.55), 1)
        .degrade(Image.copyOf(mirrored(photo, grid, frames)), notice -> {});
  }

  static Path picture(int side, int frames) throws IOException {
    Image image = blurred("camera.png", new Grid(side, side, 1), frames);
    return write(image, side + "x" + frames + ".tif", SampleType.FLOAT32);
  }

  static Path colourJpeg(Grid grid) throws IOException {
    return write(blurred("cat.png", grid, 1), "colour.jpg", SampleType.UINT8);
  }

  static Path stack(Grid grid) throws IOException {
    return write(mirrored("cell-blurred.tif", grid, 1), "stack.tif", SampleType.UINT16);
  }

  private static Path write(ImageSource image, String name, SampleType type) throws IOException {
    ImageFiles.write(image, file(name), type, true);
    return file(name);
  }

  private static ImageSource mirrored(String name, Grid grid, int frames) {
    Image sample = ImageFiles.read(Path.of("images", name));
    return new Mirrored(sample, sample.info().toBuilder().grid(grid).frames(frames).build());
  }

  private record Mirrored(Image sample, ImageInfo info) implements ImageSource {
    @Override
    public float[] read(int channel, int frame, Region region) {
      Grid own = sample.info().grid();
      float[] samples = new float[region.grid().size()];
      for (int z = 0, i = 0; z < region.grid().depth(); z++) {
        float[] plane = sample.plane(channel, Mirror.index(region.z() + z, own.depth()), 0);
        for (int y = 0; y < region.grid().height(); y++) {
          int row = Mirror.index(region.y() + y, own.height()) * own.width();
          for (int x = 0; x < region.grid().width(); x++) {
            samples[i++] = plane[row + Mirror.index(region.x() + x, own.width())];
          }
        }
      }
      return samples;
    }
  }
}
