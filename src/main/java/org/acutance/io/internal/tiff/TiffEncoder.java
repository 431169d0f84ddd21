package org.acutance.io.internal.tiff;

import java.io.BufferedOutputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.util.List;
import java.util.Optional;
import org.acutance.imaging.Grid;
import org.acutance.imaging.ImageInfo;
import org.acutance.imaging.Region;
import org.acutance.io.internal.Encoder;
import org.acutance.io.internal.FileBytes;
import org.acutance.io.internal.picture.Exif;

/**
 * Writes an uncompressed TIFF: the header, all pixels in one piece, then the directories. Every
 * sample has a fixed place, so the bytes do not depend on the order of writing.
 */
final class TiffEncoder implements Encoder {
  /** Room for BigTIFF's header, which is the longer. */
  private static final int PIXELS_AT = 16;

  private static final long CLASSIC_LIMIT = 0xffff_ffffL;
  private static final int CHUNK_BYTES = 1 << 18;

  private final FileChannel file;
  private final ImageInfo info;
  private final OutputTags tags;
  private final DisplayRanges ranges;

  TiffEncoder(FileChannel file, ImageInfo info, boolean ome) throws IOException {
    this.file = file;
    this.info = info;
    this.tags = new OutputTags(info, ome);
    this.ranges = new DisplayRanges(info);
    FileBytes.write(file, pixelsAt(tags.pages) - 1, new byte[1], 1);
  }

  @Override
  public void write(int channel, int frame, Region region, float[] samples) throws IOException {
    ranges.include(channel, samples);
    Grid part = region.grid();
    int pixelBytes = tags.samples * tags.sampleBytes;
    int rowBytes = part.width() * pixelBytes;
    boolean wholeRows = part.width() == info.grid().width();
    int rows = wholeRows ? Math.max(1, Math.min(part.height(), CHUNK_BYTES / rowBytes)) : 1;
    byte[] bytes = new byte[rows * rowBytes];
    ByteBuffer chunk = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
    for (int z = 0; z < part.depth(); z++) {
      int plane = channel + info.channels() * (region.z() + z + info.grid().depth() * frame);
      for (int y = 0; y < part.height(); y += rows) {
        long pixel = (long) (region.y() + y) * info.grid().width() + region.x();
        long position = pixelsAt(plane / tags.samples) + pixel * pixelBytes;
        int count = Math.min(rows, part.height() - y) * part.width();
        if (tags.samples == 1) {
          encode(samples, part.index(0, y, z), count, 0, chunk);
          FileBytes.write(file, position, bytes, count * pixelBytes);
        } else {
          // Another thread may be writing another channel of the same pixels.
          synchronized (this) {
            FileBytes.read(file, position, bytes, count * pixelBytes);
            encode(samples, part.index(0, y, z), count, channel, chunk);
            FileBytes.write(file, position, bytes, count * pixelBytes);
          }
        }
      }
    }
  }

  @Override
  public void finish() throws IOException {
    long start = pixelsAt(tags.pages) + pixelsAt(tags.pages) % 2;
    double[] shown = ranges.toArray();
    ByteArrayOutputStream camera = new ByteArrayOutputStream();
    long classicEnd =
        start
            + firstPage(false, shown, start, camera).length()
            + camera.size()
            + (tags.pages - 1L) * tags.page(false, PIXELS_AT).length();
    boolean big = classicEnd > CLASSIC_LIMIT;
    OutputStream out = new BufferedOutputStream(Channels.newOutputStream(file.position(start)));
    camera.reset();
    DirectoryWriter first = firstPage(big, shown, start, camera);
    camera.writeTo(out);
    start += camera.size();
    long position = start;
    for (int page = 0; page < tags.pages; page++) {
      DirectoryWriter directory = page == 0 ? first : tags.page(big, pixelsAt(page));
      byte[] bytes = directory.toBytes(position, page == tags.pages - 1);
      out.write(bytes);
      position += bytes.length;
    }
    out.flush();
    ByteBuffer header = ByteBuffer.allocate(PIXELS_AT);
    header.order(ByteOrder.LITTLE_ENDIAN).put((byte) 'I').put((byte) 'I');
    if (big) {
      header.putShort((short) Tiff.BIG).putInt(Long.BYTES).putLong(start);
    } else {
      header.putShort((short) Tiff.CLASSIC).putInt((int) start);
    }
    FileBytes.write(file, 0, header.array(), PIXELS_AT);
  }

  /** The first page's tags. EXIF's own directories go to a stream that starts at a position. */
  private DirectoryWriter firstPage(
      boolean big, double[] shown, long position, ByteArrayOutputStream camera) {
    DirectoryWriter first = tags.firstPage(big, PIXELS_AT, shown);
    Optional<Exif> exif = info.attached(Exif.class);
    if (exif.isPresent()) {
      exif.get().copy(Exif.MAIN, first::put);
      for (Tag pointer : List.of(Tag.EXIF, Tag.GPS)) {
        DirectoryWriter directory = new DirectoryWriter(big);
        exif.get().copy(pointer == Tag.EXIF ? Exif.CAMERA : Exif.GPS, directory::put);
        if (!directory.isEmpty()) {
          first.offset(pointer, position + camera.size());
          camera.writeBytes(directory.toBytes(position + camera.size(), true));
        }
      }
    }
    return first;
  }

  private long pixelsAt(int page) {
    return PIXELS_AT + page * tags.pageBytes;
  }

  private void encode(float[] samples, int from, int count, int sample, ByteBuffer chunk) {
    int step = tags.samples;
    if (tags.sampleBytes == Float.BYTES) {
      chunk.asFloatBuffer().put(samples, from, count);
    } else if (tags.sampleBytes == Short.BYTES) {
      for (int i = 0; i < count; i++) {
        chunk.putShort(Short.BYTES * (i * step + sample), (short) (int) samples[from + i]);
      }
    } else {
      for (int i = 0; i < count; i++) {
        chunk.put(i * step + sample, (byte) (int) samples[from + i]);
      }
    }
  }
}
