package org.acutance.io.internal.tiff;

import java.io.Closeable;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.HashMap;
import java.util.Map;
import org.acutance.io.internal.FileBytes;
import org.jspecify.annotations.Nullable;

/**
 * Keeps decoded segments in a temporary file. A compressed strip can only be decoded from its top,
 * which would otherwise be done again for each tile. One thread may use it at a time.
 */
final class UnpackedSegments implements Closeable {
  private static final long MOST_BYTES = 16L << 30;

  private record Origin(FileChannel file, long offset) {}

  private final Map<Origin, Long> starts = new HashMap<>();
  private @Nullable FileChannel scratch;
  private long room = MOST_BYTES;
  private long end;

  /** The rows of a segment, valid until the next call; or null if there is no room for them. */
  @Nullable Rows rows(Page page, int segment, long offset) throws IOException {
    long length = (long) page.rows(segment) * page.rowBytes();
    FileChannel file = length > room ? null : scratch();
    if (file == null || length > room) {
      return null;
    }
    Origin origin = new Origin(page.tags.file.channel(), offset);
    Long known = starts.get(origin);
    if (known == null && end + length > room) {
      starts.clear();
      end = 0;
    }
    long start = known == null ? end : known;
    if (known == null) {
      if (!append(page, segment, offset, file)) {
        return null;
      }
      starts.put(origin, start);
      end += length;
    }
    ByteBuffer row = ByteBuffer.allocate(page.rowBytes()).order(page.tags.file.order());
    return y -> {
      FileBytes.read(file, start + (long) y * row.capacity(), row.array(), row.capacity());
      return row;
    };
  }

  private boolean append(Page page, int segment, long offset, FileChannel file) throws IOException {
    try (RowCursor cursor = new RowCursor(page, segment, offset)) {
      for (int y = 0; y < page.rows(segment); y++) {
        byte[] row = cursor.row(y).array();
        try {
          FileBytes.write(file, end + (long) y * row.length, row, row.length);
        } catch (IOException full) {
          room = 0;
          return false;
        }
      }
    }
    return true;
  }

  private @Nullable FileChannel scratch() {
    if (scratch == null) {
      try {
        Path path = Files.createTempFile("acutance", ".rows");
        room = Math.min(room, path.toFile().getUsableSpace() / 2);
        scratch =
            FileChannel.open(
                path,
                StandardOpenOption.READ,
                StandardOpenOption.WRITE,
                StandardOpenOption.DELETE_ON_CLOSE);
      } catch (IOException unwritable) {
        // Reading is then slower, but no less right.
        room = 0;
      }
    }
    return scratch;
  }

  @Override
  public void close() throws IOException {
    if (scratch != null) {
      scratch.close();
    }
  }
}
