package org.acutance.io.internal.tiff;

import io.airlift.compress.zstd.ZstdInputStream;
import java.io.ByteArrayInputStream;
import java.io.Closeable;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.util.zip.InflaterInputStream;
import java.util.zip.ZipException;
import org.acutance.io.internal.Limits;
import org.acutance.io.internal.picture.JpegStream;

/** Decodes the rows of one segment from the top down, holding one row at a time. */
final class RowCursor implements Rows, Closeable {
  private final Page page;
  private final int rows;
  private final InputStream in;
  private final ByteBuffer row;
  private int nextRow;

  RowCursor(Page page, int segment, long offset) throws IOException {
    TiffFile file = page.tags.file;
    this.page = page;
    this.rows = page.rows(segment);
    this.row = ByteBuffer.allocate(page.rowBytes()).order(file.order());
    InputStream stored = new StoredBytes(file, offset, page.length(segment), page.reversedBits);
    this.in =
        switch (page.compression) {
          case NONE -> stored;
          case LZW -> new LzwStream(stored);
          case PACKBITS -> new PackBitsStream(stored);
          case DEFLATE -> new InflaterInputStream(stored);
          case ZSTD -> new ZstdInputStream(stored);
          case JPEG -> decodeJpeg(stored, page.length(segment));
        };
  }

  @Override
  public ByteBuffer row(int y) throws IOException {
    try {
      in.skipNBytes((long) (y - nextRow) * row.capacity());
      if (in.readNBytes(row.array(), 0, row.capacity()) < row.capacity()) {
        throw new EOFException();
      }
      nextRow = y + 1;
      if (nextRow == rows && page.compression.hasChecksum()) {
        // The decoder checks its sum at the end, which lies past any padding rows.
        in.transferTo(OutputStream.nullOutputStream());
      }
    } catch (EOFException e) {
      throw new IOException("damaged: its compressed data ends before its pixels do", e);
    } catch (ZipException e) {
      throw new IOException("damaged: its deflate data is not valid (" + e.getMessage() + ")", e);
    } catch (IOException | RuntimeException e) {
      if (page.compression != Compression.ZSTD) {
        throw e;
      }
      // Its decoder answers damage with exceptions of several kinds, and has no type for a limit.
      boolean wide = String.valueOf(e.getMessage()).startsWith("Window size too large");
      throw new IOException(
          wide
              ? "Zstandard with a window above 8 MB is not supported; save it in smaller strips"
              : "damaged: its Zstandard data is not valid or cannot be read",
          e);
    }
    page.predictor.undo(row, page.coding.bits() / Byte.SIZE, page.step());
    return row;
  }

  @Override
  public void close() throws IOException {
    in.close();
  }

  private InputStream decodeJpeg(InputStream stored, long length) throws IOException {
    Limits.checkMemory(2.0 * length);
    JpegStream jpeg = JpegStream.parse(page.tags.bytes(Tag.JPEG_TABLES), stored.readAllBytes());
    if (jpeg.width() != page.segmentWidth
        || jpeg.height() < rows
        || jpeg.components() != page.step()) {
      throw new IOException("damaged: a JPEG part does not have the size that the header states");
    }
    byte[] samples = jpeg.decode(page.photometric == Tiff.YCBCR);
    if (jpeg.hasSurplus()) {
      throw new IOException("damaged: a JPEG part has more data than its pixels use");
    }
    return new ByteArrayInputStream(samples);
  }
}
