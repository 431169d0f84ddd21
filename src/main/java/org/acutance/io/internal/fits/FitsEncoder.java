package org.acutance.io.internal.fits;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import nom.tam.fits.HeaderCard;
import org.acutance.imaging.Grid;
import org.acutance.imaging.ImageInfo;
import org.acutance.imaging.Region;
import org.acutance.imaging.SampleType;
import org.acutance.io.internal.Encoder;
import org.acutance.io.internal.FileBytes;

/** Writes a FITS image under the header of its input. Every sample has a fixed place. */
final class FitsEncoder implements Encoder {
  private final FileChannel file;
  private final ImageInfo info;
  private final int size;
  private final int dataAt;

  FitsEncoder(FileChannel file, ImageInfo info) throws IOException {
    this.file = file;
    this.info = info;
    size = info.sampleType().bits() / Byte.SIZE;
    byte[] header = header().getBytes(ISO_8859_1);
    dataAt = header.length;
    FileBytes.write(file, 0, header, dataAt);
    long end = Unit.padded(dataAt + size * info.grid().voxels() * info.channels() * info.frames());
    FileBytes.write(file, end - 1, new byte[1], 1);
    // A sample that is never written is 0, which these types do not store as zero bits.
    if (Fits.zeroOf(info.sampleType()) != 0) {
      Region plane = Region.plane(info.grid(), 0);
      float[] black = new float[plane.grid().width()];
      for (long row = 0; row < (long) info.planes() * plane.grid().height(); row++) {
        writeRow(row * black.length, black, 0, black.length);
      }
    }
  }

  @Override
  public void write(int channel, int frame, Region region, float[] samples) throws IOException {
    Grid grid = region.grid();
    for (int z = 0; z < grid.depth(); z++) {
      for (int y = 0; y < grid.height(); y++) {
        long before = Fits.samplesBefore(info, channel, frame, region, y, z);
        writeRow(before, samples, grid.index(0, y, z), grid.width());
      }
    }
  }

  @Override
  public void finish() {}

  private void writeRow(long before, float[] samples, int from, int count) throws IOException {
    ByteBuffer row = ByteBuffer.allocate(size * count);
    int zero = Fits.zeroOf(info.sampleType());
    for (int i = from; i < from + count; i++) {
      switch (size) {
        case Byte.BYTES -> row.put((byte) ((int) samples[i] - zero));
        case Short.BYTES -> row.putShort((short) ((int) samples[i] - zero));
        default -> row.putFloat(samples[i]);
      }
    }
    FileBytes.write(file, dataAt + size * before, row.array(), row.capacity());
  }

  private String header() {
    Cards kept = info.attached(Cards.class).orElse(new Cards(List.of(), List.of(), List.of()));
    boolean extension = !kept.primary().isEmpty();
    SampleType type = info.sampleType();
    List<Long> axes = axes(kept.axes());
    List<Object> cards = new ArrayList<>();
    cards.add(extension ? new HeaderCard("XTENSION", "IMAGE") : new HeaderCard("SIMPLE", true));
    cards.add(new HeaderCard("BITPIX", type == SampleType.FLOAT32 ? -Float.SIZE : type.bits()));
    cards.add(new HeaderCard("NAXIS", axes.size()));
    for (int axis = 0; axis < axes.size(); axis++) {
      cards.add(new HeaderCard("NAXIS" + (axis + 1), axes.get(axis)));
    }
    if (extension) {
      cards.addAll(List.of(new HeaderCard("PCOUNT", 0), new HeaderCard("GCOUNT", 1)));
    }
    if (Fits.zeroOf(type) != 0) {
      cards.addAll(
          List.of(new HeaderCard("BSCALE", 1), new HeaderCard("BZERO", Fits.zeroOf(type))));
    }
    cards.addAll(kept.own());
    return (extension ? emptyPrimary(kept.primary()) : "") + closed(cards);
  }

  private static String emptyPrimary(List<String> kept) {
    List<Object> cards = new ArrayList<>();
    cards.addAll(
        List.of(
            new HeaderCard("SIMPLE", true),
            new HeaderCard("BITPIX", 8),
            new HeaderCard("NAXIS", 0)));
    kept.stream().filter(card -> !Unit.isStructural(card)).forEach(cards::add);
    return closed(cards);
  }

  /** The input's own axes if they still fit, since its coordinates are numbered by them. */
  private List<Long> axes(List<Long> stated) {
    Grid grid = info.grid();
    List<Long> all =
        Stream.of(grid.width(), grid.height(), grid.depth() * info.channels(), info.frames())
            .map(Long::valueOf)
            .toList();
    List<Long> own = all.subList(0, info.frames() > 1 ? 4 : info.planes() > 1 ? 3 : 2);
    boolean fits =
        stated.size() > own.size()
            && stated.subList(0, 2).equals(own.subList(0, 2))
            && stated.stream()
                .filter(n -> n > 1)
                .toList()
                .equals(own.stream().filter(n -> n > 1).toList());
    return fits ? stated : own;
  }

  private static String closed(List<Object> cards) {
    String text = cards.stream().map(Object::toString).collect(Collectors.joining()) + "END";
    return text + " ".repeat((int) Unit.padded(text.length()) - text.length());
  }
}
