package dev.galilean;

import static org.assertj.core.api.Assertions.assertThat;

import dev.galilean.setup.OnlyFor;
import dev.galilean.testkit.Fork;
import dev.galilean.testkit.Sources;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.Extension;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Stand-ins for the runners of IntelliJ and Eclipse. */
@Tag(Fork.TAG)
class IdeTest {
    @TempDir
    Path folder;

    static class Conditional {
        @BeforeEach
        @OnlyFor(tags = "database")
        void connect() {
            System.out.println("connected");
        }

        @Test
        void plain() {}
    }

    @ParameterizedTest
    @CsvSource({"com.intellij.junit5, true", "com.acme, false"})
    void onlyIntellijsExtensionDoesNotBlockTheRegistrationOnAnOldJUnit(String owner, boolean registers)
            throws IOException {
        Sources.compile(
                        folder,
                        Map.of(
                                owner,
                                "class Brought { public static class Interceptor implements InvocationInterceptor {} }"))
                .close();
        Files.writeString(
                Files.createDirectories(folder.resolve("META-INF/services")).resolve(Extension.class.getName()),
                owner + ".Brought$Interceptor");

        Fork.Ended ended =
                new Fork().lean().onPlatform("1.10.5").alsoOnClassPath(folder).suite(Conditional.class);

        assertThat(ended.outcomes()).as(ended.output()).isEqualTo(registers ? List.of("plain passed") : List.of());
        assertThat(ended.output()).doesNotContain("connected");
        assertThat(ended.exitCode() == 0).isEqualTo(registers);
    }

    static class Later {
        @Test
        void test() {
            System.out.println("the later class has run");
        }
    }

    @Test
    void underEclipseAnErrorWaitsForTheLastClass() throws IOException {
        String runner = "org.eclipse.jdt.internal.junit.runner";
        Sources.compile(folder, Map.of(runner, """
        import org.junit.platform.engine.discovery.DiscoverySelectors;
        import org.junit.platform.launcher.core.*;
        class RemoteTestRunner {
          public static void main(String[] classes) {
            var launcher = LauncherFactory.create();
            var requests = Arrays.stream(classes).map(name -> LauncherDiscoveryRequestBuilder.request().selectors(DiscoverySelectors.selectClass(name)).build()).toList();
            requests.forEach(launcher::discover);
            requests.forEach(launcher::execute);
          }
        }""")).close();

        Fork.Ended ended = new Fork()
                .lean()
                .alsoOnClassPath(folder)
                .with("junit.jupiter.extensions.autodetection.enabled", false)
                .main(runner + ".RemoteTestRunner", Conditional.class.getName(), Later.class.getName());

        assertThat(ended.output())
                .containsSubsequence(
                        "Galilean ERROR: @OnlyFor", "the later class has run", "Exception in thread \"main\"");
    }
}
