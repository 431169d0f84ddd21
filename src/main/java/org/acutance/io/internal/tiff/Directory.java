package org.acutance.io.internal.tiff;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.StandardCharsets;
import java.util.HashMap;
import java.util.Map;

/** The tags of one page. A value is read from the file when it is asked for. */
final class Directory {
  private static final int MAX_ENTRIES = 4096;
  private static final int MAX_NUMBERS = 1 << 22;
  private static final int MAX_VALUE_BYTES = 1 << 26;

  final TiffFile file;
  private final Map<Integer, Entry> entries = new HashMap<>();
  private final long next;

  private record Entry(int type, long count, ByteBuffer field) {}

  Directory(TiffFile file, long position) throws IOException {
    this.file = file;
    int countSize = file.big() ? Long.BYTES : Short.BYTES;
    ByteBuffer head = file.read(position, countSize);
    long count = file.big() ? head.getLong() : Short.toUnsignedInt(head.getShort());
    if (count < 1 || count > MAX_ENTRIES) {
      throw new IOException("damaged: a page has " + count + " tags");
    }
    int width = file.offsetSize();
    ByteBuffer table = file.read(position + countSize, (int) count * (4 + 2 * width) + width);
    for (int i = 0; i < count; i++) {
      int tag = Short.toUnsignedInt(table.getShort());
      int type = table.getShort();
      long values = file.offset(table);
      ByteBuffer field = table.slice(table.position(), width);
      table.position(table.position() + width);
      if (values != 0) {
        entries.putIfAbsent(tag, new Entry(type, values, field));
      }
    }
    next = file.offset(table);
  }

  /** Where the next page's directory lies, or 0 after the last. */
  long next() {
    return next;
  }

  boolean has(Tag tag) {
    return entries.containsKey(tag.code);
  }

  long count(Tag tag) {
    Entry entry = entries.get(tag.code);
    return entry == null ? 0 : entry.count();
  }

  /** A tag's first value. */
  long number(Tag tag, long absent) throws IOException {
    return has(tag) ? numbers(tag, 1)[0] : absent;
  }

  /** A tag's unsigned integers, or none when it is absent. */
  long[] numbers(Tag tag) throws IOException {
    return numbers(tag, count(tag));
  }

  /** The first values of a tag, which must have that many. */
  long[] numbers(Tag tag, long wanted) throws IOException {
    if (wanted < 0 || wanted > count(tag)) {
      throw new IOException("damaged: TIFF tag " + tag.code + " lacks values");
    }
    if (wanted > MAX_NUMBERS) {
      throw tooLarge(tag, MAX_NUMBERS + " values");
    }
    ByteBuffer data = value(tag, wanted);
    long[] numbers = new long[(int) wanted];
    int type = type(tag);
    for (int i = 0; i < numbers.length; i++) {
      numbers[i] =
          switch (type) {
            case Tiff.TYPE_BYTE, 6 -> Byte.toUnsignedInt(data.get());
            case Tiff.TYPE_SHORT, 8 -> Short.toUnsignedInt(data.getShort());
            case Tiff.TYPE_LONG, 9, 13 -> Integer.toUnsignedLong(data.getInt());
            case Tiff.TYPE_LONG8, 17, 18 -> data.getLong();
            default -> throw new IOException("damaged: TIFF tag " + tag.code + " is no integer");
          };
    }
    return numbers;
  }

  /** One over a resolution, or NaN when the tag is absent or no fraction. */
  double reciprocal(Tag tag) throws IOException {
    if (type(tag) != Tiff.TYPE_RATIONAL) {
      return Double.NaN;
    }
    ByteBuffer data = value(tag, 1);
    double numerator = (double) Integer.toUnsignedLong(data.getInt());
    return Integer.toUnsignedLong(data.getInt()) / numerator;
  }

  /** A tag's bytes, or none when it is absent. */
  byte[] bytes(Tag tag) throws IOException {
    return value(tag, count(tag)).array();
  }

  /** A tag's text up to its terminator, or "". Files hold UTF-8, and old ones Latin-1. */
  String text(Tag tag) throws IOException {
    byte[] bytes = bytes(tag);
    int length = 0;
    while (length < bytes.length && bytes[length] != 0) {
      length++;
    }
    try {
      return StandardCharsets.UTF_8
          .newDecoder()
          .decode(ByteBuffer.wrap(bytes, 0, length))
          .toString();
    } catch (CharacterCodingException e) {
      return new String(bytes, 0, length, StandardCharsets.ISO_8859_1);
    }
  }

  private int type(Tag tag) {
    Entry entry = entries.get(tag.code);
    return entry == null ? 0 : entry.type();
  }

  private ByteBuffer value(Tag tag, long wanted) throws IOException {
    Entry entry = entries.get(tag.code);
    if (entry == null) {
      return ByteBuffer.allocate(0);
    }
    int size = Tiff.sizeOf(entry.type());
    if (size == 0 || entry.count() < 0 || entry.count() > Long.MAX_VALUE / size) {
      throw new IOException("damaged: TIFF tag " + tag.code + " has an impossible type or length");
    }
    if (entry.count() * size <= file.offsetSize()) {
      byte[] inline = new byte[(int) wanted * size];
      entry.field().get(0, inline);
      return ByteBuffer.wrap(inline).order(file.order());
    }
    long position = file.offset(entry.field().duplicate().order(file.order()));
    file.checkHolds(position, entry.count() * size);
    if (wanted * size > MAX_VALUE_BYTES) {
      throw tooLarge(tag, MAX_VALUE_BYTES + " bytes");
    }
    return file.read(position, (int) wanted * size);
  }

  private static IOException tooLarge(Tag tag, String limit) {
    return new IOException("too large: TIFF tag " + tag.code + " is past the limit of " + limit);
  }
}
