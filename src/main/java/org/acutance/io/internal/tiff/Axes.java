package org.acutance.io.internal.tiff;

import java.util.Optional;

/**
 * The numbers of channels, slices and frames, and the order in which a file stores them.
 *
 * @param order the letters C, Z and T, fastest first
 */
record Axes(int channels, int slices, int frames, String order) {
  /** The order of ImageJ, and of an image in memory. */
  static final String NATURAL = "CZT";

  static boolean isOrder(String order) {
    return order.length() == 3 && order.contains("C") && order.contains("Z") && order.contains("T");
  }

  /** The product of the sizes, which a damaged file may put past any integer. */
  double planes() {
    return (double) channels * slices * frames;
  }

  /** The axes of a file's pages, if these fit them. A page may hold all the channels. */
  Optional<Axes> ofPages(int pages, int channelsInPage) {
    if (planes() == pages) {
      return Optional.of(this);
    }
    Axes outer = new Axes(1, slices, frames, order);
    return channels == channelsInPage && stride('C') == 1 && outer.planes() == pages
        ? Optional.of(outer)
        : Optional.empty();
  }

  /** Where the file stores a plane. */
  int index(int channel, int slice, int frame) {
    return channel * stride('C') + slice * stride('Z') + frame * stride('T');
  }

  int size(char axis) {
    return axis == 'C' ? channels : axis == 'Z' ? slices : frames;
  }

  private int stride(char axis) {
    int stride = 1;
    for (int i = 0; order.charAt(i) != axis; i++) {
      stride *= size(order.charAt(i));
    }
    return stride;
  }
}
