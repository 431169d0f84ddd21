package org.acutance.imagej.internal.pixels;

import ij.ImagePlus;
import ij.io.FileInfo;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Collections;
import java.util.Map;
import java.util.Optional;
import java.util.WeakHashMap;
import org.acutance.imaging.ImageInfo;
import org.acutance.imaging.internal.Encoding;
import org.acutance.io.FileException;
import org.acutance.io.ImageFiles;
import org.acutance.io.ImageInput;

/** ImageJ drops a file's colour tags as it opens it, so they are read from the file again. */
public final class ColourTags {
  /** The property that states how an image was blurred, since it has no file yet. */
  private static final String PROPERTY = "acutance.transfer";

  @SuppressWarnings("ArrayRecordComponent") // Never compared or printed.
  private record Tags(Optional<Encoding> encoding, byte[] profile, int bits) {}

  private static final Tags NONE = new Tags(Optional.empty(), new byte[0], 0);

  /** A preview asks again and again. */
  private static final Map<ImagePlus, Tags> KNOWN =
      Collections.synchronizedMap(new WeakHashMap<>());

  private ColourTags() {}

  /** Adds what is known of how an image's samples stand for light. */
  static ImageInfo addTo(ImageInfo info, ImagePlus image) {
    Tags tags = KNOWN.computeIfAbsent(image, ColourTags::ofFile);
    ImageInfo.Builder tagged = info.toBuilder();
    // ImageJ's conversion from 8 to 16 bits keeps the values, and so moves white.
    if (info.sampleType().bits() != Short.SIZE || tags.bits == Short.SIZE) {
      tags.encoding.ifPresent(tagged::attach);
      tagged.colorProfile(tags.profile);
    }
    Optional.ofNullable(image.getProp(PROPERTY)).flatMap(Encoding::named).ifPresent(tagged::attach);
    return tagged.build();
  }

  /** Has a new image remember the tags of its description. */
  public static void remember(ImagePlus image, ImageInfo info) {
    KNOWN.put(image, of(info));
    image.setProp(PROPERTY, Encoding.note(info).orElse(null));
  }

  private static Tags of(ImageInfo info) {
    return new Tags(info.attached(Encoding.class), info.colorProfile(), info.sampleType().bits());
  }

  private static Tags ofFile(ImagePlus image) {
    FileInfo origin = image.getOriginalFileInfo();
    // Stacks are scientific data, and their files can take long to open.
    if (origin == null
        || origin.directory == null
        || origin.fileName == null
        || image.getStackSize() > 4) {
      return NONE;
    }
    try (ImageInput file = ImageFiles.open(Path.of(origin.directory, origin.fileName))) {
      return of(file.info());
    } catch (FileException | InvalidPathException goneOrNotOurs) {
      return NONE;
    }
  }
}
