package org.acutance.imagej;

import ij.ImagePlus;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicLong;
import org.acutance.imagej.internal.dialog.BlurFields;
import org.acutance.imagej.internal.dialog.Command;
import org.acutance.imagej.internal.dialog.Field;
import org.acutance.imagej.internal.dialog.Preview;
import org.acutance.imagej.internal.dialog.PreviewPatch;
import org.acutance.imagej.internal.dialog.SettingsFields;
import org.acutance.imagej.internal.macro.Options;
import org.acutance.imagej.internal.pixels.ColourTags;
import org.acutance.imagej.internal.pixels.Crop;
import org.acutance.imagej.internal.pixels.PixelSink;
import org.acutance.imaging.ImageInfo;
import org.acutance.imaging.ImageSink;
import org.acutance.options.internal.SettingsOptions;
import org.acutance.restore.Monitor;
import org.acutance.restore.Settings;
import org.acutance.restore.internal.degrade.Degrader;
import org.acutance.restore.internal.part.Tracker;

/** Plugins > Acutance > Simulate Blur. */
record SimulateBlur(ImagePlus image) implements Command {
  static final String NAME = "Simulate Blur";

  private static final long DEFAULT_SEED = 0;

  @Override
  public String name() {
    return NAME;
  }

  @Override
  public List<String> keys() {
    return List.of("boundary", "transfer", "noise", "gain", "offset", "seed", "depth");
  }

  @Override
  public List<Field> fields() {
    List<Field> fields = new ArrayList<>(BlurFields.toAdd(image));
    fields.add(Field.text("noise", "Noise", "0", "a standard deviation, or poisson"));
    fields.add(
        Field.text("gain", "Camera gain", "1", "gray levels per photon").when("noise", "poisson"));
    fields.add(
        Field.text("offset", "Camera offset", "0", "gray level in the dark")
            .when("noise", "poisson"));
    fields.add(
        Field.text(
            "seed", "Random seed", String.valueOf(DEFAULT_SEED), "the same seed, the same noise"));
    fields.add(SettingsFields.TRANSFER);
    fields.add(SettingsFields.BOUNDARY);
    fields.add(SettingsFields.DEPTH);
    fields.add(Field.gap());
    return fields;
  }

  @Override
  public Runnable run(Options options, Monitor monitor) {
    Settings settings = SettingsOptions.parse(options.given());
    long seed = options.wholeNumber("seed", DEFAULT_SEED);
    Job job = new Job(image, options, monitor);
    PixelSink blurred = new PixelSink(job.source(), options.get("depth"));
    Crop input = job.input(settings.boundary());
    ImageSink output = followed(job.output(input, blurred), input.info(), monitor);
    Degrader degrader = Degrader.of(job.psf(), settings, seed);
    degrader.degrade(input, output, monitor::notice);
    ImagePlus result = job.finish(blurred, "blurred");
    ColourTags.remember(result, degrader.describe(input));
    job.sign(result, this, Map.of("seed", seed));
    return () -> Display.showBeside(image, result);
  }

  @Override
  public void preview(Options options, Preview preview) {
    Settings settings = SettingsOptions.parse(options.given());
    PreviewPatch patch = new PreviewPatch(image, options, preview);
    Degrader degrader =
        Degrader.of(patch.psf(), patch.adapt(settings), options.wholeNumber("seed", DEFAULT_SEED));
    patch.showResult(degrader.degrade(patch.input(), preview::notice), "After");
  }

  /** A sink that reports how much of an image it has taken, and ends the work if cancelled. */
  private static ImageSink followed(ImageSink sink, ImageInfo info, Monitor monitor) {
    double total = (double) info.grid().voxels() * info.channels() * info.frames();
    AtomicLong written = new AtomicLong();
    return (channel, frame, region, samples) -> {
      sink.write(channel, frame, region, samples);
      Tracker.of(monitor).reached(written.addAndGet(samples.length) / total);
    };
  }
}
