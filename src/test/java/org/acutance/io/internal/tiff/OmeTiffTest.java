package org.acutance.io.internal.tiff;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.InputStream;
import java.io.StringReader;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.xml.XMLConstants;
import javax.xml.transform.stream.StreamSource;
import javax.xml.validation.SchemaFactory;
import org.acutance.imaging.Calibration;
import org.acutance.imaging.Image;
import org.acutance.imaging.ImageInfo;
import org.acutance.imaging.Region;
import org.acutance.imaging.SampleType;
import org.acutance.imaging.internal.Optics;
import org.acutance.io.ImageFiles;
import org.acutance.io.TestImages;
import org.acutance.io.internal.InputFile;
import org.acutance.io.internal.Series;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.xml.sax.SAXException;

/** OME-TIFF as its schema defines it, and as Micro-Manager and bfconvert lay it out. */
public class OmeTiffTest {
  private static final String ROOT =
      "<OME xmlns='http://www.openmicroscopy.org/Schemas/OME/%s' UUID='%s'>%s</OME>";

  private static final String MICROSCOPE =
      """
      <Instrument ID='Instrument:7'><Detector ID='Detector:1' Model='PMT'/>
        <Objective ID='Objective:1' LensNA='0.3' Immersion='Air'/>
        <Objective ID='Objective:2' LensNA='1.4' Immersion='Oil' NominalMagnification='60'/></Instrument>
      <Image ID='Image:3' Name='a &lt; b &#181;'><InstrumentRef ID='Instrument:7'/><ObjectiveSettings ID='Objective:2'/>
        <StageLabel Name='well' X='12.5'/>
        <Pixels ID='Pixels:3' DimensionOrder='XYZCT' Type='uint8' SizeX='8' SizeY='8' SizeZ='2' SizeC='2' SizeT='1'
            PhysicalSizeX='0.1' PhysicalSizeY='0.1' PhysicalSizeZ='0.3'>
          <Channel ID='Channel:3:0' Name='DAPI' EmissionWavelength='0.46' EmissionWavelengthUnit='&#181;m' PinholeSize='24.0514'>
            <DetectorSettings ID='Detector:1'/><AnnotationRef ID='Annotation:0'/></Channel>
          <Channel ID='Channel:3:1' Name='GFP' EmissionWavelength='520' ExcitationWavelength='488'/>
          <TiffData/><Plane TheZ='1' TheC='1' TheT='0' PositionZ='4.25'><HashSHA1>00</HashSHA1></Plane>
        </Pixels><AnnotationRef ID='Annotation:0'/></Image>
      <StructuredAnnotations><XMLAnnotation ID='Annotation:0'><Value>
        <Channel Name='vendor'/><v:Pixels xmlns:v='urn:vendor' SizeX='3'/>
        <Modulo><ModuloAlongT Type='other' Start='0' End='%d' Step='1'/></Modulo>
      </Value></XMLAnnotation></StructuredAnnotations>
      """;

  @TempDir Path folder;

  /** Writes two channels of two slices of 8x8, with the optics of their microscope. */
  public static Path microscope(Path file, String schema, int moduloEnd) throws IOException {
    List<byte[]> pages = Stream.generate(() -> new byte[64]).limit(4).toList();
    pages.forEach(new Random(1)::nextBytes);
    return new TestTiff(8, 8, 8)
        .describedAs(ROOT.formatted(schema, "urn:uuid:1", MICROSCOPE.formatted(moduloEnd)))
        .write(file, pages);
  }

  /** Writes a file whose pages are each one pixel, under a document with these images. */
  public static Path part(Path file, String uuid, String images, int... pixels) throws IOException {
    List<byte[]> pages = IntStream.of(pixels).mapToObj(value -> new byte[] {(byte) value}).toList();
    return new TestTiff(1, 1, 8)
        .describedAs(ROOT.formatted("2015-01", uuid, images))
        .write(file, pages);
  }

  /** An image whose slices are given as file and page, such as "a 0". */
  public static String image(String... slices) {
    StringBuilder xml =
        new StringBuilder(
            "<Image><Pixels DimensionOrder='XYZCT' SizeX='1' SizeY='1' SizeZ='"
                + slices.length
                + "'>");
    for (int z = 0; z < slices.length; z++) {
      String[] place = slices[z].split(" ", -1);
      xml.append(
          "<TiffData FirstZ='%d' IFD='%s'><UUID FileName='%s.ome.tif'>%3$s</UUID></TiffData>"
              .formatted(z, place[1], place[0]));
    }
    return xml + "</Pixels></Image>";
  }

  @Test
  void opticsAreThoseOfTheImagesOwnObjectiveAndChannels() throws IOException {
    ImageInfo info = ImageFiles.read(microscope(folder.resolve("a.tif"), "2016-06", 0)).info();
    assertThat(info.labels()).containsExactly("DAPI", "GFP", "DAPI", "GFP");
    assertThat(Optics.of(info).spell(2))
        .hasToString(
            "{na=1.4, refractive-index=1.515, wavelength=460/520, excitation=?/488, pinhole=1/?}");
    assertThatThrownBy(() -> ImageFiles.read(microscope(folder.resolve("b.tif"), "2016-06", 1)))
        .hasMessageContaining("more than five dimensions");
  }

  @ParameterizedTest
  @ValueSource(strings = {"2016-06", "2013-06"})
  void anOutputIsValidAndKeepsOpticsChannelsAndPositions(String schema) throws Exception {
    Image input = ImageFiles.read(microscope(folder.resolve("a.tif"), schema, 0));
    Image output = written(input);
    assertThat(Optics.of(output.info())).isEqualTo(Optics.of(input.info()));
    assertThat(output.info().calibration()).isEqualTo(input.info().calibration());
    assertThat(output.info().labels()).isEqualTo(input.info().labels());
    assertThat(description()).contains("PositionZ=\"4.25\"", "X=\"12.5\"", "a &#60; b &#181;");
    assertThat(description().contains("PMT")).isEqualTo(schema.equals("2016-06"));
  }

  @ParameterizedTest
  @CsvSource({"1, INT8", "2, FLOAT32", "3, UINT8", "3, FLOAT32", "4, UINT16"})
  void anyImageMakesAValidOutput(int channels, SampleType type) throws Exception {
    ImageInfo.Builder info =
        TestImages.picture(channels, type).calibration(new Calibration(2, 3, 1, "micron"));
    Image output =
        written(TestImages.noise(info.notes("</OME> \0 & é").frameInterval(2).timeUnit("min")));
    assertThat(output.info().calibration()).isEqualTo(new Calibration(2, 3, 1, "µm"));
  }

  @Test
  void oneImageIsReadFromAnyOfItsFilesUnderAnyName() throws IOException {
    String image = image("a 1", "b 0", "a 0");
    Path a = part(folder.resolve("a.ome.tif"), "a", image, 30, 10);
    Path b =
        part(
            folder.resolve("b.ome.tif"), "b", "<BinaryOnly MetadataFile='all.companion.ome'/>", 20);
    Files.writeString(folder.resolve("all.companion.ome"), ROOT.formatted("2016-06", "c", image));
    assertThat(slices(b, Series.ONLY)).containsExactly(10, 20, 30);
    assertThat(slices(Files.move(a, folder.resolve("renamed.tif")), Series.ONLY))
        .containsExactly(10, 20, 30);
    assertThatThrownBy(() -> ImageFiles.read(b))
        .hasMessageContaining("part a.ome.tif cannot be read (no such file");
    part(a, "other", image, 1, 2);
    assertThatThrownBy(() -> ImageFiles.read(b)).hasMessageContaining("belongs to another image");
    Path outside = part(folder.resolve("c.ome.tif"), "c", image("c 0", "../b 0"), 1);
    assertThatThrownBy(() -> ImageFiles.read(outside)).hasMessageContaining("not in its folder");
  }

  @Test
  void aFilesSeriesAreThoseWithAPageInIt() throws IOException {
    String images = image("a 0") + image("b 0", "b 2") + image("b 1");
    assertThat(slices(part(folder.resolve("a.ome.tif"), "a", images, 5), Series.ONLY))
        .containsExactly(5);
    Path b = part(folder.resolve("b.ome.tif"), "b", images, 6, 7, 8);
    assertThat(Series.in(b)).map(Series::index).containsExactly(1, 2);
    assertThat(slices(b, 1)).containsExactly(6, 8);
    assertThatThrownBy(() -> ImageFiles.read(b)).hasMessageContaining("holds 2 OME series");
  }

  private static float[] slices(Path file, int series) {
    try (InputFile input = InputFile.open(file, series)) {
      return input.read(0, 0, Region.all(input.info().grid()));
    }
  }

  private Image written(Image image) throws IOException, SAXException {
    ImageFiles.write(image, folder.resolve("out.ome.tif"));
    SchemaFactory schemas = SchemaFactory.newInstance(XMLConstants.W3C_XML_SCHEMA_NS_URI);
    schemas.setProperty(XMLConstants.ACCESS_EXTERNAL_SCHEMA, "");
    schemas.setProperty(XMLConstants.ACCESS_EXTERNAL_DTD, "");
    try (InputStream xsd = getClass().getResourceAsStream("/released-schema/2016-06/ome.xsd")) {
      // Its one import, of xml:lang, would be fetched from the web, and no output uses it.
      String offline =
          new String(xsd.readAllBytes(), UTF_8)
              .replaceAll("<xsd:import [^>]*/>|<xsd:attribute ref=\"xml:lang\"[^>]*/>", "");
      schemas
          .newSchema(new StreamSource(new StringReader(offline)))
          .newValidator()
          .validate(new StreamSource(new StringReader(description())));
    }
    Image back = ImageFiles.read(folder.resolve("out.ome.tif"));
    TestImages.assertSameSamples(back, image);
    return back;
  }

  private String description() throws IOException {
    try (FileChannel channel = FileChannel.open(folder.resolve("out.ome.tif"))) {
      return TiffFile.of(channel).description();
    }
  }
}
