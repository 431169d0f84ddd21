package org.acutance.io;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;

import ij.IJ;
import ij.ImagePlus;
import ij.io.FileSaver;
import java.awt.color.ColorSpace;
import java.awt.color.ICC_Profile;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.zip.CRC32;
import org.acutance.imaging.Grid;
import org.acutance.imaging.Image;
import org.acutance.imaging.ImageInfo;
import org.acutance.imaging.SampleType;
import org.acutance.imaging.internal.Encoding;
import org.apache.commons.imaging.FormatCompliance;
import org.apache.commons.imaging.bytesource.ByteSource;
import org.apache.commons.imaging.common.RationalNumber;
import org.apache.commons.imaging.formats.jpeg.exif.ExifRewriter;
import org.apache.commons.imaging.formats.tiff.TiffContents;
import org.apache.commons.imaging.formats.tiff.TiffReader;
import org.apache.commons.imaging.formats.tiff.constants.ExifTagConstants;
import org.apache.commons.imaging.formats.tiff.constants.GpsTagConstants;
import org.apache.commons.imaging.formats.tiff.constants.TiffTagConstants;
import org.apache.commons.imaging.formats.tiff.write.TiffOutputSet;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What a file says beside its samples is read, and carried into what is written. */
class MetadataTest {
  private static final Image RGB = TestImages.noise(TestImages.picture(3, SampleType.UINT8));

  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({
    "sRGB, 00, srgb",
    "gAMA, 0000b18f, gamma-2.2",
    "gAMA, 000186a0, linear",
    "gAMA, 00000000, none",
    "cHRM, 0102, none"
  })
  void pngChunksStateTheCurveAndAreKept(String type, String hex, String curve) throws IOException {
    ImageFiles.write(RGB, folder.resolve("plain.png"));
    String plain = Files.readString(folder.resolve("plain.png"), ISO_8859_1);
    byte[] data = HexFormat.of().parseHex(hex);
    ByteBuffer chunk = ByteBuffer.allocate(12 + data.length).putInt(data.length);
    CRC32 sum = new CRC32();
    sum.update(chunk.put(type.getBytes(US_ASCII)).put(data).array(), 4, 4 + data.length);
    String added = new String(chunk.putInt((int) sum.getValue()).array(), ISO_8859_1);
    Path tagged = folder.resolve("tagged.png");
    Files.writeString(tagged, plain.substring(0, 33) + added + plain.substring(33), ISO_8859_1);
    assertThat(curve(tagged)).isEqualTo(curve);
    assertThat(Files.readString(copy(tagged, "b.png"), ISO_8859_1)).contains(added);
    assertThat(curve(copy(tagged, "b.tif"))).isEqualTo(curve);
  }

  @ParameterizedTest
  @ValueSource(strings = {"jpg", "png", "tif"})
  void exifIsCarriedAndStandsUpright(String format) throws IOException {
    Path camera = folder.resolve("camera.jpg");
    ImageFiles.write(RGB, folder.resolve("bare.jpg"));
    assertThat(curve(folder.resolve("bare.jpg"))).isEqualTo("none");
    TiffOutputSet set = new TiffOutputSet(ByteOrder.BIG_ENDIAN);
    set.getOrCreateRootDirectory().add(TiffTagConstants.TIFF_TAG_MAKE, "Maker");
    set.getRootDirectory().add(TiffTagConstants.TIFF_TAG_ORIENTATION, (short) 6);
    set.getOrCreateExifDirectory()
        .add(ExifTagConstants.EXIF_TAG_EXPOSURE_TIME, new RationalNumber(1, 250));
    set.getExifDirectory()
        .add(ExifTagConstants.EXIF_TAG_MAKER_NOTE, "a private note".getBytes(US_ASCII));
    set.setGpsInDegrees(10, 50);
    try (OutputStream out = Files.newOutputStream(camera)) {
      new ExifRewriter().updateExifMetadataLossy(folder.resolve("bare.jpg").toFile(), out, set);
    }
    assertThat(curve(camera)).isEqualTo("srgb");

    Path back = copy(copy(camera, "between." + format), "back.jpg");
    assertThat(ImageFiles.read(back).info().grid()).isEqualTo(new Grid(13, 21, 1));
    String bytes = Files.readString(back, ISO_8859_1);
    byte[] block = bytes.substring(bytes.indexOf("Exif") + 6).getBytes(ISO_8859_1);
    TiffContents exif =
        new TiffReader(true)
            .readDirectories(ByteSource.array(block), false, FormatCompliance.getDefault());
    assertThat(exif.findField(TiffTagConstants.TIFF_TAG_MAKE).getStringValue()).isEqualTo("Maker");
    assertThat(exif.findField(ExifTagConstants.EXIF_TAG_EXPOSURE_TIME).getDoubleValue())
        .isEqualTo(0.004);
    assertThat(exif.findField(GpsTagConstants.GPS_TAG_GPS_LATITUDE).getDoubleArrayValue())
        .containsExactly(50, 0, 0);
    assertThat(bytes.contains("a private note")).isEqualTo(!format.equals("tif"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"jpg", "png", "tif"})
  void aProfileThatTheFirstReleaseCopiedIsInDoubt(String format) {
    byte[] profile = ICC_Profile.getInstance(ColorSpace.CS_sRGB).getData();
    ImageInfo.Builder info = RGB.info().toBuilder().colorProfile(profile);
    ImageFiles.write(TestImages.noise(info), folder.resolve("new." + format));
    assertThat(curve(folder.resolve("new." + format))).isEqualTo("profile");
    // Without a note, these are the bytes that the first release wrote.
    ImageFiles.write(
        TestImages.noise(info.attach(Encoding.DOUBTFUL_PROFILE)), folder.resolve("old." + format));
    assertThat(curve(folder.resolve("old." + format))).isEqualTo("doubtful");
  }

  @Test
  void aPgmKeepsItsLargestValueAndClipsToIt() throws IOException {
    Image image = ImageFiles.read(Files.writeString(folder.resolve("a.pgm"), "P2 2 1 4095 7 4095"));
    image.plane(0, 0, 0)[0] = 4200;
    assertThat(ImageFiles.write(image, folder.resolve("b.pgm"))).isEqualTo(1);
    assertThat(Files.readString(folder.resolve("b.pgm"), ISO_8859_1)).startsWith("P5\n2 1\n4095\n");
    assertThat(ImageFiles.write(image, folder.resolve("b.tif"))).isZero();
    ImageFiles.write(image, folder.resolve("c.pgm"), SampleType.UINT8, false);
    assertThat(Files.readString(folder.resolve("c.pgm"), ISO_8859_1)).startsWith("P5\n2 1\n255\n");
  }

  @Test
  void imageJsOriginIsKept() {
    ImagePlus image = IJ.createImage("a", "8-bit ramp", 8, 8, 3);
    image.getCalibration().setUnit("um");
    image.getCalibration().xOrigin = 12.5;
    image.getCalibration().zOrigin = -2;
    new FileSaver(image).saveAsTiff(folder.resolve("a.tif").toString());
    ImagePlus back = IJ.openImage(copy(folder.resolve("a.tif"), "b.tif").toString());
    assertThat(back.getCalibration().xOrigin).isEqualTo(12.5);
    assertThat(back.getCalibration().zOrigin).isEqualTo(-2);
  }

  private Path copy(Path file, String name) {
    ImageFiles.write(ImageFiles.read(file), folder.resolve(name));
    return folder.resolve(name);
  }

  private static String curve(Path file) {
    return Encoding.of(ImageFiles.read(file).info()).map(Encoding::name).orElse("none");
  }
}
