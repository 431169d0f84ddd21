package org.acutance.imagej;

import static org.assertj.core.api.Assertions.assertThat;

import ij.IJ;
import ij.io.FileSaver;
import java.io.File;
import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import javassist.ClassPool;
import net.imagej.patcher.LegacyEnvironment;
import org.acutance.imaging.Image;
import org.acutance.imaging.Region;
import org.acutance.io.ImageFiles;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Starts a real ImageJ that has nothing but the built jar in its plugins folder. */
class PluginIT {
  private static final Path PLUGINS = Path.of("plugins").toAbsolutePath();
  private static final Path COMMAND_LINE = Path.of("target/acutance.jar").toAbsolutePath();
  private static final int MAJOR_VERSION_BYTE = 7;
  private static final int JAVA_8 = 52;

  @TempDir Path home;
  private Path jar;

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
          .allMatch(name -> name.matches("org/acutance/.*|plugins.config|META-INF/[A-Z][^/]*"))
          .noneMatch(name -> name.matches("org/acutance/cli/.*|.*/(picocli|ij)/.*"));
    }
  }

  @Test
  void macrosGetTheCommandLinesPixels() throws Exception {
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

  @Test
  void headlessFijiNeedsNoDisplay() throws Exception {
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
        locationsOf(IJ.class, LegacyEnvironment.class, ClassPool.class, HeadlessFiji.class);
    List<String> arguments =
        List.of(
            "--add-opens=java.base/java.lang=ALL-UNNAMED",
            "-Djava.awt.headless=true",
            "-Duser.home=" + home,
            "-cp",
            classes,
            HeadlessFiji.class.getName(),
            jar.toString(),
            macro);
    assertThat(java("", arguments))
        .contains("images: 6, rows: 4", "Simulate Blur: sigma must be a number")
        .doesNotContain("went on", "Exception");
    assertAsCommandLine("gray.tif", "deblur gray.png --gaussian 1.6");
  }

  @Test
  void exampleMacrosRun() throws Exception {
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

  @Test
  void dialogsRecordRememberCancelAndExplain() throws Exception {
    String classes = locationsOf(IJ.class, DialogDriver.class);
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
            "Cancel stops a macro: true",
            "Esc: Macro canceled",
            "new images after Esc: 0",
            "MB of memory are not enough");
  }

  /** Marks the plugin as too new for this Java, which is what an old Java finds. */
  @Test
  void olderJavaIsToldWhatItNeeds() throws Exception {
    try (FileSystem zip = FileSystems.newFileSystem(jar)) {
      assertThat(
              Files.readAllBytes(zip.getPath("org/acutance/imagej/Launcher.class"))[
                  MAJOR_VERSION_BYTE])
          .isEqualTo((byte) JAVA_8);
      Path commands = zip.getPath("org/acutance/imagej/Commands.class");
      byte[] code = Files.readAllBytes(commands);
      code[MAJOR_VERSION_BYTE] = Byte.MAX_VALUE;
      Files.write(commands, code);
    }
    assertThat(batch("run('Generate PSF...', 'sigma=1'); print('went on');"))
        .contains("Acutance needs Java 17")
        .doesNotContain("went on");
  }

  private void assertAsCommandLine(String output, String arguments) throws Exception {
    List<String> command = new ArrayList<>(List.of("-jar", COMMAND_LINE.toString()));
    command.addAll(List.of((arguments + " -o " + output).split(" ")));
    String log = java("", command);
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
      assertThat(actual.read(channel, 0, all)).as(first).isEqualTo(expected.read(channel, 0, all));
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
      return java(display.name(), command);
    }
  }

  private String java(String display, List<String> arguments) throws Exception {
    Path log = home.resolve("log.txt");
    ProcessBuilder builder =
        new ProcessBuilder(
            Path.of(System.getProperty("java.home"), "bin", "java").toString(),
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
    boolean ended = process.waitFor(3, TimeUnit.MINUTES);
    process.destroyForcibly();
    assertThat(ended).as("Java hung after printing:%n%s", Files.readString(log)).isTrue();
    return Files.readString(log);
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
