package org.acutance.io.internal.tiff;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.acutance.imaging.Calibration;
import org.acutance.imaging.Image;
import org.acutance.imaging.Lut;
import org.acutance.io.ImageFiles;
import org.acutance.io.internal.ImageSummary;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Stacks of one-pixel planes, in which the sample at (c, z, t) has the decimal digits c, z, t. */
class TiffStacksTest {
  private static final Map<Character, Integer> SIZES = Map.of('C', 2, 'Z', 3, 'T', 4);
  private static final Map<Character, Integer> DIGITS = Map.of('C', 100, 'Z', 10, 'T', 1);
  private static final String TWO_SLICES = "SizeX='1' SizeY='1' SizeZ='2' DimensionOrder='XYZCT'";

  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(strings = {"CZT", "CTZ", "ZCT", "ZTC", "TCZ", "TZC"})
  void omeTiffIsReadInEveryDimensionOrder(String order) throws IOException {
    String pixels = "SizeX='1' SizeY='1' SizeC='2' SizeZ='3' SizeT='4' DimensionOrder='XY" + order;

    assertInPlace(write(TestTiff.omeXml(pixels + "'", "<TiffData/>"), pages(order)));
  }

  @ParameterizedTest
  @ValueSource(strings = {"CZT", "CTZ", "ZCT", "ZTC", "TCZ", "TZC"})
  void tifffileAxesAreReadInEveryOrder(String order) throws IOException {
    String names = new StringBuilder(order).reverse().toString();
    List<Integer> shape =
        (names + "YX").chars().mapToObj(a -> SIZES.getOrDefault((char) a, 1)).toList();

    assertInPlace(write("{\"axes\": \"" + names + "YX\", \"shape\": " + shape + "}", pages(order)));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "ImageJ=1.54p\nimages=24\nchannels=2\nslices=3\nframes=4\n",
        "{\"truncated\": true, \"axes\": \"TZCYX\", \"shape\": [4, 3, 2, 1, 1]}"
      })
  void aStackWithOneDirectoryKeepsEveryPlane(String description) throws IOException {
    List<byte[]> pages = pages("CZT");
    byte[] joined = new byte[pages.size()];
    for (int i = 0; i < joined.length; i++) {
      joined[i] = pages.get(i)[0];
    }

    assertInPlace(write(description, List.of(joined)));
  }

  @Test
  void omeTiffPlacesPagesAndStatesSizesNamesAndColours() throws IOException {
    String xml =
        TestTiff.omeXml(
            TWO_SLICES
                + " PhysicalSizeX='0.1' PhysicalSizeY='0.2' PhysicalSizeZ='500'"
                + " PhysicalSizeZUnit='nm' TimeIncrement='3'",
            "<Channel Name='GFP' Color='16711935'/>"
                + "<TiffData IFD='0' FirstZ='1'/><TiffData IFD='1' FirstZ='0'/>");

    Image image = ImageFiles.read(write(xml, List.of(new byte[] {7}, new byte[] {9})));

    assertThat(image.plane(0, 0, 0)).containsExactly(9);
    assertThat(image.plane(0, 1, 0)).containsExactly(7);
    assertThat(image.info().calibration()).isEqualTo(new Calibration(0.1, 0.2, 0.5, "µm"));
    assertThat(image.info().frameInterval()).isEqualTo(3);
    assertThat(image.info().labels()).containsExactly("GFP", "GFP");
    assertThat(image.info().luts()).containsExactly(Lut.ramp(0x00ff00));
  }

  @Test
  void plainPagesAreSlicesWithANotice() throws IOException {
    ImageSummary summary = ImageSummary.of(write("from the camera", pages("CZT")));

    assertThat(summary.info().grid().depth()).isEqualTo(24);
    assertThat(summary.info().notes()).isEqualTo("from the camera");
    assertThat(summary.notices()).singleElement().asString().contains("24 pages");
  }

  @Test
  void aStackThatIsNotAllInTheFileIsRefused() {

    assertRefused(
        TestTiff.omeXml(TWO_SLICES, "<TiffData IFD='0'/>"), "states 2 planes and it has 1");
    assertRefused(TestTiff.omeXml(TWO_SLICES + " SizeT='2'", ""), "states 4 planes and it has 2");
    assertRefused("ImageJ=1.54p\nimages=3\n", "states 3 planes and has 2");
  }

  @Test
  void omeXmlCannotDeclareEntities() {
    assertRefused("<!DOCTYPE OME [<!ENTITY a 'b'>]><OME>&a;</OME>", "document type declaration");
  }

  private void assertRefused(String description, String cause) {
    assertThatThrownBy(() -> ImageFiles.open(write(description, List.of(new byte[1], new byte[1]))))
        .hasMessageContaining(cause);
  }

  private static void assertInPlace(Path file) {
    Image image = ImageFiles.read(file);
    assertThat(image.info().planes()).isEqualTo(24);
    for (int c = 0; c < 2; c++) {
      for (int z = 0; z < 3; z++) {
        for (int t = 0; t < 4; t++) {
          assertThat(image.plane(c, z, t)).containsExactly(100 * c + 10 * z + t);
        }
      }
    }
  }

  /** The pages for an order of the axes, fastest first. */
  private static List<byte[]> pages(String order) {
    List<byte[]> pages = new ArrayList<>();
    for (int page = 0; page < 24; page++) {
      int value = 0;
      int rest = page;
      for (char axis : order.toCharArray()) {
        value += rest % SIZES.get(axis) * DIGITS.get(axis);
        rest /= SIZES.get(axis);
      }
      pages.add(new byte[] {(byte) value});
    }
    return pages;
  }

  private Path write(String description, List<byte[]> pages) throws IOException {
    return new TestTiff(1, 1, 8).describedAs(description).write(folder.resolve("stack.tif"), pages);
  }
}
