package dev.galilean;

import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.net.URI;
import java.net.URL;
import java.util.List;
import org.junit.jupiter.api.Test;

class LinkageTest {
    /** The pack is compiled against one JUnit line. This finds a call that another lacks, even on a rare path. */
    @Test
    void everythingThatThePackCallsExistsInThisJUnit() {
        URL location = Galilean.class.getProtectionDomain().getCodeSource().getLocation();
        URI uri = URI.create(location.getPath().endsWith(".jar") ? "jar:" + location + "!/" : location.toString());
        assertThat(new ClassFileImporter()
                        .importLocations(List.of(com.tngtech.archunit.core.importer.Location.of(uri))).stream()
                                .flatMap(type -> type.getAccessesFromSelf().stream()))
                .filteredOn(access -> access.getTargetOwner().getName().startsWith("org.junit."))
                .isNotEmpty()
                .allMatch(access -> access.getTarget().resolveMember().isPresent());
    }
}
