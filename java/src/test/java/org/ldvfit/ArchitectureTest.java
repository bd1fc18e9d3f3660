package org.ldvfit;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.library.dependencies.SliceAssignment;
import com.tngtech.archunit.library.dependencies.SliceIdentifier;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

/** The arrows between packages, as docs/development.md draws them. */
class ArchitectureTest {
  private static final JavaClasses CLASSES =
      new ClassFileImporter()
          .withImportOption(location -> !location.contains("/test-classes/"))
          .importPackages("org.ldvfit");

  /** A package may use those of later layers, and none of its own layer or an earlier one. */
  private static final List<List<String>> LAYERS =
      List.of(
          List.of("bridge"),
          List.of("duration", "latent", "rounding"),
          List.of("npmle"),
          List.of("inference"),
          List.of("model"),
          List.of("normal", "optim"),
          List.of("linalg"),
          List.of("work"));

  @Test
  void arrowsPointDownTheLayers() {
    List<String> seen = new ArrayList<>();
    for (List<String> layer : LAYERS) {
      seen.addAll(layer);
      for (String name : layer) {
        String[] forbidden =
            seen.stream()
                .filter(other -> !other.equals(name))
                .map(other -> "org.ldvfit." + other + "..")
                .toArray(String[]::new);
        noClasses()
            .that()
            .resideInAPackage("org.ldvfit." + name + "..")
            .should()
            .dependOnClassesThat()
            .resideInAnyPackage(forbidden)
            .check(CLASSES);
      }
    }
    for (JavaClass type : CLASSES) {
      assertTrue(seen.contains(type.getPackageName().split("\\.", -1)[2]), type.getName());
    }
  }

  @Test
  void packagesHaveNoCycles() {
    slices().matching("org.ldvfit.(**)").should().beFreeOfCycles().check(CLASSES);
  }

  @Test
  void filesHaveNoCycles() {
    SliceAssignment byFile =
        new SliceAssignment() {
          @Override
          public SliceIdentifier getIdentifierOf(JavaClass type) {
            return type.getName().startsWith("org.ldvfit")
                ? SliceIdentifier.of(type.getName().replaceFirst("\\$.*", ""))
                : SliceIdentifier.ignore();
          }

          @Override
          public String getDescription() {
            return "source files";
          }
        };
    slices().assignedFrom(byFile).should().beFreeOfCycles().check(CLASSES);
  }

  @Test
  void everyPackageSaysWhatItDoes() {
    for (JavaClass type : CLASSES) {
      Path folder = Path.of("java/src/main/java", type.getPackageName().replace('.', '/'));
      assertTrue(Files.exists(folder.resolve("package-info.java")), type.getPackageName());
    }
  }
}
