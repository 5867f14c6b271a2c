package dev.galilean.details;

import static dev.galilean.testkit.Calls.log;
import static dev.galilean.testkit.Engine.run;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.fail;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.galilean.internal.reflect.Getters;
import dev.galilean.testkit.JUnitLine;
import dev.galilean.testkit.Results;
import java.io.IOException;
import java.net.URI;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.Hashtable;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import javax.naming.Context;
import javax.naming.ldap.Control;
import javax.naming.ldap.LdapReferralException;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.RecordDeserializationException;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.platform.commons.support.ReflectionSupport;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.test.context.ContextConfiguration;
import org.springframework.test.context.junit.jupiter.SpringExtension;

/** A getter may do work, so only those for plain values are called. Nor is more shown than JUnit has been told to. */
class GettersTest {
    @SuppressWarnings({"serial", "JdkObsolete"})
    public static class Referral extends LdapReferralException {
        private static Context connect() {
            log("connected");
            return null;
        }

        @Override
        public Context getReferralContext() {
            return connect();
        }

        @Override
        public Context getReferralContext(Hashtable<?, ?> environment) {
            return connect();
        }

        @Override
        public Context getReferralContext(Hashtable<?, ?> environment, Control[] controls) {
            return connect();
        }

        @Override
        public Object getReferralInfo() {
            return connect();
        }

        @Override
        public boolean skipReferral() {
            return connect() == null;
        }

        @Override
        public void retryReferral() {
            connect();
        }
    }

    interface Code {}

    enum Codes implements Code {
        NO_PRICE
    }

    @SuppressWarnings("serial")
    public static class Loose extends Exception {
        private final Code code = Codes.NO_PRICE;
        private final Object id = 7;
        private final Object session = new Object();

        public Code getCode() {
            return code;
        }

        public Object getId() {
            return id;
        }

        public Object getSession() {
            log("session");
            return session;
        }

        public List<Runnable> getJobs() {
            log("jobs");
            return List.of();
        }

        public List<? extends Number> getCounts() {
            return List.of(1);
        }
    }

    @Test
    void aGetterOfAnotherTypeIsCalledOnlyIfItsFieldHoldsAPlainValue() {
        Thrown.by(() -> {
                    throw new Referral();
                })
                .assertCalls();
        assertThat(Thrown.by(() -> {
                            throw new Loose();
                        })
                        .assertCalls()
                        .details("body"))
                .containsExactly("code : NO_PRICE", "counts : [1]", "id : 7");
    }

    static final class Point {
        final int x = 1;
        final String token = "t";
    }

    static final class Connection {
        final Object socket = new Object();
    }

    @SuppressWarnings("serial")
    static class Hidden extends Exception {
        private final Object code = "E-4711";
        private final int httpCode = 429;
        private final Point where = new Point();
        private final Connection open = new Connection();

        public Object getErrorCode() {
            return code;
        }

        public Long status() {
            return (long) httpCode;
        }

        public Point origin() {
            return where;
        }

        public Connection connection() {
            return open;
        }

        public int overridden() {
            return httpCode;
        }

        public Object component1() {
            return code;
        }

        public int retry() {
            log("retried");
            return httpCode;
        }
    }

    @SuppressWarnings("serial")
    public static class Rejected extends Hidden {
        @Override
        public int overridden() {
            log("worked");
            return 0;
        }
    }

    @Test
    void aMethodThatOnlyReturnsAFieldIsCalledWhateverItsNameAndType() {
        assertThat(Thrown.by(() -> {
                            throw new Rejected();
                        })
                        .assertCalls()
                        .details("body"))
                .containsExactly("errorCode : E-4711", "origin : {\"x\"=1, \"token\"=***}", "status : 429");
    }

    @Test
    void kafkasPartitionIsShown() {
        assertThat(Thrown.detailsOf(() -> {
                    throw new RecordDeserializationException(
                            null, new TopicPartition("orders", 3), 17, 0, null, null, null, null, "bad", null);
                }))
                .contains("topicPartition : orders-3", "offset : 17");
    }

    @Test
    void ofTheJdksOwnExceptionsOnlyGettersOfValueTypesAreCalled() throws IOException {
        Set<String> types = new TreeSet<>();
        try (Stream<Path> files =
                Files.walk(FileSystems.getFileSystem(URI.create("jrt:/")).getPath("/modules"))) {
            files.map(file ->
                            file.toString().replaceFirst("^/modules/[^/]+/", "").replace('/', '.'))
                    .filter(name -> name.matches("(java|javax|org)\\..*(Exception|Error)\\.class"))
                    .flatMap(name -> ReflectionSupport.tryToLoadClass(name.replace(".class", "")).toOptional().stream())
                    .filter(Throwable.class::isAssignableFrom)
                    .flatMap(type -> Getters.of(type).values().stream())
                    .filter(getter -> PlainValues.isPlainType(getter.getGenericReturnType()))
                    .map(getter -> getter.getReturnType().isArray()
                            ? getter.getReturnType().getComponentType()
                            : getter.getReturnType())
                    .filter(type -> !type.isPrimitive() && !type.isEnum())
                    .forEach(type -> types.add(type.getSimpleName()));
        }
        assertThat(types)
                .contains("String")
                .isSubsetOf("String", "Class", "Date", "Reason", "List", "Map", "Set", "URI", "Path");
    }

    @FailureDetails
    static class WithNames {
        static Stream<Arguments> logins() {
            return Stream.of(Arguments.of(Named.of("admin login", "hunter2"), 2, "EUR"));
        }

        static Stream<Arguments> plain() {
            return Stream.of(Arguments.of("a, \"b\"\n", new int[] {1, 2}, String.class));
        }

        @ParameterizedTest
        @MethodSource("logins")
        void named(String login, int n, String code) {
            fail("x");
        }

        @ParameterizedTest
        @MethodSource("plain")
        void unnamed(String text, int[] numbers, Class<?> type) {
            fail("x");
        }
    }

    @Test
    void anArgumentThatHasANameShowsThatInPlaceOfItsPayload() {
        Results results = run(WithNames.class);
        assertThat(results.details("named[1]")).containsExactly("arguments : [(named admin login), 2, \"EUR\"]");
        assertThat(results.details("unnamed[1]"))
                .containsExactly("arguments : [\"a, \"b\"\\n\", [1, 2], java.lang.String]");
    }

    @Configuration(proxyBeanMethods = false)
    static class Beans {
        @Bean
        String database() throws SQLException {
            throw new SQLException("no server", "08001");
        }
    }

    @ExtendWith(SpringExtension.class)
    @ContextConfiguration(classes = Beans.class)
    @TestInstance(TestInstance.Lifecycle.PER_CLASS)
    @FailureDetails
    static class NoContext {
        @Test
        void test() {}
    }

    @Test
    void aSpringContextThatFailsAClassIsDescribed() {
        assumeTrue(JUnitLine.version().startsWith("6."), "Spring 7 needs JUnit 6");
        assertThat(run(NoContext.class).assertOutcomes("class failed").details("class"))
                .containsOnlyOnce("SQL state : 08001");
    }
}
