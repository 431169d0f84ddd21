package org.acutance.imagej.internal.dialog;

import ij.process.FloatProcessor;
import java.awt.image.BufferedImage;
import org.acutance.imagej.internal.dialog.Preview.Place;
import org.acutance.imaging.Grid;
import org.acutance.imaging.Image;
import org.acutance.imaging.Region;

/** Cuts through the origin of a PSF, for previews. A square root brings out its faint parts. */
public final class PsfPictures {
  private PsfPictures() {}

  static void thumbnail(Image psf, Preview preview) {
    preview.show(Place.THUMBNAIL, focalPlane(psf), describe(psf.info().grid()));
  }

  public static void sections(Image psf, Preview preview) {
    Grid grid = psf.info().grid();
    Region axial = new Region(0, grid.height() / 2, 0, new Grid(grid.width(), 1, grid.depth()));
    preview.show(Place.LEFT, focalPlane(psf), "XY");
    preview.show(
        Place.RIGHT,
        picture(psf.read(0, 0, axial), grid.width(), grid.depth()),
        "XZ (one row per slice)");
    preview.notice(describe(grid) + ", shown as its square root");
  }

  private static String describe(Grid grid) {
    return grid.depth() > 1 ? "3-D PSF of " + grid + " voxels" : "2-D PSF of " + grid + " pixels";
  }

  private static BufferedImage focalPlane(Image psf) {
    Grid grid = psf.info().grid();
    return picture(
        psf.read(0, 0, Region.plane(grid, grid.depth() / 2)), grid.width(), grid.height());
  }

  private static BufferedImage picture(float[] samples, int width, int height) {
    FloatProcessor plane = new FloatProcessor(width, height, samples);
    plane.sqrt();
    plane.resetMinAndMax();
    plane.setMinAndMax(0, plane.getMax());
    return plane.getBufferedImage();
  }
}
