package org.acutance.io.internal.tiff;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.zip.DeflaterOutputStream;
import org.acutance.imaging.Grid;
import org.acutance.imaging.Region;
import org.acutance.io.ImageFiles;
import org.acutance.io.ImageInput;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class LongStripTest {
  private static final int SIDE = 1100;
  private static final int DEFLATE = 8;

  @Test
  void isDecodedOnceForTilesInAnyOrder(@TempDir Path folder) throws IOException {
    Random random = new Random(1);
    byte[] pixels = new byte[SIDE * SIDE];
    random.nextBytes(pixels);
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    try (DeflaterOutputStream out = new DeflaterOutputStream(packed)) {
      out.write(pixels);
    }
    Path file =
        new TestTiff(SIDE, SIDE, 8)
            .with(Tag.COMPRESSION, DEFLATE)
            .write(folder.resolve("strip.tif"), List.of(packed.toByteArray()));

    try (ImageInput input = ImageFiles.open(file);
        RandomAccessFile stored = new RandomAccessFile(file.toFile(), "rw")) {
      for (int tile = 0; tile < 20; tile++) {
        int left = random.nextInt(SIDE - 30);
        int top = random.nextInt(SIDE - 20);
        float[] expected = new float[30 * 20];
        for (int i = 0; i < expected.length; i++) {
          expected[i] = pixels[(top + i / 30) * SIDE + left + i % 30] & 0xff;
        }

        assertThat(input.read(0, 0, new Region(left, top, 0, new Grid(30, 20, 1))))
            .isEqualTo(expected);
        // A second decoding would now fail.
        stored.seek(8);
        stored.write(new byte[packed.size()]);
      }
    }
  }
}
