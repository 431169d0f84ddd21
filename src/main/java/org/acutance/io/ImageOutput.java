package org.acutance.io;

import org.acutance.imaging.ImageSink;

/**
 * An image file being written. It appears under its name at {@link #commit}, whole; closing before
 * that leaves nothing. Failures are reported as {@link FileException}.
 */
public interface ImageOutput extends ImageSink, AutoCloseable {
  /**
   * Finishes the file. Samples that were never written are 0.
   *
   * @return how many samples were clipped to the range of the sample type
   */
  long commit();

  @Override
  void close();
}
