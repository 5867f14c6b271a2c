package dev.galilean.internal.junit;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Properties;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class BuildToolTest {
    private static final List<String> RECORD = List.of("galilean=record");

    private Properties before;

    @BeforeEach
    void copyProperties() {
        before = System.getProperties();
        System.setProperties((Properties) before.clone());
    }

    @AfterEach
    void restoreProperties() {
        System.setProperties(before);
    }

    @Test
    void aCommandHasNothingThatOneOfTheShellsWouldSplitOrExpand() {
        assertThat(BuildTool.command(List.of("a.T$Inner#m", "a.K#reads a $BOM", "features/a.feature#Pays"), RECORD))
                .isEqualTo("mvn test \"-Dtest=a.T*Inner#m,a.K\" -Dgalilean=record");
        assertThat(BuildTool.command(List.of(), List.of("galilean.expected.file=$(a)%b%")))
                .isEqualTo("mvn test \"-Dgalilean.expected.file=...\"");
    }

    @Test
    void underGradleItIsGradlesCommandForTheRunningTask() {
        System.setProperty("org.gradle.test.worker", "1");
        System.setProperty(
                "java.class.path",
                String.join(
                        File.pathSeparator,
                        "/p/build/classes/java/main",
                        "/p/build/classes/kotlin/smoke",
                        "/p/build/classes/java/test"));
        assertThat(BuildTool.command(List.of("a.T#m"), RECORD))
                .isEqualTo(
                        "gradle smoke --tests \"a.T.m\" -Pgalilean=record (with the plugin dev.galilean in the build's settings)");
        System.setProperty(Settings.GRADLE_TASK, ":shop:smokeOnMysql");
        assertThat(BuildTool.command(List.of(), RECORD)).isEqualTo("gradle :shop:smokeOnMysql -Pgalilean=record");
    }

    @Test
    void twoClassesAreToldToRunInTheGivenOrder() {
        assertThat(BuildTool.commandInOrder("a.B#x", "a.A#y"))
                .isEqualTo("mvn test \"-Dtest=a.B#x,a.A#y\" \"-Dsurefire.runOrder=reversealphabetical\"");
        assertThat(BuildTool.commandInOrder("a.A#x", "a.A$In#y")).isEqualTo("mvn test \"-Dtest=a.A#x,a.A*In#y\"");
    }

    @Test
    void aCommandRepeatsTheFileAndTheTags() {
        Map<String, String> given = Map.of(
                Settings.EXPECTED_FILE,
                "known.txt",
                Settings.EXPECTED_TAGS,
                "mysql",
                Settings.EXPECTED_RECORD_ON,
                "linux,mysql",
                Settings.EXPECTED_REASON,
                "SHOP-1");

        assertThat(BuildTool.toRepeat(new Settings(key -> Optional.ofNullable(given.get(key)))))
                .containsExactly(
                        "galilean.expected.file=known.txt",
                        "galilean.expected.tags=mysql",
                        "galilean.expected.record-on=linux,mysql");
    }
}
