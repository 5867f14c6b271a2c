package dev.galilean.details;

import static dev.galilean.testkit.Engine.run;
import static org.assertj.core.api.Assertions.assertThat;

import java.net.URI;
import java.sql.SQLException;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.AfterEachCallback;
import org.junit.jupiter.api.extension.BeforeAllCallback;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.extension.TestInstancePostProcessor;
import org.springframework.http.HttpStatusCode;
import org.springframework.http.ProblemDetail;
import org.springframework.web.ErrorResponseException;

/** Failures that no exception handler sees are described too. */
class ForeignFailuresTest {
    private static SQLException refused() {
        return new SQLException("no server", "08001");
    }

    @FailureDetails
    static class BeforeTheClass {
        @RegisterExtension
        static final BeforeAllCallback DATABASE = context -> {
            throw refused();
        };

        @Test
        void test() {}
    }

    @FailureDetails
    static class InTheInstance {
        @RegisterExtension
        static final TestInstancePostProcessor DATABASE = (instance, context) -> {
            throw refused();
        };

        @Test
        void test() {}
    }

    static class AfterTheTest {
        @RegisterExtension
        static final AfterEachCallback DATABASE = context -> {
            throw refused();
        };

        @Test
        @FailureDetails
        void test() {}
    }

    @Test
    void ofAClassAnInstanceAndALastCallback() {
        assertThat(run(BeforeTheClass.class).details("class")).containsExactly("SQL state : 08001");
        assertThat(run(InTheInstance.class).details("test")).containsExactly("SQL state : 08001");
        assertThat(run(AfterTheTest.class).details("test")).containsExactly("SQL state : 08001");
    }

    @FailureDetails
    static class SharedCause {
        private static Exception shared;

        @Test
        void first(Details details) throws Exception {
            details.add("customer", 1);
            shared = refused();
            throw shared;
        }

        @Test
        void second() {
            throw new IllegalStateException(shared);
        }
    }

    @Test
    void aCauseThatFailedAnotherTestDoesNotShowThatTestsDetails() {
        assertThat(run(SharedCause.class).trace("second")).contains("08001").doesNotContain("customer");
    }

    @FailureDetails
    static class Unresolved {
        @BeforeEach
        void a() {}

        @AfterEach
        void b(Runnable unknown) {}

        @Test
        void test() {}
    }

    @Test
    void aMethodThatWasNeverCalledDoesNotPutTheBlameOnTheOneBefore() {
        assertThat(run(Unresolved.class).details("test")).containsExactly("phase : @AfterEach");
    }

    @Test
    void aProblemShowsWhatItsMessageLacks() {
        ProblemDetail problem = ProblemDetail.forStatus(404);
        problem.setType(URI.create("urn:gone"));
        problem.setInstance(URI.create("/orders/7"));
        problem.setProperty("order", 7);
        assertThat(Thrown.detailsOf(() -> {
                    throw new ErrorResponseException(HttpStatusCode.valueOf(404), problem, null);
                }))
                .containsExactly("status : 404", "properties : {\"order\"=7}");
    }
}
