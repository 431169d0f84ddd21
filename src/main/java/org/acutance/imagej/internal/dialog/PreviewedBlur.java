package org.acutance.imagej.internal.dialog;

import ij.ImagePlus;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.acutance.imagej.internal.macro.BlurOptions;
import org.acutance.imagej.internal.macro.ImageBlur;
import org.acutance.imagej.internal.macro.Options;
import org.acutance.imagej.internal.pixels.Selection;
import org.acutance.restore.Monitor;
import org.jspecify.annotations.Nullable;

/** Keeps a preview's estimate while the rows that do not bear on it change. For one thread. */
public final class PreviewedBlur {
  private final ImagePlus image;
  private @Nullable Kept kept;

  private record Kept(List<String> question, ImageBlur blur, List<String> notices) {}

  public PreviewedBlur(ImagePlus image) {
    this.image = image;
  }

  public ImageBlur of(Options options, Preview preview) {
    if (!ImageBlur.isEstimated(options)) {
      return ImageBlur.given(image, options, preview);
    }
    List<String> question =
        Stream.concat(
                Stream.concat(BlurOptions.KEYS.stream(), Stream.of("transfer")).map(options::get),
                Stream.of(new Selection(image).bounds() + " " + image.getCalibration()))
            .toList();
    if (kept == null || !kept.question().equals(question)) {
      List<String> notices = new ArrayList<>();
      kept = new Kept(question, ImageBlur.of(image, options, noting(notices, preview)), notices);
    }
    kept.notices().forEach(preview::notice);
    return kept.blur();
  }

  private static Monitor noting(List<String> notices, Preview preview) {
    return new Monitor() {
      @Override
      public void progress(double share) {
        preview.progress(share);
      }

      @Override
      public void notice(String message) {
        notices.add(message);
      }

      @Override
      public boolean isCancelled() {
        return preview.isCancelled();
      }
    };
  }
}
