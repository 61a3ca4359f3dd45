package org.fermiontwa;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.fields;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.fermiontwa.ensemble.internal.problem.Problem;
import org.fermiontwa.ensemble.internal.problem.Source;
import org.fermiontwa.ensemble.internal.scheduling.Controls;
import org.fermiontwa.internal.Facade;
import org.fermiontwa.weyl.internal.SymbolHamiltonian;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
    private static final List<String> ORDER = List.of(
            "internal",
            "operator",
            "phasespace",
            "weyl",
            "state",
            "dynamics",
            "fluctuation",
            "ensemble",
            "exact",
            "io");
    private static final JavaClasses CLASSES = new ClassFileImporter()
            .withImportOption(new ImportOption.DoNotIncludeTests())
            .importPackages("org.fermiontwa");

    private static void assertLayers(String parent, List<String> order) {
        for (int k = 0; k < order.size() - 1; k++) {
            String[] later = order.subList(k + 1, order.size()).stream()
                    .map(name -> parent + name + "..")
                    .toArray(String[]::new);
            noClasses()
                    .that()
                    .resideInAPackage(parent + order.get(k) + "..")
                    .should()
                    .dependOnClassesThat()
                    .resideInAnyPackage(later)
                    .check(CLASSES);
        }
        assertThat(CLASSES.stream()
                        .map(JavaClass::getPackageName)
                        .filter(name -> name.startsWith(parent))
                        .map(name -> name.substring(parent.length()).split("\\.")[0]))
                .isSubsetOf(order);
    }

    @Test
    void eachPackageUsesOnlyThoseBeforeIt() {
        assertLayers("org.fermiontwa.", ORDER);
    }

    @Test
    void theInsideOfTheEnsembleIsGroupedByJob() {
        assertLayers(
                "org.fermiontwa.ensemble.internal.",
                List.of("problem", "measurement", "identity", "statistics", "scheduling"));
        classes()
                .that()
                .resideInAPackage("org.fermiontwa.ensemble.internal")
                .should()
                .haveNameMatching(".*\\.(EnsembleAccess.*|package-info)")
                .check(CLASSES);
    }

    /** Internals may use the public enums, records and interfaces that are nested in those classes. */
    @Test
    void theInsidesOfTheSolversNeverReachBackToTheirPublicClasses() {
        noClasses()
                .that()
                .resideInAnyPackage("..ensemble.internal.*..", "..exact.internal..")
                .should()
                .dependOnClassesThat(JavaClass.Predicates.resideInAnyPackage(
                                "org.fermiontwa.ensemble", "org.fermiontwa.ensemble.internal", "org.fermiontwa.exact")
                        .and(JavaClass.Predicates.TOP_LEVEL_CLASSES))
                .check(CLASSES);
    }

    /** An import that an inherited name hides leaves no trace in a class file, so this reads the source. */
    @Test
    void noFileImportsFromALaterPackage() throws IOException {
        Path root = Path.of("src/main/java/org/fermiontwa");
        Pattern imports = Pattern.compile("import (?:static )?org\\.fermiontwa\\.(\\w+)");
        try (Stream<Path> files = Files.walk(root)) {
            for (Path file : files.filter(Files::isRegularFile).toList()) {
                int layer = ORDER.indexOf(root.relativize(file).getName(0).toString());
                assertThat(imports.matcher(Files.readString(file)).results().map(found -> found.group(1)))
                        .as("The imports of %s", file)
                        .isSubsetOf(ORDER.subList(0, layer + 1));
            }
        }
    }

    @Test
    void nothingIsReflective() {
        Set<String> harmless = Set.of("getName", "getSimpleName", "desiredAssertionStatus", "getResourceAsStream");
        assertThat(CLASSES.stream()
                        .flatMap(type -> type.getAccessesFromSelf().stream())
                        .filter(access ->
                                access.getTargetOwner().getPackageName().equals("java.lang.reflect")
                                        || access.getTargetOwner().getName().startsWith("java.lang.invoke.MethodHandle")
                                        || (access.getTargetOwner().isEquivalentTo(Class.class)
                                                && !harmless.contains(access.getName()))))
                .isEmpty();
    }

    @Test
    void noPublicFieldIsMutable() {
        fields().that().arePublic().or().areProtected().should().beFinal().check(CLASSES);
        assertThat(CLASSES.stream()
                        .flatMap(type -> type.getFields().stream())
                        .filter(field -> field.getModifiers().contains(JavaModifier.PUBLIC))
                        .filter(field -> field.getRawType().isArray()))
                .isEmpty();
    }

    @Test
    void problemsAndControlsAreRecordsAndTheFacadeIsEmpty() {
        assertThat(List.of(Problem.class, Controls.class)).allMatch(Class::isRecord);
        assertThat(Source.class.isSealed()).isTrue();
        assertThat(CLASSES.get(Facade.class).getFields()).isEmpty();
        assertThat(CLASSES.get(Facade.class).getMethods()).isEmpty();
    }

    @Test
    void onlyASymbolHamiltonianTestsForItsType() {
        assertThat(CLASSES.get(SymbolHamiltonian.class).getInstanceofChecksWithTypeOfSelf())
                .allMatch(check -> check.getOwner().getOwner().isEquivalentTo(SymbolHamiltonian.class));
    }

    @Test
    void noPublicSignatureNamesAnInternalType() {
        assertThat(CLASSES.stream()
                        .filter(type -> !isInternal(type) && type.getModifiers().contains(JavaModifier.PUBLIC))
                        .flatMap(type -> type.getMembers().stream())
                        .filter(member -> member.getModifiers().contains(JavaModifier.PUBLIC))
                        .filter(member ->
                                member.getAllInvolvedRawTypes().stream().anyMatch(ArchitectureTest::isInternal)))
                .isEmpty();
    }

    private static boolean isInternal(JavaClass type) {
        return type.getPackageName().contains(".internal");
    }

    /** Builders are always written with their owner, and released types keep their names. */
    @Test
    void noTwoTypesShareASimpleName() {
        assertThat(CLASSES.stream()
                        .filter(type -> isInternal(type)
                                || !type.getModifiers().contains(JavaModifier.PUBLIC)
                                || type.isTopLevelClass())
                        .map(JavaClass::getSimpleName)
                        .filter(name -> !Set.of("", "Builder", "package-info").contains(name)))
                .doesNotHaveDuplicates();
    }
}
