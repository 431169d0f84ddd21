package org.acutance.imagej.internal.dialog;

import ij.ImagePlus;
import ij.WindowManager;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.acutance.imagej.internal.dialog.Field.Item;
import org.acutance.imagej.internal.macro.BlurOptions;
import org.acutance.imagej.internal.pixels.PixelSource;
import org.acutance.imaging.Calibration;
import org.acutance.imaging.ImageInfo;
import org.acutance.imaging.internal.Lengths;
import org.acutance.imaging.internal.Optics;
import org.jspecify.annotations.Nullable;

/** The rows that describe the blur, at the top of every dialog. */
public final class BlurFields {
  private static final String BLUR = "blur";
  private static final String[] MICROSCOPES = {"Widefield", "Confocal"};
  private static final Item GAUSSIAN_TO_REMOVE =
      new Item("Gaussian", "Gaussian", "Raise sigma until just before halos appear.");
  private static final Item GAUSSIAN_TO_MAKE =
      new Item("Gaussian", "Gaussian", "A point becomes about 2.35 sigma wide.");
  private static final List<Item> OTHER_BLURS =
      List.of(
          new Item("Disk", "Defocus disk", "A camera that was out of focus."),
          new Item("Motion", "Motion", "Steady movement in a straight line."),
          new Item(
              "Widefield",
              "Widefield microscope",
              "Computed from the objective and the voxel size."),
          new Item(
              "Confocal", "Confocal microscope", "Computed from the objective and the voxel size."),
          new Item(
              "Image", "PSF in an open image", "A measured or computed point spread function."),
          new Item("File", "PSF in a file", "A measured or computed point spread function."));

  private static final Item ESTIMATE =
      new Item("Estimate", "Estimate", "Found from the image, or from the selection.");
  private static final List<Item> SHAPES =
      List.of(
          new Item("auto", "Automatic"),
          new Item("gaussian", "Gaussian"),
          new Item("disk", "Defocus disk"),
          new Item("motion", "Straight motion"),
          new Item("free", "Any shape (camera shake)"));

  private static final List<Item> MEDIA =
      List.of(
          new Item("1.515", "Oil (1.515)"),
          new Item("1.456", "Glycerol (1.456)"),
          new Item("1.406", "Silicone oil (1.406)"),
          new Item("1.333", "Water (1.333)"),
          new Item("1", "Air (1)"));

  private BlurFields() {}

  /** The rows for the blur that this image has. */
  public static List<Field> toRemove(ImagePlus image) {
    return of(image, GAUSSIAN_TO_REMOVE);
  }

  /** The same, with the choice of having it estimated. */
  public static List<Field> toRemoveOrEstimate(ImagePlus image) {
    List<Field> fields = toRemove(image);
    fields.set(0, fields.get(0).offering(ESTIMATE));
    fields.add(1, Field.oneOf("estimate", "Shape", SHAPES).when(BLUR, ESTIMATE.value()));
    fields.add(
        fields.size() - 1,
        Field.toggle("estimate", "Fit aperture and aberration to the stack", false)
            .when(BLUR, MICROSCOPES)
            .when(above -> image.getNSlices() > 1 && !above.has("focal-plane")));
    return fields;
  }

  /** The rows for a blur that this image is to get. */
  public static List<Field> toAdd(ImagePlus image) {
    return of(image, GAUSSIAN_TO_MAKE);
  }

  private static List<Field> of(ImagePlus image, Item gaussian) {
    ImageInfo info = new PixelSource(image).info();
    boolean stack = info.grid().depth() > 1;
    List<Field> fields = models(gaussian, stack, info.channels());
    fill(fields, Optics.of(info).spell(info.channels()));
    fields.add(voxel(info).when(BLUR, MICROSCOPES));
    fields.addAll(measured(image));
    fields.add(
        Field.toggle("focal-plane", "Focal plane only (2-D, slice by slice)", false)
            .when(BLUR, "Widefield", "Confocal", "Image", "File")
            .when(above -> stack || !List.of(MICROSCOPES).contains(above.get(BLUR))));
    fields.add(Field.gap());
    return fields;
  }

  /** Starts the microscope's rows at what the image states. */
  private static void fill(List<Field> fields, Map<String, String> optics) {
    Map<String, String> stated = new HashMap<>(optics);
    if (optics.containsKey("na") && optics.containsKey("wavelength")) {
      stated.put(BLUR, optics.containsKey("pinhole") ? "Confocal" : "Widefield");
    }
    fields.replaceAll(
        field ->
            stated.containsKey(field.key()) ? field.startingAt(stated.get(field.key())) : field);
  }

  /** Shows the image's calibration, or asks for the voxel if that does not state it whole. */
  private static Field voxel(ImageInfo info) {
    boolean stack = info.grid().depth() > 1;
    String label = stack ? "Voxel size" : "Pixel size";
    Optional<Calibration> voxel = Lengths.inMicrometres(info.calibration());
    if (voxel.isPresent() && (!stack || info.isPixelDepthKnown())) {
      return Field.note(label, Lengths.describe(voxel.get(), stack) + ", from Image > Properties");
    }
    String side = voxel.map(size -> Lengths.rounded(size.pixelWidth())).orElse("0.065");
    String hint = stack ? "µm as xy,z, such as " + side + ",0.2" : "µm, such as " + side;
    return Field.text("voxel-size", label, "", hint);
  }

  /** The rows for a PSF that belongs to no image. */
  public static List<Field> standalone() {
    List<Field> fields = models(GAUSSIAN_TO_MAKE, true, 1);
    List<Item> images = openImages(null);
    images.add(0, new Item("", "Any image"));
    fields.add(Field.oneOf("like", "For", images).when(BLUR, MICROSCOPES));
    fields.add(
        number("voxel-size", "Voxel size", "µm as xy,z; xy alone for 2-D")
            .when(BLUR, MICROSCOPES)
            .when("like", ""));
    fields.addAll(measured(null));
    fields.add(Field.gap());
    return fields;
  }

  /** The titles of the open images, but for one. */
  public static List<Item> openImages(@Nullable ImagePlus except) {
    List<Item> titles = new ArrayList<>();
    for (String title : WindowManager.getImageTitles()) {
      if (except == null || !title.equals(except.getTitle())) {
        titles.add(new Item(title, title.length() > 40 ? title.substring(0, 37) + "..." : title));
      }
    }
    return titles;
  }

  private static List<Field> models(Item gaussian, boolean stack, int channels) {
    List<Item> blurs = new ArrayList<>(OTHER_BLURS);
    blurs.add(0, gaussian);
    String sigma =
        stack
            ? "pixels; x,y,z for 3-D, as 2,2,4"
            : "pixels" + perChannel(channels, "1.5", "2", "2");
    return new ArrayList<>(
        List.of(
            Field.oneOf(BLUR, "Blur", blurs),
            number("sigma", "Sigma", sigma).when(BLUR, "Gaussian"),
            number("radius", "Radius", "pixels").when(BLUR, "Disk"),
            number("length", "Length", "pixels").when(BLUR, "Motion"),
            Field.text("angle", "Angle", "0", "degrees, counterclockwise").when(BLUR, "Motion"),
            number("na", "Numerical aperture", "").when(BLUR, MICROSCOPES),
            Field.oneOf("refractive-index", "Immersion", MEDIA).when(BLUR, MICROSCOPES),
            number("wavelength", "Emission", "nm" + perChannel(channels, "460", "520", "610"))
                .when(BLUR, MICROSCOPES),
            Field.text(
                    "excitation",
                    "Excitation",
                    "488",
                    "nm" + perChannel(channels, "405", "488", "561"))
                .when(BLUR, "Confocal"),
            Field.text("pinhole", "Pinhole", "1", "Airy units").when(BLUR, "Confocal")));
  }

  private static String perChannel(int channels, String... examples) {
    if (channels > examples.length) {
      return "; per channel as " + examples[0] + "/" + examples[1] + "/...";
    }
    return channels == 1
        ? ""
        : "; per channel as " + String.join("/", List.of(examples).subList(0, channels));
  }

  private static List<Field> measured(@Nullable ImagePlus image) {
    List<Item> images = openImages(image);
    images.sort(
        Comparator.comparing(item -> !item.value().toLowerCase(Locale.ROOT).contains("psf")));
    if (images.isEmpty()) {
      images.add(new Item("", "(none is open)"));
    }
    return List.of(
        Field.oneOf("psf", "PSF image", images).when(BLUR, "Image"),
        Field.file("psf", "PSF file").when(BLUR, "File"),
        Field.toggle("clean-bead", "Clean bead (remove background, centre it)", false)
            .when(BLUR, "Image", "File"));
  }

  private static Field number(String key, String label, String hint) {
    return Field.text(key, label, BlurOptions.DEFAULTS.getOrDefault(key, ""), hint);
  }
}
