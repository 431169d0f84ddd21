package org.acutance.io.internal.tiff;

import java.io.IOException;
import java.io.InputStream;
import org.acutance.io.internal.FileBytes;

/** The stored bytes of one segment, buffered. Skipping reads nothing. */
final class StoredBytes extends InputStream {
  private static final int BUFFER = 1 << 16;

  private final TiffFile file;
  private final long end;
  private final boolean reversedBits;
  private final byte[] buffer;
  private long position;
  private int next;
  private int filled;

  StoredBytes(TiffFile file, long offset, long length, boolean reversedBits) {
    this.file = file;
    this.position = offset;
    this.end = offset + length;
    this.reversedBits = reversedBits;
    this.buffer = new byte[(int) Math.min(BUFFER, length)];
  }

  @Override
  public int read() throws IOException {
    return next < filled || fill() ? buffer[next++] & 0xff : -1;
  }

  @Override
  public int read(byte[] out, int at, int length) throws IOException {
    if (length > 0 && next == filled && !fill()) {
      return -1;
    }
    int count = Math.min(length, filled - next);
    System.arraycopy(buffer, next, out, at, count);
    next += count;
    return count;
  }

  @Override
  public long skip(long wanted) {
    int buffered = (int) Math.min(wanted, filled - next);
    long unread = Math.min(wanted - buffered, end - position);
    next += buffered;
    position += unread;
    return buffered + unread;
  }

  private boolean fill() throws IOException {
    next = 0;
    filled = (int) Math.min(buffer.length, end - position);
    FileBytes.read(file.channel(), position, buffer, filled);
    position += filled;
    for (int i = 0; reversedBits && i < filled; i++) {
      buffer[i] = (byte) (Integer.reverse(buffer[i]) >>> 24);
    }
    return filled > 0;
  }
}
