package org.acutance.imagej.internal.pixels;

import java.util.concurrent.CancellationException;
import org.acutance.imaging.ImageInfo;
import org.acutance.imaging.ImageSink;
import org.acutance.imaging.ImageSource;
import org.acutance.imaging.Psf;
import org.acutance.imaging.Region;
import org.acutance.imaging.internal.Bands;
import org.acutance.imaging.internal.Described;
import org.acutance.restore.Monitor;
import org.acutance.restore.Settings;
import org.acutance.restore.internal.light.Light;
import org.acutance.restore.internal.part.Parts;

/** A box of an image in a range of its frames, as an image of its own. */
public record Crop(ImageSource whole, Region box, int firstFrame, int frames)
    implements ImageSource {
  /** The box in every frame. */
  public static Crop of(ImageSource whole, Region box) {
    return new Crop(whole, box, 0, whole.info().frames());
  }

  @Override
  public ImageInfo info() {
    return whole.info().toBuilder().grid(box.grid()).frames(frames).build();
  }

  @Override
  public float[] read(int channel, int frame, Region region) {
    return whole.read(channel, firstFrame + frame, inWhole(region));
  }

  /** The same crop, to be restored in the light that suits the whole image. */
  public Crop inLightOfWhole(Psf psf, Settings settings) {
    Light light = Light.ofBlurred(whole, Parts.of(whole.info(), psf, notice -> {}), settings);
    ImageInfo settled = whole.info().toBuilder().attach(light.encoding()).build();
    return new Crop(new Described(whole, settled), box, firstFrame, frames);
  }

  /** A sink of this crop's size that writes to its place in a sink of the whole. */
  public ImageSink into(ImageSink sink) {
    return (channel, frame, region, samples) ->
        sink.write(channel, firstFrame + frame, inWhole(region), samples);
  }

  /** Copies an image plane by plane, unless the monitor cancels. */
  public static void copy(ImageSource from, ImageSink to, Monitor monitor) {
    Bands.forEach(
        from.info(),
        from.info().grid().height(),
        (channel, frame, plane) -> {
          if (monitor.isCancelled()) {
            throw new CancellationException();
          }
          to.write(channel, frame, plane, from.read(channel, frame, plane));
        });
  }

  private Region inWhole(Region part) {
    return new Region(box.x() + part.x(), box.y() + part.y(), box.z() + part.z(), part.grid());
  }
}
