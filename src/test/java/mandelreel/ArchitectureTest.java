package mandelreel;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
  /** A package may use only those before it. */
  private static final List<String> ORDER =
      List.of(
          "machine",
          "kernel",
          "expression",
          "number",
          "formula",
          "sample",
          "pixel",
          "color",
          "escape",
          "image",
          "video",
          "music",
          "preset",
          "importer",
          "camera",
          "exposure",
          "film",
          "pyramid",
          "frame",
          "export",
          "discover",
          "cluster",
          "studio",
          "cli");

  private static final JavaClasses CLASSES =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .importPackages("mandelreel");

  @Test
  void packagesDependOneWay() {
    for (JavaClass user : CLASSES) {
      for (var dependency : user.getDirectDependenciesFromSelf()) {
        String used = layer(dependency.getTargetClass());
        if (!layer(user).isEmpty() && !used.isEmpty()) {
          assertThat(ORDER.indexOf(used))
              .as(dependency.getDescription())
              .isBetween(0, ORDER.indexOf(layer(user)));
        }
      }
    }
  }

  @Test
  void subpackagesHaveNoCycles() {
    slices().matching("mandelreel.(*).(**)").should().beFreeOfCycles().check(CLASSES);
    for (JavaClass user : CLASSES) {
      for (var dependency : user.getDirectDependenciesFromSelf()) {
        JavaClass used = dependency.getTargetClass();
        if (!layer(used).isEmpty()
            && user.getPackageName().startsWith(used.getPackageName() + ".")) {
          assertThat(used.getPackage().getClassDependenciesFromThisPackage())
              .as(dependency.getDescription())
              .noneMatch(
                  back -> back.getTargetClass().getPackageName().equals(user.getPackageName()));
        }
      }
    }
  }

  @Test
  void packagesAreSmallAndSayWhatTheyAreFor() throws IOException {
    try (Stream<Path> tree = Files.walk(Path.of("src", "main", "java", "mandelreel"))) {
      for (Path folder : tree.filter(Files::isDirectory).toList()) {
        assertThat(folder.toFile().list((parent, name) -> name.endsWith(".java")))
            .as("%s", folder)
            .contains("package-info.java")
            .hasSizeLessThanOrEqualTo(20);
      }
    }
  }

  @Test
  void colorsAndFilesKnowNoFractalAndCountsKnowNoColor() {
    noClasses()
        .that()
        .resideInAnyPackage("mandelreel.color..", "mandelreel.image..", "mandelreel.video..")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("mandelreel.number..", "mandelreel.escape..")
        .check(CLASSES);
    noClasses()
        .that()
        .resideInAPackage("mandelreel.escape..")
        .should()
        .dependOnClassesThat()
        .resideInAPackage("mandelreel.color..")
        .check(CLASSES);
  }

  @Test
  void onlyVectorClassesTouchTheVectorApi() {
    noClasses()
        .that()
        .haveNameNotMatching(".*\\.Vector[^.]*")
        .should()
        .dependOnClassesThat()
        .resideInAPackage("jdk.incubator.vector")
        .check(CLASSES);
  }

  /** The package below the root that holds a class; empty for the API and for other libraries. */
  private static String layer(JavaClass type) {
    String[] names = type.getPackageName().split("\\.", -1);
    return names.length > 1 && names[0].equals("mandelreel") ? names[1] : "";
  }
}
