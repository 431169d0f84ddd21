package org.acutance.imagej;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import ij.IJ;
import ij.io.FileSaver;
import java.io.File;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.spi.ToolProvider;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import javassist.ClassPool;
import net.imagej.patcher.LegacyEnvironment;
import org.acutance.imaging.Grid;
import org.acutance.imaging.Image;
import org.acutance.imaging.Region;
import org.acutance.imaging.internal.Centred;
import org.acutance.io.ImageFiles;
import org.acutance.io.Programs;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Starts a real ImageJ that has nothing but the built jar in its plugins folder: on this Java, and
 * on each whose home is in the path list {@code IMAGEJ_JAVAS}.
 */
class PluginIT {
  private static final Path PLUGINS = Path.of("plugins").toAbsolutePath();
  private static final Path COMMAND_LINE = Path.of("target/acutance.jar").toAbsolutePath();
  private static final int MAJOR_VERSION_BYTE = 7;
  private static final int JAVA_8 = 52;
  private static final String VERSIONED = "META-INF/versions/\\d+/";
  private static final String OUR_CLASS_USES = " +org\\.acutance\\.(?!shaded).* -> .*";
  private static final String DOWNGRADERS_ANNOTATION = ".*\\.jvmdg\\.j\\d+\\.\\w+ .*";
  private static final int PATIENCE_SECONDS = 180;
  private static final Java OWN = new Java(System.getProperty("java.home"), true);

  /** Another Java may round a logarithm differently. This is a share of the image's peak. */
  private static final float ROUNDING = 1e-5f;

  /** A Java, and whether it may load the classes that the jar holds for Java 17. */
  record Java(String home, boolean multiRelease) {}

  /** With no other Java, this one loads the classes that are meant for Java 8. */
  static Stream<Java> javas() {
    String others = System.getenv().getOrDefault("IMAGEJ_JAVAS", "");
    return Stream.concat(
        Stream.of(OWN),
        others.isEmpty()
            ? Stream.of(new Java(OWN.home(), false))
            : Stream.of(others.split(File.pathSeparator)).map(other -> new Java(other, true)));
  }

  @TempDir Path home;
  private Path jar;
  private Java java = OWN;

  @BeforeEach
  void install() throws IOException {
    jar = Files.createDirectory(home.resolve("plugins")).resolve("Acutance_.jar");
    Files.copy(PLUGINS.resolve("Acutance_.jar"), jar);
    new FileSaver(Samples.stripes("", 8, 1, 1, 1)).saveAsPng(home.resolve("gray.png").toString());
    new FileSaver(Samples.stripes("", 24, 1, 1, 1)).saveAsPng(home.resolve("rgb.png").toString());
    new FileSaver(Samples.stripes("", 16, 2, 4, 1))
        .saveAsTiff(home.resolve("stack.tif").toString());
  }

  @Test
  void jarCanClashWithNothingInFiji() throws IOException {
    try (ZipFile zip = new ZipFile(jar.toFile())) {
      assertThat(zip.stream().filter(entry -> !entry.isDirectory()).map(ZipEntry::getName))
          .map(name -> name.replaceFirst(VERSIONED, ""))
          .allMatch(name -> name.matches("org/acutance/.*|plugins.config|META-INF/[A-Z][^/]*"))
          .noneMatch(name -> name.matches("org/acutance/cli/.*|.*/(picocli|ij)/.*"));
    }
  }

  @Test
  void everyClassHasAFormThatJava8Loads() throws IOException {
    try (ZipFile zip = new ZipFile(jar.toFile())) {
      for (ZipEntry entry : Collections.list(zip.entries())) {
        String name = entry.getName().replaceFirst(VERSIONED, "");
        if (name.endsWith(".class")) {
          byte[] start = zip.getInputStream(zip.getEntry(name)).readNBytes(MAJOR_VERSION_BYTE + 1);
          assertThat((int) start[MAJOR_VERSION_BYTE]).as(name).isLessThanOrEqualTo(JAVA_8);
        }
      }
      assertThat(zip.stream().map(ZipEntry::getName))
          .contains("META-INF/NOTICES.md", "META-INF/LICENSE-lgpl_v2_1.txt");
    }
  }

  @Test
  void jarHoldsEveryClassThatOursUse() throws URISyntaxException {
    StringWriter listing = new StringWriter();
    PrintWriter out = new PrintWriter(listing);
    String[] line = {
      "--multi-release", "base", "-verbose:class", "-cp", locationsOf(IJ.class), jar.toString()
    };
    assertThat(ToolProvider.findFirst("jdeps").orElseThrow().run(out, out, line)).isZero();
    assertThat(listing.toString().lines().filter(use -> use.matches(OUR_CLASS_USES)))
        .isNotEmpty()
        .filteredOn(use -> use.endsWith("not found"))
        .allMatch(use -> use.matches(DOWNGRADERS_ANNOTATION));
  }

  @ParameterizedTest
  @MethodSource("javas")
  void stacksPointsAndEstimatesGetTheCommandLinesPixels(Java chosen) throws Exception {
    java = chosen;
    new FileSaver(Samples.stripes("", 16, 1, 12, 1)).saveAsTiff(home + "/deep.tif");
    for (String sample : List.of("camera", "deep-field")) {
      Image whole = ImageFiles.read(Path.of("images", sample + "-blurred.png"));
      ImageFiles.write(Centred.crop(whole, new Grid(96, 96, 1)), home.resolve(sample + ".tif"));
    }
    batch(
        """
        here = getArgument() + "/";
        open(here + "deep.tif");
        run("Deblur...", "gaussian=1.2,1.2,1");
        save(here + "ij-volume.tif");
        open(here + "deep-field.tif");
        run("Deblur...", "sigma=1.6 model=sparse depth=32");
        save(here + "ij-points.tif");
        open(here + "camera.tif");
        run("Deblur...", "estimate=gaussian");
        save(here + "ij-estimated.tif");
        """);
    assertAsCommandLine("volume.tif", "deblur deep.tif --gaussian 1.2,1.2,1");
    assertAsCommandLine("points.tif", "deblur deep-field.tif --gaussian 1.6 --model sparse");
    assertAsCommandLine("estimated.tif", "deblur camera.tif --estimate gaussian");
  }

  @ParameterizedTest
  @MethodSource("javas")
  void macrosGetTheCommandLinesPixels(Java chosen) throws Exception {
    java = chosen;
    String log =
        batch(
            """
            here = getArgument() + "/";
            open(here + "gray.png");
            run("Deblur...", "blur=Gaussian sigma=1.6");
            save(here + "ij-gray.tif");
            selectImage("gray.png");
            run("Simulate Blur...", "blur=Motion length=7 angle=30 noise=2 seed=5");
            save(here + "ij-blurred.tif");
            selectImage("gray.png");
            run("Compare Solvers...", "sigma=1.6 warm-up=0");
            print("rows: " + nResults + ", slices: " + nSlices);
            run("Duplicate...", "title=first");
            save(here + "ij-first.tif");
            open(here + "rgb.png");
            run("Deblur...", "disk=2 model=wiener strength=2");
            save(here + "ij-rgb.tif");
            run("Generate PSF...", "blur=Confocal na=1.2 wavelength=520/600 voxel-size=0.1,0.3 size=8,7,3");
            save(here + "ij-psf.tif");
            open(here + "stack.tif");
            run("Deblur...", "blur=File psf=[" + here + "ij-psf.tif] model=l0l2 max-iterations=9");
            save(here + "ij-restored.tif");
            run("Deblur...", "sigma=wide");
            print("went on after an error");
            """);
    assertThat(log)
        .contains("rows: 3, slices: 3", "Deblur: sigma must be a number")
        .doesNotContain("went on", "Exception");
    assertAsCommandLine("gray.tif", "deblur gray.png --gaussian 1.6");
    assertSamePixels("ij-first.tif", "gray.tif");
    assertAsCommandLine("blurred.tif", "degrade gray.png --motion 7,30 --noise 2 --seed 5");
    assertAsCommandLine("rgb.tif", "deblur rgb.png --disk 2 --model wiener --strength 2 --depth 8");
    assertAsCommandLine(
        "psf.tif",
        "psf --confocal --na 1.2 --wavelength 520/600 --voxel-size 0.1,0.3 --size 8,7,3");
    assertAsCommandLine(
        "restored.tif", "deblur stack.tif --psf psf.tif --model l0l2 --max-iterations 9");
  }

  /** These formats need bundled libraries, or XML, which are easily lost on the way to Java 8. */
  @ParameterizedTest
  @MethodSource("javas")
  void psfFilesOfEveryKindGiveTheSamePixels(Java chosen) throws Exception {
    java = chosen;
    Image psf = ImageFiles.read(home.resolve("gray.png"));
    Image small = Centred.crop(psf, new Grid(5, 5, 1));
    for (String name : List.of("psf.tif", "psf.fits", "psf.ome.tif")) {
      ImageFiles.write(small, home.resolve(name));
    }
    Programs.libtiff("tiffcp -c zstd", home.resolve("psf.tif"), home.resolve("psf.zstd.tif"));
    batch(
        """
        here = getArgument() + "/";
        kinds = newArray("tif", "fits", "ome.tif", "zstd.tif");
        for (i = 0; i < kinds.length; i++) {
          open(here + "gray.png");
          run("Deblur...", "blur=File psf=[" + here + "psf." + kinds[i] + "] model=wiener");
          save(here + "by-" + i + ".tif");
        }
        """);
    for (int i = 1; i < 4; i++) {
      assertSamePixels("by-" + i + ".tif", "by-0.tif");
    }
  }

  @ParameterizedTest
  @MethodSource("javas")
  void headlessFijiNeedsNoDisplay(Java chosen) throws Exception {
    java = chosen;
    String macro =
        """
        open('%1$s/gray.png');
        run('Compare Solvers...', 'sigma=1.6 warm-up=0 max-iterations=1');
        run('Generate PSF...', 'sigma=1.6');
        selectImage('gray.png');
        run('Deblur...', 'blur=Image psf=PSF residual table');
        print('images: ' + nImages + ', rows: ' + nResults);
        selectImage('gray.png');
        run('Deblur...', 'blur=Gaussian sigma=1.6');
        save('%1$s/ij-gray.tif');
        run('Simulate Blur...', 'sigma=wide');
        print('went on after an error');
        """
            .formatted(home.toString().replace('\\', '/'));
    String classes =
        withDriver(HeadlessFiji.class, IJ.class, LegacyEnvironment.class, ClassPool.class);
    List<String> arguments =
        List.of(
            "-XX:+IgnoreUnrecognizedVMOptions", // Java 8 has no modules to open.
            "--add-opens=java.base/java.lang=ALL-UNNAMED",
            "-Djava.awt.headless=true",
            "-Duser.home=" + home,
            "-cp",
            classes,
            HeadlessFiji.class.getName(),
            jar.toString(),
            macro);
    assertThat(start(java, "", arguments))
        .contains("images: 6, rows: 4", "Simulate Blur: sigma must be a number")
        .doesNotContain("went on", "Exception");
    assertAsCommandLine("gray.tif", "deblur gray.png --gaussian 1.6");
  }

  @ParameterizedTest
  @MethodSource("javas")
  void exampleMacrosRun(Java chosen) throws Exception {
    java = chosen;
    String log =
        batch(
            """
            examples = "%s/";
            runMacro(examples + "Deblur_Folder.ijm", getArgument());
            open(getArgument() + "/gray.png");
            runMacro(examples + "Deblur_One_Image.ijm");
            print(getTitle());
            selectImage("gray.png");
            runMacro(examples + "Compare_Models.ijm");
            """
                .formatted(PLUGINS));
    assertThat(home.resolve("deblurred").toFile().list())
        .containsOnly("gray.png.tif", "rgb.png.tif", "stack.tif");
    assertThat(log).contains("gray-deblurred").containsPattern("wiener: \\d+\\.\\d\\d dB");
  }

  @ParameterizedTest
  @MethodSource("javas")
  void dialogsRecordRememberCancelAndExplain(Java chosen) throws Exception {
    java = chosen;
    String classes = withDriver(DialogDriver.class, IJ.class);
    assertThat(imageJ("-cp", classes, DialogDriver.class.getName()))
        .contains(
            "no image: No image is open",
            "Deblur offers sigma 1.6",
            "recorded: run(\"Deblur...\", \"blur=Gaussian sigma=1.25 model=adaptive strength=1\");",
            "Deblur replays: true",
            "Simulate Blur offers sigma 1.25",
            "Simulate Blur replays: true",
            "Generate PSF replays: true",
            "Compare Solvers replays: true",
            "new images for 1,6: 0",
            "zoom: 16.0",
            "in view from: java.awt.Point[x=10,y=8]",
            "piled: false",
            "Cancel stops a macro: true",
            "Esc: Macro canceled",
            "new images after Esc: 0",
            "MB of memory are not enough");
  }

  private void assertAsCommandLine(String output, String arguments) throws Exception {
    List<String> command = new ArrayList<>(List.of("-jar", COMMAND_LINE.toString()));
    command.addAll(List.of((arguments + " -o " + output).split(" ")));
    String log = start(OWN, "", command);
    assertThat(home.resolve(output)).as(log).exists();
    assertSamePixels("ij-" + output, output);
  }

  private void assertSamePixels(String first, String second) {
    Image actual = ImageFiles.read(home.resolve(first));
    Image expected = ImageFiles.read(home.resolve(second));
    assertThat(actual.info().grid()).isEqualTo(expected.info().grid());
    assertThat(actual.info().planes()).isEqualTo(expected.info().planes());
    Region all = Region.all(expected.info().grid());
    for (int channel = 0; channel < expected.info().channels(); channel++) {
      float[] wanted = expected.read(channel, 0, all);
      float peak = IntStream.range(0, wanted.length).mapToObj(i -> wanted[i]).reduce(0f, Math::max);
      float allowed = java.home().equals(OWN.home()) ? 0 : ROUNDING * peak;
      assertThat(actual.read(channel, 0, all)).as(first).containsExactly(wanted, within(allowed));
    }
  }

  /** ImageJ exits with 0 whatever a macro does, so its output is what tells. */
  private String batch(String macro) throws Exception {
    Path file = Files.writeString(home.resolve("test.ijm"), macro);
    return imageJ(
        "-cp", locationsOf(IJ.class), "ij.ImageJ", "-batch", file.toString(), home.toString());
  }

  private String imageJ(String... arguments) throws Exception {
    List<String> command = new ArrayList<>(List.of("-Dplugins.dir=" + home, "-Duser.home=" + home));
    command.addAll(List.of(arguments));
    try (VirtualDisplay display = VirtualDisplay.open()) {
      return start(java, display.name(), command);
    }
  }

  private String start(Java on, String display, List<String> arguments) throws Exception {
    Path log = home.resolve("log.txt");
    ProcessBuilder builder =
        new ProcessBuilder(
            Path.of(on.home(), "bin", "java").toString(),
            "-Djdk.util.jar.enableMultiRelease=" + on.multiRelease(),
            "-Xmx512m",
            "-XX:TieredStopAtLevel=1");
    builder.command().addAll(arguments);
    builder.environment().put("DISPLAY", display);
    Process process =
        builder
            .directory(home.toFile())
            .redirectErrorStream(true)
            .redirectOutput(log.toFile())
            .start();
    boolean ended = false;
    // After a stack trace ImageJ waits in a dialog.
    for (int i = 0;
        i < PATIENCE_SECONDS && !ended && !Files.readString(log).contains("\tat ");
        i++) {
      ended = process.waitFor(1, TimeUnit.SECONDS);
    }
    process.destroyForcibly();
    assertThat(ended).as("Java hung after printing:%n%s", Files.readString(log)).isTrue();
    return Files.readString(log);
  }

  /** The class path of some libraries and a driver, which is compiled anew for Java 8. */
  private String withDriver(Class<?> driver, Class<?>... libraries) throws Exception {
    String classes = locationsOf(libraries);
    Path folder = Files.createDirectory(home.resolve("driver"));
    String source = "src/test/java/" + driver.getName().replace('.', '/') + ".java";
    String[] line = {
      "--release", "8", "-cp", classes, "-sourcepath", "src/test/java", "-d", "" + folder, source
    };
    assertThat(ToolProvider.findFirst("javac").orElseThrow().run(System.out, System.err, line))
        .isZero();
    return classes + File.pathSeparator + folder;
  }

  private static String locationsOf(Class<?>... types) throws URISyntaxException {
    List<String> paths = new ArrayList<>();
    for (Class<?> type : types) {
      paths.add(
          Path.of(type.getProtectionDomain().getCodeSource().getLocation().toURI()).toString());
    }
    return String.join(File.pathSeparator, paths);
  }
}
