package org.acutance.io.internal;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.acutance.imaging.ImageInfo;

/** A file format's reader and writer. Its exceptions state the cause, without the file's name. */
public interface Codec {
  /**
   * Starts on a file that opens with the format's signature. The caller closes the channel.
   *
   * @param series a {@link Series#index}, which matters only if the file holds several
   */
  Decoder open(Path file, FileChannel channel, int series) throws IOException;

  /** The images of such a file: at least one. */
  default List<Series> series(Path file, FileChannel channel) throws IOException {
    return Series.one(file);
  }

  /** Starts to write an image that the format holds. */
  Encoder start(AtomicFile file, ImageInfo info) throws IOException;

  /** The widest sample that it stores. Below 32 bits these are unsigned integers. */
  default int maxBits() {
    return Float.SIZE;
  }

  /** The largest sample that it stores of an image. */
  default double largest(ImageInfo info) {
    return info.sampleType().max();
  }

  /** What it cannot hold of an image, such as "an alpha channel", the sample type aside. */
  default Optional<String> lack(ImageInfo info) {
    return Optional.empty();
  }

  /** Whether an image goes through memory whole, and not region by region. */
  default boolean isWhole() {
    return false;
  }
}
