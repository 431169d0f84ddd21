package org.acutance.io.internal.tiff;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.acutance.imaging.ImageInfo;
import org.acutance.imaging.Lut;

/**
 * ImageJ's private tags: blocks of bytes, the first of which lists the kind and number of the
 * others. They hold the notes, the plane labels, the display ranges and the channels' LUTs.
 */
final class ImageJMetadata {
  private static final int MAGIC = 0x494a494a;
  private static final int INFO = 0x696e666f;
  private static final int LABELS = 0x6c61626c;
  private static final int RANGES = 0x72616e67;
  private static final int LUTS = 0x6c757473;
  private static final int KINDS = 4;

  private final ByteBuffer contents = DirectoryWriter.buffer(4 + 8 * KINDS).putInt(MAGIC);
  private final List<ByteBuffer> blocks = new ArrayList<>();

  /** Adds what the tags hold to a description. Labels belong to pages, and so to several planes. */
  static void read(Directory tags, Axes axes, int channelsInPage, ImageInfo.Builder info)
      throws IOException {
    int channels = axes.channels() * channelsInPage;
    List<ByteBuffer> blocks = split(tags);
    if (blocks.isEmpty() || blocks.get(0).remaining() < 4 || blocks.get(0).getInt() != MAGIC) {
      return;
    }
    ByteBuffer contents = blocks.get(0);
    for (int next = 1; contents.remaining() >= 8; ) {
      int kind = contents.getInt();
      int count = contents.getInt();
      if (count < 0 || count > blocks.size() - next) {
        throw damaged();
      }
      List<ByteBuffer> group = blocks.subList(next, next + count);
      next += count;
      if (kind == INFO && count > 0) {
        info.notes(group.get(0).asCharBuffer().toString());
      } else if (kind == LABELS) {
        info.labels(labels(group, axes, channelsInPage));
      } else if (kind == LUTS && count >= channels) {
        info.luts(luts(group.subList(0, channels)));
      }
    }
  }

  /** Writes the tags, unless there is nothing to say. Ranges are a low and a high end a channel. */
  static void write(
      String notes, List<String> labels, double[] ranges, List<Lut> luts, DirectoryWriter tags) {
    ImageJMetadata metadata = new ImageJMetadata();
    metadata.addTexts(INFO, notes.isEmpty() ? List.of() : List.of(notes));
    metadata.addTexts(LABELS, labels);
    ByteBuffer rangeBlock = DirectoryWriter.buffer(Double.BYTES * ranges.length);
    rangeBlock.asDoubleBuffer().put(ranges);
    metadata.add(RANGES, ranges.length == 0 ? List.of() : List.of(rangeBlock));
    List<ByteBuffer> tables = new ArrayList<>();
    for (Lut lut : luts) {
      tables.add(ByteBuffer.wrap(lut.toBytes()));
    }
    metadata.add(LUTS, tables);
    if (!metadata.blocks.isEmpty()) {
      metadata.writeTo(tags);
    }
  }

  private void addTexts(int kind, List<String> texts) {
    List<ByteBuffer> group = new ArrayList<>();
    for (String text : texts) {
      ByteBuffer block = DirectoryWriter.buffer(Character.BYTES * text.length());
      block.asCharBuffer().put(text);
      group.add(block);
    }
    add(kind, group);
  }

  private void add(int kind, List<ByteBuffer> group) {
    if (!group.isEmpty()) {
      contents.putInt(kind).putInt(group.size());
      blocks.addAll(group);
    }
  }

  private void writeTo(DirectoryWriter tags) {
    long[] lengths = new long[1 + blocks.size()];
    lengths[0] = contents.position();
    int total = contents.position();
    for (int i = 0; i < blocks.size(); i++) {
      lengths[i + 1] = blocks.get(i).capacity();
      total += blocks.get(i).capacity();
    }
    ByteBuffer all = ByteBuffer.allocate(total).put(contents.flip());
    for (ByteBuffer block : blocks) {
      all.put(block);
    }
    tags.longs(Tag.IMAGEJ_BYTE_COUNTS, lengths);
    tags.bytes(Tag.IMAGEJ_METADATA, Tiff.TYPE_BYTE, all);
  }

  private static List<ByteBuffer> split(Directory tags) throws IOException {
    ByteBuffer all = ByteBuffer.wrap(tags.bytes(Tag.IMAGEJ_METADATA));
    // A file whose byte order was changed by libtiff keeps these bytes as they were.
    boolean little = all.capacity() > 0 && all.get(0) == 'J';
    ByteOrder order = little ? ByteOrder.LITTLE_ENDIAN : ByteOrder.BIG_ENDIAN;
    List<ByteBuffer> blocks = new ArrayList<>();
    for (long length : tags.numbers(Tag.IMAGEJ_BYTE_COUNTS)) {
      if (length < 0 || length > all.remaining()) {
        throw damaged();
      }
      blocks.add(all.slice(all.position(), (int) length).order(order));
      all.position(all.position() + (int) length);
    }
    return blocks;
  }

  private static List<String> labels(List<ByteBuffer> group, Axes axes, int channelsInPage) {
    List<String> labels = new ArrayList<>();
    for (int frame = 0; frame < axes.frames(); frame++) {
      for (int slice = 0; slice < axes.slices(); slice++) {
        for (int channel = 0; channel < axes.channels(); channel++) {
          int page = axes.index(channel, slice, frame);
          String label = page < group.size() ? group.get(page).asCharBuffer().toString() : "";
          labels.addAll(Collections.nCopies(channelsInPage, label));
        }
      }
    }
    return labels;
  }

  private static List<Lut> luts(List<ByteBuffer> group) throws IOException {
    List<Lut> luts = new ArrayList<>();
    byte[] table = new byte[3 * Lut.SIZE];
    for (ByteBuffer block : group) {
      if (block.remaining() != table.length) {
        throw damaged();
      }
      block.get(table);
      luts.add(Lut.of(table));
    }
    return luts;
  }

  private static IOException damaged() {
    return new IOException("damaged: its ImageJ metadata is not valid");
  }
}
