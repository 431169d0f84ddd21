package org.acutance.io.internal.tiff;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import org.acutance.io.internal.FileBytes;

/** The bytes of a TIFF file, with its byte order and the width of its offsets. */
record TiffFile(FileChannel channel, long size, ByteOrder order, boolean big) {
  static TiffFile of(FileChannel channel) throws IOException {
    byte[] magic = new byte[Integer.BYTES];
    FileBytes.read(channel, 0, magic, magic.length);
    ByteOrder order = magic[0] == 'I' ? ByteOrder.LITTLE_ENDIAN : ByteOrder.BIG_ENDIAN;
    int version = ByteBuffer.wrap(magic).order(order).getShort(2);
    return new TiffFile(channel, channel.size(), order, version == Tiff.BIG);
  }

  /** The first page's description. */
  String description() throws IOException {
    long first = firstDirectory();
    return first == 0 ? "" : new Directory(this, first).text(Tag.DESCRIPTION);
  }

  long firstDirectory() throws IOException {
    return offset(read(offsetSize(), offsetSize()));
  }

  int offsetSize() {
    return big ? Long.BYTES : Integer.BYTES;
  }

  /** Takes the next offset or count from a buffer. */
  long offset(ByteBuffer buffer) {
    return big ? buffer.getLong() : Integer.toUnsignedLong(buffer.getInt());
  }

  ByteBuffer read(long position, int length) throws IOException {
    checkHolds(position, length);
    byte[] bytes = new byte[length];
    FileBytes.read(channel, position, bytes, length);
    return ByteBuffer.wrap(bytes).order(order);
  }

  void checkHolds(long position, long length) throws IOException {
    if (position < 0 || length < 0 || position + length < 0) {
      throw new IOException("damaged: it points to an impossible place");
    }
    if (position + length > size) {
      throw FileBytes.truncated(size, position + length);
    }
  }
}
