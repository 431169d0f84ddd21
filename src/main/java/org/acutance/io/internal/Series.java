package org.acutance.io.internal;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/**
 * One of the images that a file holds, or holds a part of.
 *
 * @param index its place among the images that the file's metadata lists
 * @param files all that hold it, in the same order whichever of them was asked
 */
public record Series(int index, List<Path> files) {
  /** Asks for a file's image if it holds no other. */
  public static final int ONLY = -1;

  /** The series of a file. One that cannot be read has one, and fails when it is opened. */
  public static List<Series> in(Path file) {
    if (Files.isRegularFile(file)) {
      try (FileChannel channel = FileChannel.open(file)) {
        return FileFormat.of(channel).codec().series(file, channel);
      } catch (IOException | OutOfMemoryError unreadable) {
        return one(file);
      }
    }
    return one(file);
  }

  /** An image that is all of one file. */
  public static List<Series> one(Path file) {
    return List.of(new Series(0, List.of(file)));
  }
}
