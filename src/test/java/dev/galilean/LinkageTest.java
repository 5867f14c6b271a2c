package dev.galilean;

import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.properties.HasAnnotations;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.Location;
import java.net.URI;
import java.net.URL;
import java.util.ArrayList;
import java.util.List;
import org.apiguardian.api.API;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/** The pack is compiled against one JUnit line. These run on each, and also see the calls on rare paths. */
class LinkageTest {
    private static JavaClasses pack;

    @BeforeAll
    static void read() {
        URL location = Galilean.class.getProtectionDomain().getCodeSource().getLocation();
        URI uri = URI.create(location.getPath().endsWith(".jar") ? "jar:" + location + "!/" : location.toString());
        pack = new ClassFileImporter().importLocations(List.of(Location.of(uri)));
    }

    @Test
    void everythingThatThePackCallsExistsInThisJUnit() {
        assertThat(pack.stream().flatMap(type -> type.getAccessesFromSelf().stream()))
                .filteredOn(access -> access.getTargetOwner().getName().startsWith("org.junit."))
                .isNotEmpty()
                .allMatch(access -> access.getTarget().resolveMember().isPresent());
    }

    @Test
    void noInternalApiOfJUnitIsUsed() {
        List<HasAnnotations<?>> used = new ArrayList<>();
        for (JavaClass type : pack) {
            type.getDirectDependenciesFromSelf().forEach(dependency -> used.add(dependency.getTargetClass()));
            type.getAccessesFromSelf()
                    .forEach(access -> access.getTarget().resolveMember().ifPresent(used::add));
        }
        assertThat(used)
                .filteredOn(each -> each.tryGetAnnotationOfType(API.class).isPresent())
                .isNotEmpty()
                .allMatch(each -> each.getAnnotationOfType(API.class).status() != API.Status.INTERNAL);
    }
}
