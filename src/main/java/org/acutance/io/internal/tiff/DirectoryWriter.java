package org.acutance.io.internal.tiff;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Map;
import java.util.TreeMap;

/** Lays out one little-endian directory: its entries, then the values too long for an entry. */
final class DirectoryWriter {
  private final boolean big;
  private final int offsetSize;
  private final Map<Integer, Value> values = new TreeMap<>();

  private record Value(int type, ByteBuffer bytes) {}

  DirectoryWriter(boolean big) {
    this.big = big;
    this.offsetSize = big ? Long.BYTES : Integer.BYTES;
  }

  static ByteBuffer buffer(int length) {
    return ByteBuffer.allocate(length).order(ByteOrder.LITTLE_ENDIAN);
  }

  void shorts(Tag tag, int... numbers) {
    ByteBuffer bytes = buffer(Short.BYTES * numbers.length);
    for (int number : numbers) {
      bytes.putShort((short) number);
    }
    bytes(tag, Tiff.TYPE_SHORT, bytes);
  }

  void longs(Tag tag, long... numbers) {
    ByteBuffer bytes = buffer(Integer.BYTES * numbers.length);
    for (long number : numbers) {
      bytes.putInt((int) number);
    }
    bytes(tag, Tiff.TYPE_LONG, bytes);
  }

  /** A place or a length in the file. */
  void offset(Tag tag, long number) {
    bytes(tag, big ? Tiff.TYPE_LONG8 : Tiff.TYPE_LONG, put(buffer(offsetSize), number));
  }

  void rational(Tag tag, Fraction fraction) {
    ByteBuffer bytes = buffer(Long.BYTES);
    bytes.putInt((int) fraction.numerator()).putInt((int) fraction.denominator());
    bytes(tag, Tiff.TYPE_RATIONAL, bytes);
  }

  void text(Tag tag, String ascii) {
    bytes(tag, Tiff.TYPE_ASCII, (ascii + '\0').getBytes(StandardCharsets.US_ASCII));
  }

  void bytes(Tag tag, int type, byte[] bytes) {
    bytes(tag, type, ByteBuffer.wrap(bytes));
  }

  /** A value that fills a whole buffer. */
  void bytes(Tag tag, int type, ByteBuffer bytes) {
    values.put(tag.code, new Value(type, bytes));
  }

  /** A value in little-endian bytes, of a tag that is only passed on. */
  void put(int code, int type, byte[] bytes) {
    values.put(code, new Value(type, ByteBuffer.wrap(bytes)));
  }

  boolean isEmpty() {
    return values.isEmpty();
  }

  int length() {
    int length = tableLength();
    for (Value value : values.values()) {
      length += outsideLength(value);
    }
    return length;
  }

  /** The directory's bytes for a place in the file. Unless it is the last, the next follows it. */
  byte[] toBytes(long position, boolean last) {
    ByteBuffer out = buffer(length());
    if (big) {
      out.putLong(values.size());
    } else {
      out.putShort((short) values.size());
    }
    int outside = tableLength();
    for (Map.Entry<Integer, Value> entry : values.entrySet()) {
      Value value = entry.getValue();
      byte[] bytes = value.bytes().array();
      out.putShort(entry.getKey().shortValue()).putShort((short) value.type());
      put(out, bytes.length / Tiff.sizeOf(value.type()));
      boolean inline = outsideLength(value) == 0;
      out.put(inline ? out.position() : outside, bytes);
      if (inline) {
        out.position(out.position() + offsetSize);
      } else {
        put(out, position + outside);
      }
      outside += outsideLength(value);
    }
    return put(out, last ? 0 : position + out.capacity()).array();
  }

  private int tableLength() {
    return (big ? Long.BYTES : Short.BYTES) + values.size() * (4 + 2 * offsetSize) + offsetSize;
  }

  /** Values start on even offsets. */
  private int outsideLength(Value value) {
    int length = value.bytes().capacity();
    return length <= offsetSize ? 0 : length + length % 2;
  }

  private ByteBuffer put(ByteBuffer out, long offset) {
    return big ? out.putLong(offset) : out.putInt((int) offset);
  }
}
