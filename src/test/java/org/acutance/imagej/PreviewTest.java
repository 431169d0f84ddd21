package org.acutance.imagej;

import static org.assertj.core.api.Assertions.assertThat;

import ij.ImagePlus;
import java.awt.image.BufferedImage;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import org.acutance.imagej.internal.dialog.Preview;
import org.acutance.imagej.internal.dialog.Preview.Place;
import org.acutance.imagej.internal.macro.BlurOptions;
import org.acutance.imagej.internal.macro.Options;
import org.acutance.imagej.internal.pixels.PixelSource;
import org.acutance.imagej.internal.pixels.SampledPsf;
import org.acutance.imaging.Grid;
import org.acutance.imaging.Image;
import org.acutance.imaging.Region;
import org.acutance.restore.Restorer;
import org.acutance.restore.Settings;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PreviewTest implements Preview {
  private final Map<Place, BufferedImage> pictures = new EnumMap<>(Place.class);
  private final List<String> notices = new ArrayList<>();

  @Override
  public void show(Place place, BufferedImage picture, String caption) {
    BufferedImage screen =
        new BufferedImage(picture.getWidth(), picture.getHeight(), BufferedImage.TYPE_INT_RGB);
    screen.getGraphics().drawImage(picture, 0, 0, null);
    pictures.put(place, screen);
  }

  @Override
  public void notice(String message) {
    notices.add(message);
  }

  @Test
  void showsTheSelectedPartOfTheSliceOnDisplay() {
    ImagePlus source = Samples.stripes("", 8, 1, 3, 1);
    source.setSlice(2);
    source.setRoi(5, 4, 20, 10);
    Options options = Options.parse("sigma=1.2");
    new Deblur(source).preview(options, this);

    PixelSource whole = new PixelSource(source);
    SampledPsf psf = new BlurOptions(options, notices::add).sample(whole.info());
    Image result = Restorer.of(psf, Settings.defaults()).restore(whole).image();
    Region selected = new Region(5, 4, 1, new Grid(20, 10, 1));
    assertShown(Place.LEFT, whole.read(0, 0, selected));
    assertShown(Place.RIGHT, result.read(0, 0, selected));
  }

  @Test
  void saysWhenItLeavesOutPartOfThePsf() {
    Deblur deblur = new Deblur(Samples.stripes("", 8, 1, 3, 1));
    deblur.preview(Options.parse("sigma=1,1,1 model=wiener"), this);
    assertThat(notices).noneMatch(notice -> notice.contains("outer parts"));
    deblur.preview(Options.parse("sigma=1,1,4 model=wiener"), this);
    assertThat(notices).anyMatch(notice -> notice.contains("outer parts"));
  }

  @ParameterizedTest
  @ValueSource(ints = {2, 7, 8})
  void cutPsfKeepsItsOrigin(int side) {
    Grid grid = new Grid(side, side, side);
    float[] point = new float[grid.size()];
    point[grid.index(side / 2, side / 2, side / 2)] = 1;
    Image cut =
        new SampledPsf(List.of(Image.of(grid, point))).cutTo(new Grid(3, 3, 3)).channels().get(0);
    int kept = Math.min(side, 3);
    assertThat(cut.info().grid()).isEqualTo(new Grid(kept, kept, kept));
    assertThat(cut.read(0, 0, new Region(1, 1, 1, new Grid(1, 1, 1)))).containsExactly(1);
  }

  private void assertShown(Place place, float[] expected) {
    BufferedImage picture = pictures.get(place);
    assertThat(picture.getWidth() * picture.getHeight()).isEqualTo(expected.length);
    for (int i = 0; i < expected.length; i++) {
      float gray = picture.getRGB(i % picture.getWidth(), i / picture.getWidth()) & 0xff;
      assertThat(gray).isBetween(expected[i] - 1, expected[i] + 1);
    }
  }
}
