package org.acutance.io.internal.fits;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.acutance.imaging.Image;
import org.acutance.imaging.SampleType;
import org.acutance.io.ImageFiles;
import org.acutance.io.TestImages;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class FitsTest {
  @TempDir Path folder;

  @ParameterizedTest
  @EnumSource(SampleType.class)
  void theLibraryReadsWhatWeWriteAndSoDoWe(SampleType type) throws Exception {
    Image image = TestImages.noise(TestImages.info(5, 4, 3, type).frames(2));
    Path file = folder.resolve("a.fits");
    ImageFiles.write(image, file);
    TestImages.assertSameSamples(ImageFiles.read(file), image);
    assertThat(ImageFiles.read(file).info().sampleType()).isEqualTo(type);
    try (nom.tam.fits.Fits fits = new nom.tam.fits.Fits(file.toFile())) {
      nom.tam.fits.BasicHDU<?> unit = fits.readHDU();
      Object row = ((Object[][][]) unit.getKernel())[1][2][3];
      double stored =
          row instanceof byte[] bytes ? bytes[4] & 0xff : java.lang.reflect.Array.getDouble(row, 4);
      assertThat(stored + unit.getHeader().getDoubleValue("BZERO", 0))
          .isEqualTo(image.plane(0, 2, 1)[19]);
    }
  }

  @Test
  void anExtensionIsScaledAndKeepsItsHeaders() throws IOException {
    String primary = header("SIMPLE=T", "BITPIX=8", "NAXIS=0", "EXTEND=T", "TELESCOP='Hale'");
    String extension =
        header(
            "XTENSION='IMAGE'",
            "BITPIX=16",
            "NAXIS=3",
            "NAXIS1=2",
            "NAXIS2=1",
            "NAXIS3=1",
            "PCOUNT=0",
            "GCOUNT=1",
            "BSCALE=5.0D-1",
            "BZERO=10",
            "BLANK=-1",
            "CRVAL3=1.42E9 / Hz",
            "CHECKSUM='stale'");
    Image image = ImageFiles.read(write(primary + extension + "\0\6\377\377"));
    assertThat(image.plane(0, 0, 0)).containsExactly(13, Float.NaN);
    ImageFiles.write(image, folder.resolve("b.fits"));
    assertThat(Files.readString(folder.resolve("b.fits"), ISO_8859_1))
        .contains("TELESCOP= 'Hale'", "XTENSION", "NAXIS3", "CRVAL3  = 1.42E9 / Hz")
        .doesNotContain("BSCALE", "BLANK", "CHECKSUM");
    TestImages.assertSameSamples(ImageFiles.read(folder.resolve("b.fits")), image);
  }

  @ParameterizedTest
  @CsvSource({
    "BITPIX=12 NAXIS=0, no valid BITPIX",
    "BITPIX=8 NAXIS=0, holds no image",
    "BITPIX=8 NAXIS=2 NAXIS1=4, no valid NAXIS2",
    "BITPIX=8 NAXIS=2 NAXIS1=4 NAXIS2=4, truncated",
    "BITPIX=8 NAXIS=0 ZIMAGE=T, funpack"
  })
  void aBadFileIsNamed(String cards, String cause) {
    assertThatThrownBy(() -> ImageFiles.read(write(header(("SIMPLE=T " + cards).split(" ")))))
        .hasMessageContaining(cause);
  }

  private Path write(String bytes) throws IOException {
    return Files.writeString(folder.resolve("made.fits"), bytes, ISO_8859_1);
  }

  private static String header(String... cards) {
    String text =
        Stream.of(cards)
            .map(card -> "%-8s= %-70s".formatted((Object[]) card.split("=", 2)))
            .collect(Collectors.joining());
    return "%-2880s".formatted(text + "END");
  }
}
