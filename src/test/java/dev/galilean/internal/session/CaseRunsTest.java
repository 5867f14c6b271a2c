package dev.galilean.internal.session;

import static org.assertj.core.api.Assertions.assertThat;

import dev.galilean.internal.junit.Contexts;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class CaseRunsTest {
    @Test
    void aMissedInvocationOfAClassLeavesEachOfItsMethodsIncomplete() {
        CaseRuns cases = new CaseRuns();
        cases.missed("[engine:e]/[class-template:A]/[class-template-invocation:#1]");
        cases.missed("[engine:e]/[class:B]");
        assertThat(cases.allRan("[engine:e]/[class-template:A]/[class-template-invocation:#2]/[method:m()]"))
                .isFalse();
        assertThat(cases.allRan("[engine:e]/[class:B]/[method:m()]")).isTrue();
    }

    @Test
    void aCaseIsANumberAfterAHash() {
        assertThat(Stream.of("[row:#12]", "[row:#]", "[class:a.B12]").map(Contexts::caseNumber))
                .containsExactly(12, 0, 0);
    }

    @Test
    void aSessionForgetsAFactoryOnceItIsOver() {
        Session session = OpenSessions.of(new Object());
        try {
            session.plan().finished("[test-factory:f()]/[dynamic-test:#1]", true);
            assertThat(session.plan().hadDynamicTests("[test-factory:f()]")).isTrue();
            session.plan().finished("[test-factory:f()]", false);
            assertThat(session.plan().hadDynamicTests("[test-factory:f()]")).isFalse();
        } finally {
            session.close();
        }
    }
}
