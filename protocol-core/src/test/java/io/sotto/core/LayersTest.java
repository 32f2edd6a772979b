package io.sotto.core;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.List;
import org.junit.jupiter.api.Test;

class LayersTest {
    private static final List<String> LAYERS = List.of(
            "field", "sharing", "session", "arithmetic", "variate", "accounting", "mechanism", "learning", "audit");

    private static final JavaClasses LIBRARY = new ClassFileImporter()
            .withImportOption(new ImportOption.DoNotIncludeTests())
            .importPackages("io.sotto.core");

    @Test
    void eachPackageUsesOnlyThoseBeforeIt() {
        classes()
                .that()
                .resideOutsideOfPackage("io.sotto.core")
                .should()
                .resideInAnyPackage(packages(LAYERS))
                .check(LIBRARY);
        for (int layer = 1; layer < LAYERS.size(); layer++) {
            noClasses()
                    .that()
                    .resideInAnyPackage(packages(LAYERS.subList(0, layer)))
                    .should()
                    .dependOnClassesThat()
                    .resideInAnyPackage(packages(LAYERS.subList(layer, LAYERS.size())))
                    .check(LIBRARY);
        }
    }

    @Test
    void accountingStandsApartFromTheProtocols() {
        noClasses()
                .that()
                .resideInAPackage("io.sotto.core.accounting..")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage(packages(LAYERS.subList(0, LAYERS.indexOf("accounting"))))
                .check(LIBRARY);
    }

    @Test
    void theLibraryTouchesNoFileNetworkOrDatabase() {
        noClasses()
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("java.nio.file..", "java.net..", "java.sql..", "io.quarkus..", "org.apache.kafka..")
                .check(LIBRARY);
    }

    private static String[] packages(List<String> layers) {
        return layers.stream().map(layer -> "io.sotto.core." + layer + "..").toArray(String[]::new);
    }
}
