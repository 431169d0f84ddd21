package org.acutance.imagej;

import ij.ImagePlus;
import ij.ImageStack;
import ij.process.ImageProcessor;
import java.util.Random;

/** Small images for the plugin's tests. */
final class Samples {
  private Samples() {}

  /** Soft stripes with noise, different in every plane, and labelled "plane 1" and so on. */
  static ImagePlus stripes(String title, int bitDepth, int channels, int slices, int frames) {
    ImageStack stack = ImageStack.create(36, 28, channels * slices * frames, bitDepth);
    Random random = new Random(1);
    for (int n = 1; n <= stack.size(); n++) {
      ImageProcessor plane = stack.getProcessor(n);
      for (int i = 0; i < plane.getPixelCount(); i++) {
        int level =
            (int) (120 + 60 * Math.sin(n + i % 36 * 0.4 + i * 0.01) + 2 * random.nextGaussian());
        plane.setf(i, bitDepth == 24 ? level << 16 | (255 - level) << 8 | level / 2 : level);
      }
      stack.setSliceLabel("plane " + n, n);
    }
    ImagePlus image = new ImagePlus(title, stack);
    image.setDimensions(channels, slices, frames);
    return image;
  }
}
