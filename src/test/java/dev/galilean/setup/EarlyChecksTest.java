package dev.galilean.setup;

import static dev.galilean.testkit.Calls.log;
import static dev.galilean.testkit.Engine.launch;
import static dev.galilean.testkit.Engine.run;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.platform.engine.discovery.DiscoverySelectors.selectMethod;

import dev.galilean.Galilean;
import dev.galilean.expected.ExpectedFailure;
import dev.galilean.testkit.Engine;
import dev.galilean.thrown.ExpectedException;
import java.io.IOException;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.nio.file.Path;
import java.util.Optional;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;

/** What is checked before a test, and what must wait. */
class EarlyChecksTest {
    @Retention(RetentionPolicy.RUNTIME)
    @interface Flavour {}

    static class StepLacksAnAnnotation {
        @BeforeEach
        void setUp() {
            log("setUp");
        }

        void open(@FromTest Flavour flavour) {}

        @Test
        @WithSetup("open")
        void test() {}
    }

    @Galilean
    static class TagsWithAComma {
        @BeforeEach
        @OnlyFor(tags = "a,b")
        void setUp() {}

        @Test
        void test() {}
    }

    static class PropertyWithoutAName {
        @Test
        @ExpectedException(value = IOException.class, properties = "=x")
        void test() {}
    }

    @Test
    void misuseIsRefusedBeforeAnySetup() {
        run(StepLacksAnAnnotation.class).assertRefused("@Flavour");
        run(TagsWithAComma.class).assertRefused("no test can have such a tag");
        run(PropertyWithoutAName.class).assertRefused("has no property \"\"");
    }

    @Galilean
    static class AskedInTime {
        private boolean opened;

        boolean isOpen() {
            return opened;
        }

        @AfterEach
        @OnlyFor(when = "isOpen")
        void close(@FromTest Optional<Flavour> flavour) {
            log("close");
        }

        @Test
        void test() {
            opened = true;
        }
    }

    @Test
    void aConditionIsNotAskedEarlyToCheckAParameter() {
        run(AskedInTime.class).assertOutcomes("test passed").assertCalls("close");
    }

    static class Unresolvable {
        @BeforeEach
        void first(Runnable unknown) {}
    }

    static class NeverReached extends Unresolvable {
        @BeforeEach
        void second() {}

        @Test
        @SkipSetup("second")
        void test() {}
    }

    @Test
    void aMethodThatSetupNeverReachedWasNotCalledBehindOurBack() {
        assertThat(run(NeverReached.class).trace("test"))
                .contains("No ParameterResolver")
                .doesNotContain("another extension calls");
    }

    @Galilean
    static class TwoSpellings {
        @BeforeEach
        @OnlyFor(tags = "database")
        void setUp() {}

        @Test
        @Tag("database")
        void one() {}

        @Test
        @Tag("databases")
        void other() {}
    }

    @Test
    void aTagThatIsInUseIsNoSlip() {
        assertThat(launch(TwoSpellings.class).output()).isEmpty();
    }

    @ExtendWith(ConditionalSetupExtension.class)
    static class RefusedBeforeSetup {
        @OnFailure
        void hook() {
            log("hook");
        }

        @BeforeEach
        void setUp() {}

        boolean broken() {
            throw new IllegalStateException();
        }

        @Test
        @ExpectedFailure(until = "soon")
        void early() {}

        @Test
        @ExpectedFailure(when = "broken")
        void late() {}
    }

    @Test
    void aHookRunsForMisuseOnlyOnceSetupHasBegun() {
        Engine.plain()
                .selecting(selectMethod(RefusedBeforeSetup.class, "early"))
                .assertCalls();
        Engine.plain().selecting(selectMethod(RefusedBeforeSetup.class, "late")).assertCalls("hook");
    }

    static class NotYetRun {
        Path nothing() {
            return null;
        }

        void takes(@FromSetup Path path) {}

        Path later() {
            return Path.of("a");
        }

        @Test
        @WithSetup({"nothing", "takes", "later"})
        void test() {}
    }

    @Test
    void aStepThatIsStillToComeIsNamedBeforeOneThatReturnedNothing() {
        assertThat(run(NotYetRun.class).thrown()).hasMessageContaining("later has not run yet");
    }
}
