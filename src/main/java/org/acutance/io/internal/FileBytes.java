package org.acutance.io.internal;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;

/** Whole reads and writes at a position in a file, safe for several threads. */
public final class FileBytes {
  /** The JDK copies through a native buffer of the size asked for, and keeps it. */
  private static final int CHUNK = 1 << 18;

  private FileBytes() {}

  /** Fills the start of an array from a file. */
  public static void read(FileChannel file, long position, byte[] bytes, int length)
      throws IOException {
    for (int done = 0; done < length; ) {
      ByteBuffer part = ByteBuffer.wrap(bytes, done, Math.min(CHUNK, length - done));
      int count = file.read(part, position + done);
      if (count < 0) {
        throw truncated(file.size(), position + length);
      }
      done += count;
    }
  }

  /** Writes the start of an array to a file. */
  public static void write(FileChannel file, long position, byte[] bytes, int length)
      throws IOException {
    for (int done = 0; done < length; ) {
      ByteBuffer part = ByteBuffer.wrap(bytes, done, Math.min(CHUNK, length - done));
      done += file.write(part, position + done);
    }
  }

  /** The failure of a file that ends before the data that it announces. */
  public static IOException truncated(long size, long needed) {
    return new IOException("truncated: it has " + size + " bytes and needs at least " + needed);
  }
}
