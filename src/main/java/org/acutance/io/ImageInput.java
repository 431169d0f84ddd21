package org.acutance.io;

import java.util.List;
import org.acutance.imaging.ImageSource;

/** An open image file. Failures are reported as {@link FileException}. */
public interface ImageInput extends ImageSource, AutoCloseable {
  /** What a user should know about how the file was read, one line each. Usually empty. */
  List<String> notices();

  @Override
  void close();
}
