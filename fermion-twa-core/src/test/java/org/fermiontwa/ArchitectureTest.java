package org.fermiontwa;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.List;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
    private static final List<String> ORDER =
            List.of("internal", "operator", "phasespace", "weyl", "state", "dynamics", "ensemble", "exact", "io");
    private static final JavaClasses CLASSES = new ClassFileImporter()
            .withImportOption(new ImportOption.DoNotIncludeTests())
            .importPackages("org.fermiontwa");

    @Test
    void eachPackageUsesOnlyThoseBeforeIt() {
        for (int k = 0; k < ORDER.size() - 1; k++) {
            String[] later = ORDER.subList(k + 1, ORDER.size()).stream()
                    .map(name -> "org.fermiontwa." + name + "..")
                    .toArray(String[]::new);
            noClasses()
                    .that()
                    .resideInAPackage("org.fermiontwa." + ORDER.get(k) + "..")
                    .should()
                    .dependOnClassesThat()
                    .resideInAnyPackage(later)
                    .check(CLASSES);
        }
        assertThat(CLASSES.stream().map(type -> type.getPackageName().split("\\.")[2]))
                .isSubsetOf(ORDER);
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
}
