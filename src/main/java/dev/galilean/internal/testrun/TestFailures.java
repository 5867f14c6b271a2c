package dev.galilean.internal.testrun;

import dev.galilean.internal.failure.Failure;
import dev.galilean.internal.failure.Failure.Origin;
import dev.galilean.internal.failure.FailureCollector;
import dev.galilean.internal.failure.MisuseException;
import dev.galilean.internal.failure.Suppressed;
import dev.galilean.internal.failure.ThrowableKinds;
import dev.galilean.internal.failure.Throwables;
import java.util.Collections;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Shows each failure of one test to the features, once, and as it arises: JUnit lets a failure replace an abort, but never
 * the reverse. So one from another extension's callback can only get a note.
 */
public final class TestFailures {
    private final TestRun test;
    private final Set<Throwable> settled = Collections.synchronizedSet(Throwables.identitySet());
    private @Nullable Throwable first;

    private volatile @Nullable Expecting expecting;

    /** Knows beforehand which failures of a test are expected. */
    public interface Expecting {
        /** Whether an annotation or a line expects the test to fail. */
        boolean expectsFailure();

        /** The abort for a failure that is expected, but can be confirmed only when JUnit takes no abort any more. It must still be settled then. */
        Optional<Throwable> abortInAdvance(Failure failure);
    }

    TestFailures(TestRun test) {
        this.test = test;
    }

    public void expect(Expecting given) {
        expecting = given;
    }

    /** Null if nothing expects the test to fail. */
    public @Nullable Expecting expecting() {
        Expecting known = expecting;
        return known != null && known.expectsFailure() ? known : null;
    }

    /** Lets every participant have its say on a failure, and returns what to throw. */
    public Throwable settle(Failure failure) {
        Throwable thrown = MisuseException.unwrap(failure.thrown());
        for (Participant participant : test.participants()) {
            if (ThrowableKinds.passesUntouched(thrown)) {
                return thrown;
            }
            try {
                thrown = participant.onFailure(new Failure(failure.origin(), failure.member(), thrown));
            } catch (Throwable fault) {
                Suppressed.attach(thrown, fault);
            }
        }
        settled.add(thrown);
        return thrown;
    }

    /** Settles a failure that no handler was shown, such as one from another extension's callback, if there is one. */
    public boolean catchUp() {
        Throwable thrown = test.context().getExecutionException().orElse(null);
        boolean isNew = thrown != null
                && !ThrowableKinds.isAbort(thrown)
                && Throwables.chain(thrown).stream().noneMatch(settled::contains);
        if (thrown != null && isNew) {
            settle(new Failure(Origin.ELSEWHERE, null, thrown));
        }
        return isNew;
    }

    /** The test's failure so far, as it was thrown. Aborts and expected failures are none. */
    public Optional<Throwable> soFar() {
        return Optional.ofNullable(first)
                .or(test.context()::getExecutionException)
                .filter(ThrowableKinds::isFailure)
                .map(Throwables::unwrap);
    }

    /** The test's first failure, which may be one that is about to be thrown. */
    @Nullable
    Throwable first(FailureCollector toThrow) {
        Throwable outcome = toThrow.after(test.context());
        if (first == null && ThrowableKinds.isFailure(outcome)) {
            first = outcome;
        }
        return first;
    }

    void forget() {
        first = null;
    }
}
