package org.acutance.io.internal.tiff;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** Builds uncompressed TIFF files of kinds that the product never writes. */
public final class TestTiff {
  private static final int HEADER = 8;

  final DirectoryWriter tags = new DirectoryWriter(false);

  public TestTiff(int width, int height, int bits) {
    tags.longs(Tag.WIDTH, width);
    tags.longs(Tag.HEIGHT, height);
    tags.shorts(Tag.BITS_PER_SAMPLE, bits);
    tags.shorts(Tag.PHOTOMETRIC, Tiff.MIN_IS_BLACK);
  }

  /** An OME-XML description of one image, from the attributes and the content of its Pixels. */
  public static String omeXml(String attributes, String content) {
    return "<?xml version='1.0'?><OME><Image><Pixels %s>%s</Pixels></Image></OME>"
        .formatted(attributes, content);
  }

  public TestTiff describedAs(String description) {
    tags.text(Tag.DESCRIPTION, description);
    return this;
  }

  TestTiff with(Tag tag, int... values) {
    tags.shorts(tag, values);
    return this;
  }

  /** Writes a directory for each page, all with the same tags. */
  public Path write(Path file, List<byte[]> pages) throws IOException {
    tags.offset(Tag.STRIP_OFFSETS, 0);
    tags.offset(Tag.STRIP_BYTE_COUNTS, pages.get(0).length);
    int start = HEADER + pages.size() * pages.get(0).length;
    ByteBuffer out = DirectoryWriter.buffer(start + pages.size() * tags.length());
    out.put(new byte[] {'I', 'I', Tiff.CLASSIC, 0}).putInt(start);
    pages.forEach(out::put);
    for (int page = 0; page < pages.size(); page++) {
      tags.offset(Tag.STRIP_OFFSETS, HEADER + (long) page * pages.get(0).length);
      out.put(tags.toBytes(out.position(), page == pages.size() - 1));
    }
    return Files.write(file, out.array());
  }
}
