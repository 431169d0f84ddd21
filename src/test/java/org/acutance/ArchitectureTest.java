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
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ArchitectureTest {
  private static final JavaClasses CLASSES =
      new ClassFileImporter()
          .withImportOption(location -> !location.matches(Pattern.compile(".*/test(-classes)?/.*")))
          .importPackages("org.acutance");

  @ParameterizedTest
  @CsvSource({
    "linalg, imaging optim restore io experiment cli imagej spark",
    "imaging, optim restore io experiment cli imagej spark",
    "optim, imaging restore io experiment cli imagej spark",
    "restore, io experiment cli imagej spark",
    "io, experiment cli imagej spark",
    "experiment, cli imagej spark",
    "cli, imagej spark",
    "imagej, cli spark"
  })
  void dependenciesPointDown(String layer, String forbidden) {
    noClasses()
        .that()
        .resideInAnyPackage(packages(layer))
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage(packages(forbidden))
        .check(CLASSES);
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

  private static boolean isApi(JavaClass type) {
    return type.getModifiers().contains(JavaModifier.PUBLIC)
        && !type.getPackageName().matches(".*\\.(internal|spark).*")
        && type.getEnclosingClass().map(ArchitectureTest::isApi).orElse(true);
  }

  private static Stream<String> signatures(JavaClass type) {
    String prefix = type.getPackageName().substring("org.acutance.".length()) + " ";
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
        .map(layer -> "org.acutance." + layer + "..")
        .toArray(String[]::new);
  }
}
