package dev.galilean.expected.covering;

import static org.assertj.core.api.Assertions.assertThat;

import dev.galilean.isolation.ResetGlobals;
import dev.galilean.testkit.ChangingSuite;
import dev.galilean.testkit.Fork;
import dev.galilean.testkit.ForkedSuite;
import dev.galilean.testkit.Results;
import dev.galilean.testkit.Sources;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.function.BiFunction;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What a message says of the machine fits that of a later run, and nothing else. */
@ResetGlobals
class OtherMachineTest {
    @TempDir
    Path folder;

    @Test
    void eachPropertyIsRecordedByItsNameAndFitsOnlyItsValue() throws Exception {
        ChangingSuite suite = new ChangingSuite(folder, """
                class Suite {
                    static String of(String key) { return System.getProperty(key); }
                    @Test void greenInALongText() { fail("Some advice. ".repeat(20) + "OS version : " + of("os.version") + " More advice.".repeat(20)); }
                    @Test void greenCompared() { assertEquals("none", of("os.arch") + "/" + of("java.vm.name")); }
                    @Test void greenNumberThatIsNoVersion() { assertEquals(1.0, 10.0, "from version 10.0 on"); }
                    @Test void greenNameInTheTest() { assertEquals("Maker", "none"); }
                    @Test void greenWithinAWord() { fail("no " + "chips"); }
                    @Test void redAnotherValue() { fail("on " + (Change.MADE ? "sparc" : of("os.arch"))); }
                }""");
        Map.of("os.version", "10.0", "os.arch", "chip", "java.vm.name", "Some VM", "java.vendor", "Maker")
                .forEach(System::setProperty);
        suite.run("record", false);
        assertThat(String.join("\n", suite.file().lines())).contains("{os.version}", "<{os.arch}/{java.vm.name}>");

        Map.of("os.version", "6.8.0-azure", "os.arch", "other", "java.vm.name", "Other VM", "java.vendor", "Other")
                .forEach(System::setProperty);
        Results later = suite.run("strict", true);

        ChangingSuite.assertAsNamed(later.outcomes(), 6, later.toString());
    }

    @Test
    void aValueThatHasAnotherInItIsRecordedWhole() throws Exception {
        ChangingSuite suite = new ChangingSuite(folder, """
                class Suite {
                    @Test void test() { fail(System.getProperty("java.vm.name") + " by " + System.getProperty("java.vendor")); }
                }""");
        Map.of("java.vendor", "Maker", "java.vm.name", "Maker VM").forEach(System::setProperty);
        suite.run("record", false);

        assertThat(suite.file().lines()).anyMatch(line -> line.contains("\"{java.vm.name} by {java.vendor}\""));
    }

    @Test
    @Tag(Fork.TAG)
    @Tag(Fork.ONCE)
    void mockitosReportOfTheMachineHoldsOnAnother() throws Exception {
        ChangingSuite suite = new ChangingSuite(folder, """
                class Suite { @Test void test() { org.mockito.Mockito.mock(Shape.class); } }
                class Shape { Missing part() { return null; } }
                class Missing {}""");
        Path classes = Files.createDirectories(folder.resolve("classes"));
        Sources.compile(classes, Map.of("p", suite.source())).close();
        Files.delete(classes.resolve("p/Missing.class"));
        BiFunction<Fork, String, Fork.Ended> run = (fork, mode) -> suite.file()
                .fork(fork.alsoOnClassPath(classes), mode)
                .with(ForkedSuite.WITHOUT_TAG, "none")
                .main(ForkedSuite.class, "p.Suite");

        assertThat(run.apply(new Fork(), "record").outcomes()).containsExactly("test aborted");
        Fork.Ended later = run.apply(new Fork().onOtherJdk().with("os.version", "99.1-other"), "strict");

        assertThat(suite.file().lines().get(0)).contains("{os.version}", "{java.vm.name}");
        assertThat(later.outcomes()).as(later.output()).containsExactly("test aborted");
    }
}
