package org.acutance.imaging;

import java.util.Arrays;
import java.util.function.Consumer;
import org.acutance.imaging.internal.Volume;
import org.acutance.linalg.internal.Require;
import org.jspecify.annotations.Nullable;

/**
 * The PSF of a fluorescence microscope, on the image's own voxels. Widefield, it is the focus of
 * the emitted light. Confocal, it is the focus of the exciting light times the share of the emitted
 * light that passes the pinhole.
 *
 * @param excitation null for a widefield microscope
 * @param pinhole the diameter in Airy units of the emission
 */
record DiffractionPsf(Objective emission, @Nullable Objective excitation, double pinhole)
    implements Psf {
  // At these reaches, in Airy radii and axial radii, a PSF is below 1/500 of its peak.
  private static final double LATERAL_REACH = 20;
  private static final double AXIAL_REACH = 8;

  // But every plane of a widefield PSF holds the same light, which is a stack's haze. So there it
  // goes on for so many times as far, as long as that is within these many voxels.
  private static final double HAZE_ACROSS = 2;
  private static final double HAZE_ALONG = 4;
  private static final int MOST_PIXELS_OF_HAZE = 64;
  private static final int MOST_SLICES_OF_HAZE = 48;

  /** The share of the light within reach that may be cut along each axis to save size. */
  private static final double NEGLIGIBLE_SHARE = 0.01;

  private static final int STEPS_PER_AIRY_RADIUS = 40;

  DiffractionPsf {
    Require.nonnegative("the pinhole", pinhole);
  }

  @Override
  public Image sample(ImageInfo target, int channel, Consumer<String> notices) {
    Calibration voxel = PsfLimits.voxelFor(emission, target);
    Grid image = target.grid();
    Grid grid = gridFor(image, voxel);
    if (grid.depth() == 1 && image.depth() > 1) {
      notices.accept("the slices are too far apart to blur into each other, so the PSF is 2-D");
    }
    Volume above = octant(grid, voxel);
    boolean symmetric = emission.aberration() == 0;
    Volume below = symmetric ? above : withAberration(-emission.aberration()).octant(grid, voxel);
    Volume whole =
        PsfGrids.fill(
            grid, (x, y, z) -> (z < 0 ? below : above).get(Math.abs(x), Math.abs(y), Math.abs(z)));
    return PsfGrids.toImage(PsfGrids.trimFaint(whole, NEGLIGIBLE_SHARE));
  }

  /** Both lights take the same detour, of so many waves of the emission. Its sign mirrors z. */
  DiffractionPsf withAberration(double waves) {
    Objective lit =
        excitation == null
            ? null
            : excitation.withAberration(waves * emission.wavelength() / excitation.wavelength());
    return new DiffractionPsf(emission.withAberration(waves), lit, pinhole);
  }

  private Grid gridFor(Grid image, Calibration voxel) {
    double lateral = LATERAL_REACH * emission.airyRadius();
    double x = lateral / voxel.pixelWidth();
    double y = lateral / voxel.pixelHeight();
    double z = Math.rint(AXIAL_REACH * emission.axialRadius() / voxel.pixelDepth());
    if (excitation == null && z > 0 && image.depth() > 1) {
      x = Math.max(x, Math.min(HAZE_ACROSS * x, MOST_PIXELS_OF_HAZE));
      y = Math.max(y, Math.min(HAZE_ACROSS * y, MOST_PIXELS_OF_HAZE));
      z = Math.max(z, Math.min(HAZE_ALONG * z, MOST_SLICES_OF_HAZE));
    }
    return PsfGrids.reaching(
        Math.min(image.width() - 1, x),
        Math.min(image.height() - 1, y),
        Math.min(image.depth() - 1, z));
  }

  /** The voxels at offsets from 0 upwards, which the rest of the grid mirrors. */
  private Volume octant(Grid grid, Calibration voxel) {
    Grid part = new Grid(grid.width() / 2 + 1, grid.height() / 2 + 1, grid.depth() / 2 + 1);
    RadialProfile[] slices = slices(part, voxel);
    double[] acrossX = offsets(voxel.pixelWidth(), emission.lateralNyquist());
    double[] acrossY = offsets(voxel.pixelHeight(), emission.lateralNyquist());
    Volume octant = Volume.zeros(part);
    for (int y = 0; y < part.height(); y++) {
      for (int x = 0; x < part.width(); x++) {
        for (double dy : acrossY) {
          for (double dx : acrossX) {
            double radius = Math.hypot(x * voxel.pixelWidth() + dx, y * voxel.pixelHeight() + dy);
            for (int z = 0; z < part.depth(); z++) {
              octant.values()[part.index(x, y, z)] += slices[z].at(radius);
            }
          }
        }
      }
    }
    return octant;
  }

  private RadialProfile[] slices(Grid part, Calibration voxel) {
    double[] acrossZ =
        part.depth() == 1 ? new double[1] : offsets(voxel.pixelDepth(), emission.axialNyquist());
    int each = acrossZ.length;
    double[] depths = new double[part.depth() * each];
    Arrays.setAll(depths, i -> Math.floorDiv(i, each) * voxel.pixelDepth() + acrossZ[i % each]);
    RadialProfile[] planes =
        planes(
            depths,
            Math.hypot(part.width() * voxel.pixelWidth(), part.height() * voxel.pixelHeight()));
    RadialProfile[] slices = new RadialProfile[part.depth()];
    Arrays.setAll(
        slices, z -> RadialProfile.mean(Arrays.copyOfRange(planes, z * each, (z + 1) * each)));
    return slices;
  }

  private RadialProfile[] planes(double[] depths, double radius) {
    double step = emission.airyRadius() / STEPS_PER_AIRY_RADIUS;
    double opening = Math.min(pinhole, LATERAL_REACH) * emission.airyRadius();
    int count = (int) ((radius + opening) / step) + 2;
    RadialProfile[] planes = emission.intensity(depths, step, count);
    if (excitation != null) {
      RadialProfile[] lit = excitation.intensity(depths, step, count);
      Arrays.setAll(planes, i -> planes[i].throughDisk(opening).times(lit[i]));
    }
    return planes;
  }

  /** Where to sample within a voxel: at its centre if it is fine enough, else all across it. */
  private static double[] offsets(double size, double nyquist) {
    double[] offsets = new double[size <= nyquist ? 1 : (int) Math.ceil(4 * size / nyquist)];
    Arrays.setAll(offsets, i -> ((i + 0.5) / offsets.length - 0.5) * size);
    return offsets;
  }
}
