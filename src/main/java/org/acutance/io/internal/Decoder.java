package org.acutance.io.internal;

import java.io.IOException;
import java.util.List;
import org.acutance.imaging.ImageInfo;
import org.acutance.imaging.Region;

/** One format's reading of one file. Its exceptions state the cause, without the file's name. */
public interface Decoder {
  /**
   * What a file says of itself.
   *
   * @param bitDepth the bits of a sample as stored, or of a palette's colour
   */
  record Header(String format, ImageInfo info, int bitDepth, List<String> notices) {}

  Header header();

  /** The height of the file's tiles, which are quickest read whole; 1 when it has none. */
  default int tileRows() {
    return 1;
  }

  /** The samples of a region that lies inside the image. Several threads may call this. */
  float[] read(int channel, int frame, Region region) throws IOException;

  /** Closes the further files that it opened. */
  default void close() throws IOException {}
}
