package dev.galilean.expected.modes;

import static dev.galilean.testkit.Engine.launch;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.galilean.expected.ExpectedFailure;
import dev.galilean.expected.Fails;
import dev.galilean.expected.UnexpectedPassError;
import dev.galilean.testkit.Engine;
import dev.galilean.testkit.JUnitLine;
import dev.galilean.testkit.ListFile;
import java.nio.file.Path;
import java.util.List;
import org.junit.experimental.categories.Category;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.junit.platform.launcher.TagFilter;
import org.junit.platform.suite.api.ConfigurationParameter;
import org.junit.platform.suite.api.ConfigurationParametersResource;
import org.junit.platform.suite.api.ExcludeTags;
import org.junit.platform.suite.api.IncludeClassNamePatterns;
import org.junit.platform.suite.api.IncludeTags;
import org.junit.platform.suite.api.Select;
import org.junit.platform.suite.api.SelectClasses;
import org.junit.platform.suite.api.SelectClasspathResource;
import org.junit.platform.suite.api.SelectFile;
import org.junit.platform.suite.api.SelectMethod;
import org.junit.platform.suite.api.SelectUris;
import org.junit.platform.suite.api.Suite;
import org.junit.runner.RunWith;
import org.junit.runners.Parameterized;

/** A case that a filter or a selector has left out is not gone, and may be the one that fails. */
public class PartialRunsTest {
    private static final String QUICK = "dev.galilean.expected.modes.PartialRunsTest$Quick";
    private static final String SLOW = "dev.galilean.expected.modes.PartialRunsTest$Slow";
    private static final String LEFT_OUT = "Rows[~\"[JPY]\"]#slow";
    private static final String GONE = "Rows[~\"[CHF]\"]#quick";

    private ListFile file;

    @BeforeEach
    void newFile(@TempDir Path folder) {
        file = new ListFile(folder, PartialRunsTest.class);
    }

    private Engine pruning() {
        return file.engine("prune").intercepting();
    }

    public interface Quick {}

    public interface Slow {}

    @RunWith(Parameterized.class)
    public static class Rows {
        @Parameterized.Parameter
        public String code;

        @Parameterized.Parameters(name = "{0}")
        public static List<String> codes() {
            return List.of("EUR", "JPY");
        }

        @org.junit.Test
        @Category(Quick.class)
        public void quick() {}

        @org.junit.Test
        @Category(Slow.class)
        public void slow() {
            assertEquals("EUR", code);
        }
    }

    static class Cases {
        @ParameterizedTest
        @ValueSource(ints = {1, 2})
        void test(int n) {}
    }

    @Suite
    @SelectClasses({Rows.class, Cases.class})
    static class Whole {}

    @Suite
    @SelectClasses(Rows.class)
    @ExcludeTags(SLOW)
    static class Excluding {}

    @Suite
    @SelectClasses(Rows.class)
    @IncludeTags(QUICK)
    static class Including {}

    @Suite
    @SelectMethod(type = Rows.class, name = "quick")
    @IncludeClassNamePatterns(".*")
    static class OneMethod {}

    @Suite
    @SelectClasses(Whole.class)
    @ExcludeTags(SLOW)
    static class Around {}

    @ParameterizedTest
    @ValueSource(classes = {Rows.class, Whole.class})
    void aWholeRunPrunesTheRowThatIsGone(Class<?> fixture) {
        file.write(LEFT_OUT, GONE);
        pruning().throughLauncher(fixture);
        assertThat(file.lines()).containsExactly(LEFT_OUT);
    }

    @ParameterizedTest
    @ValueSource(classes = {Rows.class, Whole.class})
    void aFilterOfTheRunPrunesNoRowOfAnotherEngine(Class<?> fixture) {
        file.write(LEFT_OUT, GONE);
        pruning().filtering(TagFilter.excludeTags(SLOW)).throughLauncher(fixture);
        assertThat(file.lines()).containsExactly(LEFT_OUT, GONE);
    }

    @ParameterizedTest
    @ValueSource(classes = {Excluding.class, Including.class, OneMethod.class, Around.class})
    void aFilterOfASuitePrunesNoRowOfAnotherEngine(Class<?> suite) {
        file.write(LEFT_OUT, GONE);
        assertThat(pruning().throughLauncher(suite).outcomes())
                .anyMatch(outcome -> outcome.contains("quick"))
                .noneMatch(outcome -> outcome.contains("slow"));
        assertThat(file.lines()).containsExactly(LEFT_OUT, GONE);
    }

    @Suite
    @SelectClasses(Rows.class)
    @SelectFile(value = "pom.xml", line = 3)
    static class LineOfAFile {}

    @Suite
    @SelectClasses(Rows.class)
    @SelectClasspathResource(value = "features/cart.feature", line = 3)
    static class LineOfAResource {}

    @Suite
    @SelectClasses(Rows.class)
    @SelectUris("file:/cart.feature?line=3")
    static class ByUri {}

    @Suite
    @SelectClasses(Rows.class)
    @ConfigurationParameter(key = "cucumber.glue", value = "com.acme")
    @ConfigurationParameter(key = "cucumber.features", value = "features/cart.feature:3")
    static class LineInASetting {}

    @ParameterizedTest
    @ValueSource(classes = {LineOfAFile.class, LineOfAResource.class, ByUri.class, LineInASetting.class})
    void aSuiteThatMayNameAScenarioPrunesNoRowOfAnotherEngine(Class<?> suite) {
        file.write(LEFT_OUT, GONE);
        assertThat(pruning().throughLauncher(suite).outcomes()).hasSize(4);
        assertThat(file.lines()).containsExactly(LEFT_OUT, GONE);
    }

    @Suite
    @SelectClasses(Rows.class)
    @ConfigurationParametersResource("dev/galilean/expected/one-scenario.properties")
    static class LineInAFileOfSettings {}

    @Test
    void aFileOfSettingsMayNameAScenarioToo() {
        JUnitLine.assumeNewerThanOldest("@ConfigurationParametersResource");
        aSuiteThatMayNameAScenarioPrunesNoRowOfAnotherEngine(LineInAFileOfSettings.class);
    }

    @Suite
    @Select({
        "class:dev.galilean.expected.modes.PartialRunsTest$Cases",
        "method:dev.galilean.expected.modes.PartialRunsTest$Rows#quick"
    })
    @IncludeClassNamePatterns(".*")
    static class MethodAsText {}

    @Test
    void aSelectorAsTextCountsToo() {
        JUnitLine.assumeNewerThanOldest("@Select");
        file.write(LEFT_OUT, GONE, "Cases#test[3]");
        pruning().throughLauncher(MethodAsText.class);
        assertThat(file.lines()).containsExactly(LEFT_OUT, GONE);
    }

    @Suite
    @Select("class:dev.galilean.expected.modes.PartialRunsTest$Rows")
    @IncludeClassNamePatterns(".*")
    static class ClassAsText {}

    @Test
    void aWholeClassAsTextPrunesTheRowThatIsGone() {
        JUnitLine.assumeNewerThanOldest("@Select");
        aWholeRunPrunesTheRowThatIsGone(ClassAsText.class);
    }

    @Suite
    @SelectClasses(Rows.class)
    @SelectFile("pom.xml")
    @SelectClasspathResource("features")
    @ConfigurationParameter(key = "cucumber.features", value = "classpath:features")
    @ConfigurationParameter(key = "shop.address", value = "localhost:8080")
    static class WholeFiles {}

    @Test
    void aSuiteOfWholeFilesPrunesTheRowThatIsGone() {
        file.write(LEFT_OUT, GONE);
        pruning().throughLauncher(WholeFiles.class);
        assertThat(file.lines()).containsExactly(LEFT_OUT);
    }

    @ParameterizedTest
    @ValueSource(strings = {"features/cart.feature:3", "@target/rerun.txt", "features/pay, @target/rerun.txt"})
    void scenariosNamedInASettingPruneNoRowOfAnotherEngine(String features) {
        file.write(LEFT_OUT, GONE);
        pruning().with("cucumber.features", features).throughLauncher(Rows.class);
        assertThat(file.lines()).containsExactly(LEFT_OUT, GONE);
    }

    @Test
    void anAtSignWithinAPathNamesNoScenario() {
        file.write(LEFT_OUT, GONE);
        pruning().with("cucumber.features", "workspace@2/features").throughLauncher(Rows.class);
        assertThat(file.lines()).containsExactly(LEFT_OUT);
    }

    @ParameterizedTest
    @ValueSource(classes = {Cases.class, Whole.class, Around.class})
    void noFilterReachesTheCasesOfJupiter(Class<?> fixture) {
        file.write("Cases#test[3]");
        pruning().filtering(TagFilter.excludeTags(SLOW)).throughLauncher(fixture);
        assertThat(file.lines()).isEmpty();
    }

    static class Fixed {
        @ParameterizedTest
        @ValueSource(ints = {1, 2})
        @ExpectedFailure(fails = Fails.FOR_SOME_CASES)
        void test(int n) {}
    }

    @Suite
    @Select("method:dev.galilean.expected.modes.PartialRunsTest$Fixed#test(int)")
    @IncludeClassNamePatterns(".*")
    static class WholeMethod {}

    @Test
    void aSuiteThatSelectsAWholeMethodSeesThatItIsFixed() {
        JUnitLine.assumeNewerThanOldest("@Select");
        assertThat(launch(WholeMethod.class).thrown()).isInstanceOf(UnexpectedPassError.class);
    }
}
