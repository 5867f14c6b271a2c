package dev.galilean.details;

import static dev.galilean.testkit.Calls.log;
import static dev.galilean.testkit.Engine.run;
import static org.assertj.core.api.Assertions.assertThat;

import dev.galilean.Galilean;
import dev.galilean.details.FailureDetailsTest.ApiException;
import dev.galilean.testkit.Results;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtensionConfigurationException;
import org.junit.jupiter.api.io.TempDir;

class DescribersTest {
    abstract static class Saying<T extends Throwable> implements ExceptionDescriber<T> {
        private final Class<T> type;

        Saying(Class<T> type) {
            this.type = type;
        }

        @Override
        public Class<T> type() {
            return type;
        }

        @Override
        public void describe(T exception, Details details) {
            details.add("by", getClass().getSimpleName());
        }
    }

    static class General extends Saying<RuntimeException> {
        General() {
            super(RuntimeException.class);
        }
    }

    static class Specific extends Saying<ApiException> {
        Specific() {
            super(ApiException.class);
        }
    }

    static class OwnSql extends Saying<SQLException> {
        OwnSql() {
            super(SQLException.class);
        }
    }

    public static class Service extends Saying<ApiException> {
        public Service() {
            super(ApiException.class);
        }
    }

    static class Throwing extends Specific {
        @Override
        public void describe(ApiException exception, Details details) {
            super.describe(exception, details);
            throw new IllegalStateException("broken");
        }
    }

    static class Needy extends Saying<ApiException> {
        Needy(int argument) {
            super(ApiException.class);
        }
    }

    @FailureDetails(describers = General.class)
    static class Described {
        @Test
        void general() {
            throw new ApiException(400, null);
        }

        @Test
        @FailureDetails(describers = Specific.class)
        void specific() {
            throw new ApiException(400, new ArithmeticException());
        }

        @Test
        @FailureDetails(describers = Throwing.class)
        void throwing() {
            throw new ApiException(400, null);
        }

        @Test
        @FailureDetails(describers = OwnSql.class)
        void overBuiltIn() throws SQLException {
            throw new SQLException("x", "23505");
        }

        @Test
        @FailureDetails(describers = Needy.class)
        void needy() {
            log("ran");
        }
    }

    @Test
    void theMostSpecificDescriberReplacesTheGetters() {
        Results results = run(Described.class).assertCalls();
        assertThat(results.details("general")).containsExactly("by : General");
        assertThat(results.details("specific"))
                .containsExactly("by : Specific", "caused by ArithmeticException", "by : General");
        assertThat(results.details("overBuiltIn")).containsExactly("by : OwnSql");
        assertThat(results.details("throwing"))
                .containsExactly("by : Throwing", "describer : (threw IllegalStateException: broken)");
        assertThat(results.thrown("needy"))
                .isInstanceOf(ExtensionConfigurationException.class)
                .hasMessageContainingAll("describers = Needy.class", "constructor that takes nothing");
    }

    @Test
    void describersComeFromServiceLoaderAndABrokenOneCostsALine(@TempDir Path folder) throws IOException {
        Files.write(
                Files.createDirectories(folder.resolve("META-INF/services"))
                        .resolve(ExceptionDescriber.class.getName()),
                List.of("no.Such", Service.class.getName()));
        ClassLoader original = Thread.currentThread().getContextClassLoader();
        try (URLClassLoader loader =
                new URLClassLoader(new URL[] {folder.toUri().toURL()}, original)) {
            Thread.currentThread().setContextClassLoader(loader);
            Results results = run(Described.class);
            assertThat(results.details("general"))
                    .hasSize(2)
                    .startsWith("by : Service")
                    .last()
                    .asString()
                    .contains("describer not loaded", "no.Such");
            assertThat(results.details("specific")).startsWith("by : Specific");
        } finally {
            Thread.currentThread().setContextClassLoader(original);
        }
    }

    @Galilean
    static class OtherVersion {
        static Throwable thrown;

        @Test
        void test() throws Throwable {
            throw thrown;
        }
    }

    @Test
    void aLibraryOfAnotherVersionFallsBackToItsGetters(@TempDir Path folder) throws Exception {
        Path source = Files.writeString(
                folder.resolve("WebApplicationException.java"),
                "package javax.ws.rs; public class WebApplicationException extends Exception { public int getCode() { return 7; } }");
        assertThat(javax.tools.ToolProvider.getSystemJavaCompiler()
                        .run(null, null, null, "-proc:none", "-d", folder.toString(), source.toString()))
                .isZero();
        try (URLClassLoader loader =
                new URLClassLoader(new URL[] {folder.toUri().toURL()})) {
            OtherVersion.thrown = loader.loadClass("javax.ws.rs.WebApplicationException")
                    .asSubclass(Throwable.class)
                    .getConstructor()
                    .newInstance();
            assertThat(run(OtherVersion.class).details("test")).containsExactly("code : 7");
        }
    }
}
