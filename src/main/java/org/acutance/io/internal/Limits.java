package org.acutance.io.internal;

import java.io.IOException;
import org.acutance.imaging.ImageInfo;

/** The sizes past which a file is refused, checked before anything is allocated for it. */
public final class Limits {
  /** The greatest width or height. */
  public static final int SIDE = 1 << 20;

  /** The greatest number of planes: channels times slices times frames. */
  public static final int PLANES = 1 << 20;

  /** The greatest number of pixels in a format that is handled whole. */
  public static final int WHOLE_PIXELS = 1 << 28;

  private Limits() {}

  /** Checks the width and height that a header states. */
  public static void checkSides(long width, long height) throws IOException {
    if (width < 1 || height < 1) {
      throw new IOException("damaged: the header states a size of " + width + "x" + height);
    }
    if (width > SIDE || height > SIDE) {
      throw tooLarge(width + "x" + height + " pixels", SIDE + " a side");
    }
  }

  /** Checks the number of planes that a header states. */
  public static void checkPlanes(double planes) throws IOException {
    if (planes > PLANES) {
      throw tooLarge((long) planes + " planes", String.valueOf(PLANES));
    }
  }

  /** Checks the size of a picture that is handled whole. */
  public static void checkWhole(long width, long height) throws IOException {
    checkSides(width, height);
    if (width * height > WHOLE_PIXELS) {
      throw tooLarge(width + "x" + height + " pixels", WHOLE_PIXELS + " pixels outside TIFF");
    }
  }

  /** Checks that so many bytes could fit in Java's heap at all. */
  public static void checkMemory(double bytes) throws IOException {
    long heap = Runtime.getRuntime().maxMemory();
    if (bytes > heap) {
      throw new TooLargeException((long) bytes, heap);
    }
  }

  /** Checks that an image could be held as floats. */
  static void checkMemory(ImageInfo info) throws IOException {
    long plane = (long) info.grid().width() * info.grid().height();
    checkMemory((double) Float.BYTES * plane * info.planes());
    if (plane > Integer.MAX_VALUE - 8) {
      throw new IOException("too large to read in one piece: a plane has " + plane + " pixels");
    }
  }

  private static IOException tooLarge(String size, String limit) {
    return new IOException("too large: " + size + ", and the limit is " + limit);
  }
}
