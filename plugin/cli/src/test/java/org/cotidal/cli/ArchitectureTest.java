package org.cotidal.cli;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
    private static final JavaClasses CODE = new ClassFileImporter()
            .withImportOption(new ImportOption.DoNotIncludeTests())
            .withImportOption(location -> !location.contains("-tests.jar"))
            .importPackages("org.cotidal");

    @Test
    void theEngineUsesOnlyTheJdkEjmlAndJts() {
        classes()
                .that()
                .resideInAPackage("org.cotidal.engine..")
                .should()
                .onlyDependOnClassesThat()
                .resideInAnyPackage(
                        "org.cotidal.engine..", "java..", "org.ejml..", "org.locationtech.jts..", "org.jspecify..")
                .check(CODE);
    }

    @Test
    void theEngineDoesNoInputOrOutput() {
        noClasses()
                .that()
                .resideInAPackage("org.cotidal.engine..")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("java.io..", "java.nio.file..", "java.net..")
                .check(CODE);
    }

    @Test
    void formatsKnowNothingOfGeoTools() {
        noClasses()
                .that()
                .resideInAPackage("org.cotidal.formats..")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("org.geotools..", "org.cotidal.processes..")
                .check(CODE);
    }

    @Test
    void nothingNamesAnApiThatGeoServerReplacedAfter226() {
        noClasses()
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage(
                        "javax.media.jai..",
                        "it.geosolutions.jaiext..",
                        "org.eclipse.imagen..",
                        "javax.servlet..",
                        "jakarta.servlet..")
                .check(CODE);
    }

    @Test
    void packagesFormNoCycles() {
        slices().matching("org.cotidal.engine.(**)").should().beFreeOfCycles().check(CODE);
        slices().matching("org.cotidal.formats.(*)..").should().beFreeOfCycles().check(CODE);
    }
}
