package org.holor;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaMember;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.io.IOException;
import java.lang.module.ModuleDescriptor;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
  private static final Path CLASSES = Path.of("target", "classes");
  private static final JavaClasses ENGINE = new ClassFileImporter().importPath(CLASSES);

  /** Top to bottom. */
  private static final List<String> LAYERS =
      List.of(
          "transfer",
          "io.inside",
          "io",
          "io.gmsh",
          "io.vtk",
          "io.vtk.dataset",
          "io.vtk.arrays",
          "io.mfem",
          "io.array",
          "io.table",
          "io.nodes",
          "io.bytes",
          "space.inside",
          "space",
          "mesh.inside",
          "mesh",
          "solver",
          "operator",
          "operator.precondition",
          "operator.conserve",
          "operator.direct",
          "operator.caller",
          "operator.overlap",
          "operator.infsup",
          "operator.mass",
          "operator.expand",
          "bounds",
          "remap",
          "remap.reconstruct",
          "remap.repair",
          "remap.integrate",
          "remap.clip",
          "remap.search",
          "remap.tessellate",
          "remap.maps",
          "element",
          "loop",
          "dofs.given",
          "dofs",
          "geometry",
          "sphere",
          "polytope",
          "numbering",
          "basis",
          "krylov",
          "ranks",
          "kernel",
          "threads",
          "distributed",
          "refusal");

  @Test
  void aPackageUsesOnlyThoseBelowIt() {
    for (JavaClass type : ENGINE) {
      assertThat(layer(type)).as("the layer of %s", type.getName()).isNotNegative();
      type.getDirectDependenciesFromSelf().stream()
          .filter(
              dependency -> dependency.getTargetClass().getPackageName().startsWith("org.holor"))
          .forEach(
              dependency ->
                  assertThat(layer(dependency.getTargetClass()))
                      .as(dependency.getDescription())
                      .isGreaterThanOrEqualTo(layer(type)));
    }
  }

  @Test
  void onlyTheSimdKernelsUseTheVectorApi() {
    noClasses()
        .that()
        .haveNameNotMatching("org\\.holor\\.kernel\\.Simd.*")
        .should()
        .dependOnClassesThat()
        .resideInAPackage("jdk.incubator..")
        .check(ENGINE);
  }

  @Test
  void noExportedSignatureNamesAnUnexportedType() throws IOException {
    Set<String> exported =
        ModuleDescriptor.read(
                ByteBuffer.wrap(Files.readAllBytes(CLASSES.resolve("module-info.class"))))
            .exports()
            .stream()
            .map(ModuleDescriptor.Exports::source)
            .collect(Collectors.toSet());
    List<String> named =
        ENGINE.stream()
            .filter(
                type ->
                    exported.contains(type.getPackageName())
                        && type.getModifiers().contains(JavaModifier.PUBLIC))
            .flatMap(type -> type.getMembers().stream())
            .filter(member -> member.getModifiers().contains(JavaModifier.PUBLIC))
            .map(JavaMember::getAllInvolvedRawTypes)
            .flatMap(Set::stream)
            .map(JavaClass::getPackageName)
            .filter(name -> name.startsWith("org.holor"))
            .toList();
    assertThat(named).isNotEmpty().isSubsetOf(exported);
  }

  private static int layer(JavaClass type) {
    return LAYERS.indexOf(type.getPackageName().substring("org.holor.".length()));
  }
}
