package org.acutance.io.internal.tiff;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import nom.tam.fits.Header;
import org.acutance.imaging.Calibration;
import org.acutance.imaging.Grid;
import org.acutance.imaging.ImageInfo;
import org.acutance.imaging.Region;
import org.acutance.imaging.SampleType;
import org.acutance.io.internal.Decoder;
import org.acutance.io.internal.Limits;
import org.acutance.io.internal.PixelSizes;
import org.acutance.io.internal.ome.OmeImage;
import org.acutance.io.internal.picture.Exif;

/** Reads regions of a TIFF straight from disk. */
final class TiffDecoder implements Decoder {
  /** Float colour is written as a page for each channel. */
  private static final int MOST_PAGES_A_PHOTO = 4;

  private final PageReader reader = new PageReader();
  private final Closeable parts;
  private final Pages pages;
  private final Layout layout;
  private final boolean expandsPalette;
  private final Header header;

  /** Reads the metadata, and checks that the file holds every page that it announces. */
  TiffDecoder(Path path, TiffFile file) throws IOException {
    List<String> notices = new ArrayList<>();
    Pages listed = Pages.at(Pages.placesIn(file), true);
    Page first = listed.first();
    String description = first.tags.text(Tag.DESCRIPTION);
    boolean imageJ = ImageJDescription.recognises(description);
    // Microscopy programs use the palette as a LUT on intensities; elsewhere it is the picture.
    expandsPalette =
        first.photometric == Tiff.PALETTE && !imageJ && !ColorMap.of(first).isIdentity();
    ImageJDescription keys = ImageJDescription.parse(imageJ ? description : "");
    long stated =
        Math.max(
            first.tags.count(Tag.METAMORPH_PLANES),
            imageJ ? keys.images() : PlainDescription.images(description, first));
    pages = stated > listed.count() ? listed.extendedTo(stated) : listed;
    ImageInfo page = describe(first, notices);
    if (first.tags.has(Tag.EXIF) && !file.big() && pages.count() <= MOST_PAGES_A_PHOTO) {
      page = withExif(page, path, notices);
    }
    layout =
        imageJ
            ? keys.layout(page, pages, notices)
            : PlainDescription.layout(description, page, pages.count(), notices);
    header = header(notices);
    parts = () -> {};
  }

  /** The same for one series of an OME-TIFF. */
  TiffDecoder(OmeLayout ome, int series) throws IOException {
    List<String> notices = new ArrayList<>();
    OmeImage image = ome.image(series);
    pages = ome.pages(image, notices);
    expandsPalette = false;
    ImageInfo page = describe(pages.first(), notices);
    Axes axes = OmeLayout.axes(image, page.channels());
    ImageInfo arranged =
        Layout.arrange(page, axes).luts(ColorMap.asLuts(pages.first().tags)).build();
    layout = new Layout("OME-TIFF", image.describe(arranged, notices), axes, 0);
    header = header(notices);
    parts = ome;
  }

  private Header header(List<String> notices) {
    String format = layout.dialect() + (pages.first().tags.file.big() ? " (BigTIFF)" : "");
    int bits = expandsPalette ? Byte.SIZE : pages.first().coding.bits();
    return new Header(format, layout.info(), bits, List.copyOf(notices));
  }

  @Override
  public void close() throws IOException {
    try (parts) {
      reader.close();
    }
  }

  @Override
  public Header header() {
    return header;
  }

  @Override
  public int tileRows() {
    Page first = pages.first();
    return first.segmentWidth < first.width ? first.segmentHeight : 1;
  }

  @Override
  public float[] read(int channel, int frame, Region region) throws IOException {
    float[] samples = new float[region.grid().size()];
    int area = samples.length / region.grid().depth();

    for (int z = 0; z < region.grid().depth(); z++) {
      int index = layout.page(channel, region.z() + z, frame);
      Page page = pages.page(index);
      reader.read(page, pages.shift(index), channel % page.samples, region, samples, z * area);
      if (expandsPalette) {
        ColorMap.of(page).apply(channel, samples, z * area, (z + 1) * area);
      }
    }
    for (int i = 0; layout.offset() != 0 && i < samples.length; i++) {
      samples[i] += (float) layout.offset();
    }
    return samples;
  }

  /** One page as an image, from the standard tags alone. */
  private ImageInfo describe(Page page, List<String> notices) throws IOException {
    Directory tags = page.tags;
    boolean rgb = expandsPalette || page.photometric == Tiff.RGB || page.photometric == Tiff.YCBCR;
    long[] extras = tags.numbers(Tag.EXTRA_SAMPLES);
    long last = extras.length > 0 && page.samples > (rgb ? 3 : 1) ? extras[extras.length - 1] : 0;
    Limits.checkPlanes((double) pages.count() * (expandsPalette ? 3 : page.samples));
    addNotices(page, notices);
    return ImageInfo.of(new Grid(page.width, page.height, 1)).toBuilder()
        .channels(expandsPalette ? 3 : page.samples)
        .sampleType(expandsPalette ? SampleType.UINT8 : page.coding.type())
        .rgb(rgb)
        .alpha(last == Tiff.ASSOCIATED_ALPHA || last == Tiff.UNASSOCIATED_ALPHA)
        .premultiplied(last == Tiff.ASSOCIATED_ALPHA)
        .minIsWhite(page.photometric == Tiff.MIN_IS_WHITE)
        .calibration(calibration(tags))
        .pixelDepthKnown(false)
        .colorProfile(tags.bytes(Tag.ICC_PROFILE))
        .build();
  }

  private static ImageInfo withExif(ImageInfo page, Path path, List<String> notices) {
    ImageInfo.Builder info = page.toBuilder();
    Optional<Exif> exif = Exif.ofTiff(path, notices);
    exif.ifPresent(info::attach);
    exif.filter(any -> page.colorProfile().length == 0)
        .flatMap(Exif::encoding)
        .ifPresent(info::attach);
    return info.build();
  }

  private void addNotices(Page page, List<String> notices) throws IOException {
    int bits = page.coding.bits();
    if (page.coding.losesDigits()) {
      notices.add("its " + bits + "-bit samples are rounded to 32-bit float, about 7 digits");
    }
    if (bits < Byte.SIZE && !expandsPalette) {
      notices.add("its " + bits + "-bit samples keep their values and are not scaled to 255");
    }
    if (page.tags.number(Tag.ORIENTATION, 1) > 1) {
      notices.add("its orientation tag is ignored, as in ImageJ: rows stay in their stored order");
    }
  }

  private static Calibration calibration(Directory tags) throws IOException {
    long unit = tags.number(Tag.RESOLUTION_UNIT, Tiff.NO_UNIT);
    if (unit != Tiff.INCH && unit != Tiff.CENTIMETRE) {
      return Calibration.NONE;
    }
    return PixelSizes.fromResolution(
        tags.reciprocal(Tag.X_RESOLUTION),
        tags.reciprocal(Tag.Y_RESOLUTION),
        unit == Tiff.INCH ? "inch" : "cm");
  }
}
