package org.acutance.cli.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.acutance.imaging.Calibration;
import org.acutance.imaging.Grid;
import org.acutance.imaging.Image;
import org.acutance.imaging.ImageInfo;
import org.acutance.imaging.SampleType;
import org.acutance.io.ImageFiles;
import org.acutance.io.TestImages;
import org.acutance.options.internal.Recipe;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

class CommandsTest {
  private Workbench bench;

  @BeforeEach
  void setUp(@TempDir Path folder) {
    bench = new Workbench(folder);
  }

  @Test
  void everyExampleInTheHelpParses() {
    CommandSpec program = Commands.overview();
    for (String command : program.subcommands().keySet()) {
      String help = bench.run(command + " --help").succeeded().out();
      List<String> examples =
          help.substring(help.indexOf("Examples:")).lines().skip(1).map(String::strip).toList();
      assertThat(examples).as(command).isNotEmpty().allMatch(line -> line.contains("acutance"));
      for (String example : examples) {
        if (example.startsWith("acutance ")) {
          String[] words = example.substring(9).replaceFirst(" >.*", "").split(" +");
          assertThat(new CommandLine(Commands.overview()).parseArgs(words).hasSubcommand())
              .isTrue();
        }
      }
    }
  }

  @Test
  void everyKeyOfARecipeIsAFlagAndEveryFlagIsInTheManual() throws IOException {
    String manual =
        Files.readString(Path.of("docs/command-line.md"))
            + Files.readString(Path.of("docs/batch.md"));
    Map<String, CommandLine> commands = Commands.overview().subcommands();
    List<String> flags = Recipe.OPTIONS.stream().map(option -> "--" + option.key()).toList();
    assertThat(commands.get("deblur").getCommandSpec().optionsMap())
        .containsKeys(flags.toArray(String[]::new));
    assertThat(flags)
        .filteredOn(flag -> commands.get("compare").getCommandSpec().findOption(flag) == null)
        .containsExactly("--estimate");
    for (String command : List.of("deblur", "compare", "degrade", "psf", "info")) {
      assertThat(manual)
          .contains(
              commands.get(command).getCommandSpec().options().stream()
                  .map(OptionSpec::longestName)
                  .toList());
    }
  }

  @Test
  void guidesANewUser() {
    assertThat(bench.run("").code()).isEqualTo(2);
    assertThat(bench.run("").err()).contains("Commands:", "Examples:");
    assertThat(bench.run("help info").succeeded().out()).startsWith("Usage: acutance info");
    assertThat(bench.run("--version").succeeded().out()).startsWith("Acutance ");
    bench.run("debur a.png").failed(2, "unknown command 'debur'", "deblur");
    assertThat(bench.run("completion").succeeded().out())
        .contains("complete -F", "--skip-existing", "richardson-lucy");
  }

  @Test
  void theRehearsalStillRuns() {
    StringWriter said = new StringWriter();
    Console console = new Console(new PrintWriter(said), new PrintWriter(said), false);
    assertThat(Rehearsal.run(bench.folder().toString(), console)).as(said::toString).isTrue();
  }

  @Test
  void infoShowsWhatWasRead() {
    Image image =
        Image.blank(
            ImageInfo.of(new Grid(5, 4, 3)).toBuilder()
                .channels(2)
                .sampleType(SampleType.UINT16)
                .calibration(new Calibration(0.25, 0.25, 2, "um"))
                .build());
    image.plane(1, 2, 0)[7] = 1200;
    ImageFiles.write(image, bench.path("a.tif"));
    JsonObject info =
        JsonParser.parseString(bench.run("info --json @a.tif").succeeded().out()).getAsJsonObject();
    assertThat(
            Stream.of(
                    "width",
                    "height",
                    "channels",
                    "slices",
                    "frames",
                    "bitDepth",
                    "min",
                    "max",
                    "mean")
                .map(key -> info.get(key).getAsDouble()))
        .containsExactly(5., 4., 2., 3., 1., 16., 0., 1200., 10.);
    assertThat(info.getAsJsonObject("calibration").get("pixelDepth").getAsDouble()).isEqualTo(2);
    var both = bench.run("info @none.tif @a.tif");
    both.failed(1, "none.tif");
    assertThat(both.out()).contains("0.25 x 0.25 x 2", "1200");
  }

  @Test
  void degradeDependsOnTheSeedAlone() {
    bench.picture("a.png", 1);
    bench.run("degrade @a.png --disk 2 --noise 3 --seed 5 --threads 1 -o @1.tif").succeeded();
    bench.run("degrade @a.png --disk 2 --noise 3 --seed 5 --threads 4 -o @2.tif").succeeded();
    bench.run("degrade @a.png --disk 2 --noise 3 --seed 6 -o @3.tif").succeeded();
    assertThat(bench.path("2.tif")).hasSameBinaryContentAs(bench.path("1.tif"));
    assertThat(bench.image("3.tif").plane(0, 0, 0))
        .isNotEqualTo(bench.image("1.tif").plane(0, 0, 0));
    bench.run("degrade @a.png --disk 2 --noise -1 -o @4.tif").failed(2, "noise");
  }

  @Test
  void theBlurredSampleIsMadeAsItsReadmeSays() {
    bench.run("degrade images/cat.png --motion 11,30 --noise 1 --seed 1 -o @cat.png").succeeded();
    TestImages.assertSameSamples(
        bench.image("cat.png"), ImageFiles.read(Path.of("images/cat-blurred.png")));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "--motion 5,30",
        "--gaussian 1/2",
        "--widefield --na 0.9 --wavelength 520 --voxel-size 0.2,0.8"
      })
  void aWrittenPsfBlursAsItsModelDoes(String blur) {
    bench.picture("a.tif", 1, ImageInfo.of(new Grid(20, 18, 4)).toBuilder().channels(2).build());
    bench.run("psf " + blur + " --like @a.tif -o @p.tif").succeeded();
    bench.run("degrade @a.tif " + blur + " -o @model.tif").succeeded();
    bench.run("degrade @a.tif --psf @p.tif -o @file.tif").succeeded();
    assertThat(bench.image("file.tif").plane(1, 2, 0))
        .containsExactly(bench.image("model.tif").plane(1, 2, 0), within(1e-3f));
  }

  @Test
  void aPsfKeepsItsOriginAtAnySizeAndFillsAnIntegerRange() {
    bench.run("psf --gaussian 2 --size 32,6 -o @p.png").succeeded();
    Image psf = bench.image("p.png");
    assertThat(psf.info().grid()).isEqualTo(new Grid(32, 6, 1));
    assertThat(psf.plane(0, 0, 0)[3 * 32 + 16]).isEqualTo(65535);
    assertThat(psf.plane(0, 0, 0)[3 * 32 + 18])
        .isCloseTo((float) (65535 * Math.exp(-0.5)), within(1f));
    bench.run("psf --confocal --na 1.4 --wavelength 520 -o @q.tif").failed(2, "--voxel-size");
  }
}
