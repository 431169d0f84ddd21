package org.acutance.imagej;

import ij.ImagePlus;
import ij.measure.Calibration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.acutance.imagej.internal.dialog.BlurFields;
import org.acutance.imagej.internal.dialog.Command;
import org.acutance.imagej.internal.dialog.Field;
import org.acutance.imagej.internal.dialog.Preview;
import org.acutance.imagej.internal.dialog.PsfPictures;
import org.acutance.imagej.internal.macro.BlurOptions;
import org.acutance.imagej.internal.macro.Options;
import org.acutance.imaging.Image;
import org.acutance.imaging.ImageInfo;
import org.acutance.imaging.Psf;
import org.acutance.imaging.SampleType;
import org.acutance.imaging.internal.Optics;
import org.acutance.options.internal.PsfImages;
import org.acutance.options.internal.PsfOptions;
import org.acutance.restore.Monitor;
import org.jspecify.annotations.Nullable;

/** Plugins > Acutance > Generate PSF. */
record GeneratePsf() implements Command {
  static final String NAME = "Generate PSF";

  @Override
  public String name() {
    return NAME;
  }

  @Override
  public @Nullable ImagePlus image() {
    return null;
  }

  @Override
  public List<String> keys() {
    return List.of("like", "size");
  }

  @Override
  public List<Field> fields() {
    List<Field> fields = new ArrayList<>(BlurFields.standalone());
    fields.add(Field.text("size", "Image size", "auto", "or width,height,slices"));
    fields.add(Field.gap());
    return fields;
  }

  @Override
  public Runnable run(Options options, Monitor monitor) {
    Image psf = generate(options, monitor::notice);
    ImagePlus image = Display.wrap("PSF", psf);
    Calibration calibration = image.getCalibration();
    calibration.pixelWidth = psf.info().calibration().pixelWidth();
    calibration.pixelHeight = psf.info().calibration().pixelHeight();
    calibration.pixelDepth = psf.info().calibration().pixelDepth();
    calibration.setUnit(psf.info().calibration().unit());

    image.setProperty("Info", Provenance.of(this, "", options, Map.of()));
    return () -> Display.showEnlarged(image);
  }

  @Override
  public void preview(Options options, Preview preview) {
    PsfPictures.sections(generate(options, preview::notice), preview);
  }

  private static Image generate(Options options, Consumer<String> notices) {
    BlurOptions spelling = new BlurOptions(options, notices);
    ImageInfo like =
        options.has("like") ? BlurOptions.imageOrFile(options.get("like")).info() : null;
    Options flags = spelling.flags(like == null ? Optics.NONE : Optics.of(like));
    if (flags.has("na") && !options.has("like")) {
      flags.putIfAbsent("voxel-size", () -> spelling.orDefault("voxel-size"));
    }
    PsfOptions blur = spelling.parse(flags);
    Psf psf = blur.psf(spelling::load);
    ImageInfo target =
        like != null ? like : PsfImages.standIn(blur, false, name -> spelling.load(name).info());
    String size = options.get("size");
    List<Integer> sides = size.isEmpty() ? List.of() : PsfImages.sides(size);
    return PsfImages.draw(blur, psf, target, sides, SampleType.FLOAT32, notices);
  }
}
