package org.acutance.io.internal.picture;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.acutance.imaging.internal.Encoding;
import org.acutance.imaging.internal.Encoding.Curve;
import org.apache.commons.imaging.FormatCompliance;
import org.apache.commons.imaging.bytesource.ByteSource;
import org.apache.commons.imaging.formats.tiff.TiffContents;
import org.apache.commons.imaging.formats.tiff.TiffField;
import org.apache.commons.imaging.formats.tiff.TiffReader;
import org.apache.commons.imaging.formats.tiff.constants.TiffDirectoryConstants;
import org.apache.commons.imaging.formats.tiff.constants.TiffTagConstants;
import org.apache.commons.imaging.formats.tiff.write.TiffImageWriterLossless;
import org.apache.commons.imaging.formats.tiff.write.TiffImageWriterLossy;
import org.apache.commons.imaging.formats.tiff.write.TiffOutputDirectory;
import org.apache.commons.imaging.formats.tiff.write.TiffOutputField;
import org.apache.commons.imaging.formats.tiff.write.TiffOutputSet;

/**
 * A camera's record of a picture, which goes from input to output. It is kept without its
 * thumbnail, which would show the blurred picture, and says that the picture stands upright.
 * Immutable.
 */
public final class Exif {
  public static final int MAIN = TiffDirectoryConstants.DIRECTORY_TYPE_ROOT;
  public static final int CAMERA = TiffDirectoryConstants.DIRECTORY_TYPE_EXIF;
  public static final int GPS = TiffDirectoryConstants.DIRECTORY_TYPE_GPS;
  private static final int INTEROPERABILITY =
      TiffDirectoryConstants.DIRECTORY_TYPE_INTEROPERABILITY;

  private static final int ORIENTATION = 274;
  private static final int MAKER_NOTE = 37500;
  private static final int COLOUR_SPACE = 40961;
  private static final int WIDTH = 40962;
  private static final int HEIGHT = 40963;

  /** The tags that point to other directories. */
  private static final Set<Integer> POINTERS = Set.of(34665, 34853, 40965);

  /** Make, model, software, time, artist and copyright: a TIFF's other tags describe its pixels. */
  private static final Set<Integer> CREDITS = Set.of(271, 272, 305, 306, 315, 33432);

  private static final double ADOBE_GAMMA = 563 / 256.0;

  private final TiffContents contents;
  private final byte[] original;

  private Exif(ByteSource source, byte[] original) throws IOException {
    contents = new TiffReader(false).readDirectories(source, false, FormatCompliance.getDefault());
    this.original = original;
  }

  /** The block of a JPEG or PNG, unless it is damaged. */
  static Optional<Exif> ofBlock(byte[] block, List<String> notices) {
    return read(ByteSource.array(block), block, notices);
  }

  /** The camera's tags in a TIFF. */
  public static Optional<Exif> ofTiff(Path file, List<String> notices) {
    return read(ByteSource.path(file), new byte[0], notices);
  }

  private static Optional<Exif> read(ByteSource source, byte[] block, List<String> notices) {
    try {
      return Optional.of(new Exif(source, block));
    } catch (IOException | RuntimeException e) {
      notices.add("its EXIF block is damaged, so it is not turned, and the block is dropped");
      return Optional.empty();
    }
  }

  /** How the stored rows are turned to stand upright, from 1 to 8. A TIFF's are never turned. */
  int orientation() {
    int code = original.length == 0 ? 1 : number(MAIN, ORIENTATION);
    return code >= 1 && code <= 8 ? code : 1;
  }

  /** The curve of the colour space, if one is named. Cameras name Adobe RGB by its index R03. */
  public Optional<Encoding> encoding() {
    String reason = "by its EXIF colour space";
    int space = number(CAMERA, COLOUR_SPACE);
    boolean adobe =
        fields(INTEROPERABILITY)
            .anyMatch(field -> new String(field.getByteArrayValue(), ISO_8859_1).startsWith("R03"));
    if (space == 1) {
      return Optional.of(Encoding.of(Curve.SRGB, reason));
    }
    return space == 2 || adobe ? Encoding.ofGamma(ADOBE_GAMMA, reason) : Optional.empty();
  }

  /** A tag's value in little-endian bytes. */
  public interface Sink {
    void put(int tag, int type, byte[] value);
  }

  /**
   * Hands over the tags of a directory that can stand in a TIFF. A maker's note cannot be moved.
   */
  public void copy(int directory, Sink sink) {
    for (TiffField field : fields(directory).filter(Exif::isMovable).toList()) {
      byte[] value = field.getByteArrayValue();
      int type = field.getFieldType().getType();
      // A rational is two integers.
      int size = type == 5 || type == 10 ? Integer.BYTES : field.getFieldType().getSize();
      byte[] little = value.clone();
      for (int i = 0; field.getByteOrder() == ByteOrder.BIG_ENDIAN && i < value.length; i++) {
        little[i] = value[i ^ (size - 1)];
      }
      sink.put(uprightTag(field), type, little);
    }
  }

  /**
   * The block for a JPEG or PNG. A maker's note stays at its place, since it points into itself.
   */
  byte[] toBlock() throws IOException {
    ByteOrder order = contents.header.byteOrder;
    TiffOutputSet set = new TiffOutputSet(order);
    for (int type : new int[] {MAIN, CAMERA, GPS, INTEROPERABILITY}) {
      TiffOutputDirectory directory = new TiffOutputDirectory(type, order);
      fields(type)
          .filter(field -> isMovable(field) || original.length > 0)
          .forEach(field -> directory.add(upright(field)));
      if (type == MAIN && directory.findField(ORIENTATION) == null) {
        directory.add(TiffTagConstants.TIFF_TAG_ORIENTATION, (short) 1);
      }
      if (!directory.getFields().isEmpty()) {
        set.addDirectory(directory);
      }
    }
    ByteArrayOutputStream block = new ByteArrayOutputStream();
    if (set.findField(MAKER_NOTE) != null) {
      new TiffImageWriterLossless(order, original).write(block, set);
    } else {
      new TiffImageWriterLossy(order).write(block, set);
    }
    return block.toByteArray();
  }

  private TiffOutputField upright(TiffField field) {
    byte[] value = field.getByteArrayValue();
    int count = (int) field.getCount();
    TiffOutputField copy =
        new TiffOutputField(
            uprightTag(field), field.getTagInfo(), field.getFieldType(), count, value);
    copy.setSortHint(field.getSortHint());
    return copy;
  }

  private int uprightTag(TiffField field) {
    int tag = field.getTag();
    return orientation() >= 5 && (tag == WIDTH || tag == HEIGHT) ? WIDTH + HEIGHT - tag : tag;
  }

  private static boolean isMovable(TiffField field) {
    return field.getDirectoryType() == MAIN
        ? CREDITS.contains(field.getTag())
        : field.getTag() != MAKER_NOTE;
  }

  /** Each tag once, without those that point into the block, and without the orientation. */
  private Stream<TiffField> fields(int directory) {
    Set<Integer> seen = new HashSet<>(POINTERS);
    seen.add(ORIENTATION);
    return all(directory)
        .filter(field -> !field.getTagInfo().isOffset() && seen.add(field.getTag()));
  }

  private Stream<TiffField> all(int type) {
    return contents.directories.stream()
        .filter(directory -> directory.type == type)
        .limit(1)
        .flatMap(directory -> directory.getDirectoryEntries().stream());
  }

  /** An integer, or 0. */
  private int number(int directory, int tag) {
    try {
      List<TiffField> found = all(directory).filter(field -> field.getTag() == tag).toList();
      return found.isEmpty() ? 0 : found.get(0).getIntValue();
    } catch (IOException | RuntimeException noInteger) {
      return 0;
    }
  }
}
