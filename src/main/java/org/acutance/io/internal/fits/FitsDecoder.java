package org.acutance.io.internal.fits;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import nom.tam.fits.Header;
import org.acutance.imaging.Grid;
import org.acutance.imaging.ImageInfo;
import org.acutance.imaging.Region;
import org.acutance.imaging.SampleType;
import org.acutance.imaging.internal.Encoding;
import org.acutance.io.internal.Decoder;
import org.acutance.io.internal.FileBytes;
import org.acutance.io.internal.Limits;

/**
 * Reads regions of the first image of a FITS file, as physical values and in their stored order.
 */
final class FitsDecoder implements Decoder {
  private final FileChannel file;
  private final Unit unit;
  private final double scale;
  private final double zero;
  private final double blank;
  private final Header header;

  private FitsDecoder(FileChannel file, Unit unit, List<String> primary, List<String> notices)
      throws IOException {
    this.file = file;
    this.unit = unit;
    scale = unit.number("BSCALE", 1);
    zero = unit.number("BZERO", 0);
    blank = unit.bitpix > 0 && unit.has("BLANK") ? unit.number("BLANK", 0) : Double.NaN;
    int bits = Math.abs(unit.bitpix);
    if (unit.bitpix > Short.SIZE || bits > Float.SIZE) {
      notices.add("its " + bits + "-bit samples are rounded to 32-bit float, about 7 digits");
    }
    List<String> own = unit.cards.stream().filter(card -> !Unit.isStructural(card)).toList();
    ImageInfo info =
        dimensions()
            .sampleType(type())
            .attach(new Cards(primary, own, List.copyOf(unit.axes)))
            .attach(Encoding.of(Encoding.Curve.LINEAR, "as scientific data is"))
            .build();
    header = new Header("FITS", info, bits, List.copyOf(notices));
  }

  static Decoder open(FileChannel file) throws IOException {
    Unit first = new Unit(file, 0);
    Unit unit = first;
    int skipped = 0;
    while (!unit.isImage()) {
      if (unit.isCompressedImage()) {
        throw new IOException("tile-compressed FITS is not supported; unpack it with funpack");
      }
      if (unit.dataEnd() <= file.size() && Unit.padded(unit.dataEnd()) >= file.size()) {
        throw new IOException("the FITS file holds no image");
      }
      skipped += unit.dataEnd() > unit.dataAt ? 1 : 0;
      unit = new Unit(file, Unit.padded(unit.dataEnd()));
    }
    if (unit.dataEnd() > file.size()) {
      throw FileBytes.truncated(file.size(), unit.dataEnd());
    }
    List<String> notices = new ArrayList<>();
    if (skipped > 0 || Unit.padded(unit.dataEnd()) < file.size()) {
      notices.add(
          "only its first image is read; its other extensions are not carried into an output");
    }
    List<String> primary = first.isImage() ? List.of() : List.copyOf(first.cards);
    return new FitsDecoder(file, unit, primary, notices);
  }

  @Override
  public Header header() {
    return header;
  }

  @Override
  public float[] read(int channel, int frame, Region region) throws IOException {
    Grid grid = region.grid();
    int size = header.bitDepth() / Byte.SIZE;
    float[] samples = new float[grid.size()];
    ByteBuffer row = ByteBuffer.allocate(size * grid.width());
    for (int z = 0; z < grid.depth(); z++) {
      for (int y = 0; y < grid.height(); y++) {
        long before = Fits.samplesBefore(header.info(), channel, frame, region, y, z);
        FileBytes.read(file, unit.dataAt + size * before, row.array(), row.capacity());
        for (int x = 0; x < grid.width(); x++) {
          samples[grid.index(x, y, z)] = physical(row, size * x);
        }
      }
    }
    return samples;
  }

  private float physical(ByteBuffer row, int at) {
    if (unit.bitpix == Long.SIZE && zero == 0x1p63 && scale == 1) {
      // An unsigned long would lose its low digits as a double, before its zero is added.
      long unsigned = row.getLong(at) ^ Long.MIN_VALUE;
      return unsigned < 0 ? 2 * (float) (unsigned >>> 1) : (float) unsigned;
    }
    double stored =
        switch (unit.bitpix) {
          case 8 -> Byte.toUnsignedInt(row.get(at));
          case 16 -> row.getShort(at);
          case 32 -> row.getInt(at);
          case 64 -> (double) row.getLong(at);
          case -32 -> row.getFloat(at);
          default -> row.getDouble(at);
        };
    return stored == blank ? Float.NaN : (float) (zero + scale * stored);
  }

  /** Beyond the third, axes of length 1 do not count. */
  private ImageInfo.Builder dimensions() throws IOException {
    List<Long> axes = unit.axes;
    Limits.checkSides(axes.get(0), axes.get(1));
    Limits.checkPlanes(
        axes.stream().skip(2).mapToDouble(n -> (double) n).reduce(1, (a, b) -> a * b));
    int slices = axes.size() > 2 ? axes.get(2).intValue() : 1;
    List<Long> further = axes.stream().skip(3).filter(length -> length > 1).toList();
    if (further.size() > 1) {
      throw new IOException("FITS with more than four dimensions is not supported");
    }
    return ImageInfo.of(new Grid(axes.get(0).intValue(), axes.get(1).intValue(), slices))
        .toBuilder()
        .frames(further.isEmpty() ? 1 : further.get(0).intValue());
  }

  /** The integer type that holds the physical values, or else float. */
  private SampleType type() {
    return Stream.of(SampleType.UINT8, SampleType.INT8, SampleType.UINT16, SampleType.INT16)
        .filter(type -> type.bits() == unit.bitpix && Fits.zeroOf(type) == zero)
        .filter(type -> scale == 1 && Double.isNaN(blank))
        .findFirst()
        .orElse(SampleType.FLOAT32);
  }
}
