package org.acutance;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaMember;
import com.tngtech.archunit.core.domain.JavaMethod;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ArchitectureTest {
  private static final String BASE = "org.acutance.";
  private static final JavaClasses CLASSES =
      new ClassFileImporter()
          .withImportOption(location -> !location.matches(Pattern.compile(".*/test(-classes)?/.*")))
          .importPackages("org.acutance");

  /** Each floor, and the floors below it that it may use. */
  private static final Map<String, List<String>> FLOORS =
      table(
          """
          linalg:
          imaging: linalg
          optim: linalg
          restore: imaging optim linalg
          io: imaging linalg
          options: io restore imaging optim linalg
          report: options io restore imaging optim linalg
          batch: report options io restore imaging optim linalg
          experiment: report options io restore imaging optim linalg
          cli: experiment batch report options io restore imaging optim linalg
          imagej: experiment batch report options io restore imaging optim linalg
          spark: cli batch report options io restore imaging linalg
          """);

  /**
   * Each room, and the rooms of its own floor that it may use, by their last names. A floor's
   * public package and its rooms may always use each other.
   */
  private static final Map<String, List<String>> ROOMS =
      table(
          """
          linalg.internal:
          imaging.internal:
          imaging.internal.fft: internal
          imaging.internal.blur: internal fft
          imaging.internal.basis: fft
          optim.internal.hessian:
          optim.internal.function: hessian
          optim.internal.newton: function hessian
          optim.internal.method: newton function hessian
          optim.internal.regression: newton function hessian
          restore.internal: light tiling model adaptive sparse stack survey part flaw colour
          restore.internal.colour: model survey part
          restore.internal.flaw: part
          restore.internal.part:
          restore.internal.light: flaw survey part
          restore.internal.survey: part
          restore.internal.model: survey part
          restore.internal.model.adaptive: model survey part
          restore.internal.model.sparse: model survey part
          restore.internal.model.stack: model survey part
          restore.internal.tiling: model survey part
          restore.internal.estimate: light survey part
          restore.internal.degrade: internal light part
          io.internal: picture tiff fits
          io.internal.ome: internal
          io.internal.fits: internal
          io.internal.picture: internal
          io.internal.tiff: internal picture ome
          io.table: internal
          options.internal:
          report.internal:
          batch.internal:
          experiment.internal:
          experiment.internal.suites: internal
          cli.internal: solve
          cli.internal.solve: internal
          imagej.internal.pixels:
          imagej.internal.macro: pixels
          imagej.internal.dialog: macro pixels
          """);

  @Test
  void eachPackageUsesOnlyWhatTheTablesAllow() {
    assertThat(
            CLASSES.stream()
                .flatMap(type -> type.getDirectDependenciesFromSelf().stream())
                .filter(use -> use.getTargetClass().getPackageName().startsWith(BASE))
                .filter(use -> !mayUse(room(use.getOriginClass()), room(use.getTargetClass())))
                .map(use -> use.getOriginClass().getName() + " uses " + room(use.getTargetClass()))
                .distinct())
        .isEmpty();
  }

  @Test
  void eachPackageIsInATableAndSaysItsJob() {
    List<String> rooms = CLASSES.stream().map(ArchitectureTest::room).distinct().toList();
    assertThat(rooms).containsAll(ROOMS.keySet());
    assertThat(rooms.stream().filter(room -> !ROOMS.containsKey(room))).isSubsetOf(FLOORS.keySet());
    for (String room : rooms) {
      Path root = Path.of("src", room.equals("spark") ? "spark" : "main", "java");
      assertThat(root.resolve((BASE + room).replace('.', '/')).resolve("package-info.java"))
          .content()
          .startsWith("/**");
    }
  }

  @Test
  void testsMirrorThePackages() throws IOException {
    Path tests = Path.of("src/test/java");
    try (Stream<Path> files = Files.walk(tests)) {
      assertThat(files.filter(Files::isDirectory).map(tests::relativize))
          .allMatch(folder -> Files.isDirectory(Path.of("src/main/java").resolve(folder)));
    }
  }

  @ParameterizedTest
  @CsvSource({
    "ij.., imagej experiment",
    "picocli.., cli",
    "org.jtransforms.., imaging",
    "org.apache.spark.., spark"
  })
  void librariesStayWhereTheyBelong(String library, String users) {
    noClasses()
        .that()
        .resideOutsideOfPackages(packages(users))
        .should()
        .dependOnClassesThat()
        .resideInAPackage(library)
        .check(CLASSES);
  }

  /** Released signatures are never removed. A new one is added to the file on purpose. */
  @Test
  void publicSurfaceIsTheRecordedOne() throws IOException {
    List<String> surface =
        CLASSES.stream()
            .filter(ArchitectureTest::isApi)
            .flatMap(ArchitectureTest::signatures)
            .map(signature -> signature.replaceAll("\\b(java|org)\\.([a-z]+\\.)+(?=[A-Z])", ""))
            .sorted()
            .toList();
    Files.createDirectories(Path.of("target"));
    Files.write(Path.of("target/public-api.txt"), surface);
    assertThat(surface)
        .containsExactlyElementsOf(Files.readAllLines(Path.of("config/public-api.txt")));
  }

  private static boolean mayUse(String room, String other) {
    String floor = room.split("\\.")[0];
    String otherFloor = other.split("\\.")[0];
    if (!floor.equals(otherFloor)) {
      return FLOORS.getOrDefault(floor, List.of()).contains(otherFloor);
    }
    String lastName = other.substring(other.lastIndexOf('.') + 1);
    return room.equals(other)
        || room.equals(floor)
        || other.equals(floor)
        || ROOMS.getOrDefault(room, List.of()).contains(lastName);
  }

  private static String room(JavaClass type) {
    return type.getPackageName().substring(BASE.length());
  }

  private static Map<String, List<String>> table(String lines) {
    return lines
        .lines()
        .map(line -> List.of(line.split("[: ]+")))
        .collect(Collectors.toMap(words -> words.get(0), words -> words.subList(1, words.size())));
  }

  private static boolean isApi(JavaClass type) {
    return type.getModifiers().contains(JavaModifier.PUBLIC)
        && !type.getPackageName().matches(".*\\.(internal|spark).*")
        && type.getEnclosingClass().map(ArchitectureTest::isApi).orElse(true);
  }

  private static Stream<String> signatures(JavaClass type) {
    String prefix = type.getPackageName().substring(BASE.length()) + " ";
    return Stream.concat(
        Stream.of(prefix + type.getName()),
        type.getMembers().stream()
            .filter(member -> member.getModifiers().contains(JavaModifier.PUBLIC))
            .filter(member -> !member.getName().matches("equals|hashCode|toString|values|valueOf"))
            .map(member -> prefix + signature(member)));
  }

  private static String signature(JavaMember member) {
    return member.getFullName()
        + (member instanceof JavaMethod method
            ? " " + method.getRawReturnType().reflect().getTypeName()
            : "");
  }

  private static String[] packages(String layers) {
    return Arrays.stream(layers.split(" "))
        .map(layer -> BASE + layer + "..")
        .toArray(String[]::new);
  }
}
