package dev.galilean.internal.testrun;

import dev.galilean.internal.failure.Failure.Origin;
import dev.galilean.internal.failure.FailureCollector;
import dev.galilean.internal.reflect.Feature;
import java.util.EnumSet;
import java.util.Set;

/** Takes one test through its {@linkplain Stage stages}. */
public final class Course {
    private final TestRun test;
    private final Set<Stage> reached = EnumSet.of(Stage.SETUP);
    private volatile Stage stage = Stage.SETUP;

    Course(TestRun test) {
        this.test = test;
    }

    /**
     * The course of a test, from top to bottom. JUnit's callbacks only say which stage is next.
     *
     * @param toThrow takes the failures of teardown, which goes on after them; those of earlier stages are thrown
     */
    public void advanceTo(Stage next, FailureCollector toThrow) {
        boolean failedSince = next == Stage.TEARDOWN && test.failures().catchUp();
        if (!enter(next, failedSince)) {
            return;
        }
        Participants participants = test.participants();
        switch (next) {
            case SETUP -> {
                if (test.isDynamic()) {
                    for (Feature feature : Feature.values()) {
                        participants.join(feature, test.host().participants().of(feature)::forDynamicTest);
                    }
                }
            }
            case STEPS -> {
                // JUnit gets here after a failure in setup only if another extension has swallowed it.
                test.failures().forget();
                for (Participant each : participants) {
                    each.runSteps();
                }
            }
            case BODY_DUE -> {
                for (Participant each : participants) {
                    each.afterSetup();
                }
                test.softFailures().collect(Origin.BEFORE_EACH);
            }
            case BODY -> {
                for (Participant each : participants) {
                    each.beforeBody();
                }
            }
            // AssertJ's own callback may come before any of ours.
            case BODY_OVER -> test.softFailures().collect(test.bodyOrigin());
            case TEARDOWN -> {
                test.softFailures().handOver(toThrow);
                for (Participant each : participants) {
                    each.beforeTeardown(test.failures().first(toThrow), toThrow);
                }
            }
            case FINISHED -> {
                for (Participant each : participants) {
                    each.afterTeardown(toThrow);
                }
                if (test.isFactory()) {
                    test.dynamicTests().finish(toThrow);
                }
            }
        }
    }

    /** The same for a caller that has no failure of its own to add. */
    public void advanceTo(Stage next) {
        FailureCollector toThrow = new FailureCollector();
        advanceTo(next, toThrow);
        toThrow.rethrow();
    }

    public Stage stage() {
        return stage;
    }

    /** Whether the test has really been in this stage, and has not skipped it. */
    public boolean hasReached(Stage earlier) {
        return test.guardedGet(() -> reached.contains(earlier));
    }

    /**
     * Only JUnit's own thread can take a test back to setup. A body that has timed out cannot take it anywhere.
     * Teardown is repeated for a failure that has come since.
     */
    private boolean enter(Stage next, boolean failedSince) {
        synchronized (test) {
            boolean enters = stage.isBefore(next) || next.isBefore(Stage.BODY_DUE) || failedSince;
            if (enters) {
                stage = next;
                reached.add(next);
            }
            return enters;
        }
    }
}
