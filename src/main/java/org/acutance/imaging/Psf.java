package org.acutance.imaging;

import java.util.function.Consumer;

/** A point spread function: the picture that the optics make of a single point. */
@FunctionalInterface
public interface Psf {
  /**
   * Samples the function on the voxels of an image. The result has one channel and one frame, any
   * positive sum, and its origin at index n/2 of each axis, for odd and even n. A result of one
   * slice blurs each plane of a stack on its own.
   *
   * @param notices hears of anything that the user should know, such as resampling
   * @throws IllegalArgumentException if the function does not suit the image
   */
  Image sample(ImageInfo target, int channel, Consumer<String> notices);
}
