package dev.galilean.internal.failure;

import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.UndeclaredThrowableException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ExecutionException;
import org.jspecify.annotations.Nullable;
import org.opentest4j.MultipleFailuresError;

/** Lists the parts of a failure. Whatever accepts or covers a failure must do so for each of them. */
public final class Parts {
    private static final List<Class<?>> CARRIERS = List.of(
            ExecutionException.class,
            CompletionException.class,
            InvocationTargetException.class,
            UndeclaredThrowableException.class);
    // A throwable can make up new causes for ever.
    private static final int DEEPEST = 1000;

    /** A throwable still to be looked at. One that is no part itself may still hold some. */
    private record Pending(
            Throwable thrown,
            boolean isPart,
            boolean isInAGroup,
            @Nullable Throwable carrier,
            int depth) {}

    private final List<Part> parts = new ArrayList<>();
    private final Deque<Pending> pending = new ArrayDeque<>();
    private final Set<Throwable> seen = Throwables.identitySet();

    private final Set<Throwable> ofResources = Throwables.identitySet();
    private final List<Class<?>> testClasses;
    private final @Nullable Part beside;

    private Parts(Throwable failure, List<Class<?>> testClasses) {
        this.testClasses = testClasses;
        Throwable own = failure instanceof Throwables.FromAnotherThread other ? other.ownFailure() : null;
        this.beside = own == null ? null : of(own).get(0);
    }

    /** At least one part; the throwable itself comes first, unless it only groups others. */
    public static List<Part> of(Throwable thrown) {
        return of(thrown, List.of());
    }

    /** The same, with what the teardown of a test in these classes has added to its failure. */
    public static List<Part> of(Throwable thrown, List<Class<?>> testClasses) {
        Throwable original = Throwables.unwrap(thrown);
        Parts walk = new Parts(thrown, testClasses);
        walk.pending.add(new Pending(original, true, false, null, 0));
        for (Throwable suppressed : original.getSuppressed()) {
            if (LifecycleFrames.cameFromTeardown(Throwables.unwrap(suppressed), original, testClasses)) {
                walk.pending.add(new Pending(suppressed, true, false, null, 1));
            }
        }
        while (!walk.pending.isEmpty()) {
            walk.visit(walk.pending.removeFirst());
        }
        return walk.parts.isEmpty() ? List.of(Part.of(original)) : walk.parts;
    }

    /** Whether a throwable of this type can be a carrier, so that to name it is to ask for what it carries. */
    public static boolean isCarrierType(Class<?> type) {
        return type == AssertionError.class || CARRIERS.stream().anyMatch(carrier -> carrier.isAssignableFrom(type));
    }

    /** The abort that the throwable only carries, if it does. */
    public static @Nullable Throwable carriedAbort(Throwable thrown) {
        for (Throwable link : Throwables.chain(thrown)) {
            if (!isCarrier(link)) {
                return ThrowableKinds.isAbort(link) ? link : null;
            }
        }
        return null;
    }

    private void visit(Pending next) {
        Throwable thrown = Throwables.unwrap(next.thrown());
        if (next.depth() > DEEPEST || !seen.add(thrown)) {
            return;
        }
        int depth = next.depth() + 1;
        List<Throwable> members = members(thrown);
        boolean isInAGroup = next.isInAGroup();
        for (Throwable member : members) {
            pending.add(new Pending(member, true, true, next.carrier(), depth));
        }
        if (members.isEmpty() && next.isPart()) {
            parts.add(new Part(thrown, isInAGroup, next.carrier(), beside, ofResources.contains(thrown)));
        }
        Throwable cause = Throwables.cause(thrown);
        if (cause != null && isCarrier(thrown)) {
            pending.add(new Pending(
                    cause, cause instanceof Error, isInAGroup, next.isPart() ? thrown : next.carrier(), depth));
        } else if (cause != null) {
            for (Throwable link : Throwables.chain(cause)) {
                if (link instanceof OutOfMemoryError) {
                    pending.add(new Pending(link, true, isInAGroup, null, depth));
                }
                for (Throwable suppressed : link.getSuppressed()) {
                    if (isOfAResource(suppressed, link)) {
                        pending.add(new Pending(suppressed, true, isInAGroup, null, depth));
                    }
                }
            }
        }
        // Reactor and Kotlin's coroutines suppress ordinary exceptions as diagnostics.
        for (Throwable suppressed : thrown.getSuppressed()) {
            boolean isPart = suppressed instanceof Error || (members.isEmpty() && isOfAResource(suppressed, thrown));
            pending.add(new Pending(suppressed, isPart, isInAGroup, null, depth));
        }
    }

    private boolean isOfAResource(Throwable suppressed, Throwable failure) {
        boolean found = ClosedResources.haveThrown(suppressed, failure, testClasses);
        if (found && !(suppressed instanceof Error)) {
            ofResources.add(suppressed);
        }
        return found;
    }

    /** The failures that a throwable only groups; none for any other. */
    private static List<Throwable> members(Throwable thrown) {
        List<Throwable> members = new ArrayList<>();
        if (thrown instanceof MultipleFailuresError multiple) {
            for (Throwable member : multiple.getFailures()) {
                // A retrying extension reports each failed attempt as an abort that has the failure as its cause.
                Throwable attempt = ThrowableKinds.isAbort(member) ? Throwables.cause(member) : null;
                members.add(attempt != null ? attempt : member);
            }
        } else if (isCollectedBySpring(thrown)) {
            for (Throwable member : thrown.getSuppressed()) {
                if (!(member instanceof Throwables.Remark)) {
                    members.add(member);
                }
            }
        }
        return members;
    }

    /** What MockMvc's andExpectAll and WebTestClient's expectAll throw. */
    private static boolean isCollectedBySpring(Throwable thrown) {
        return thrown.getClass() == AssertionError.class
                && String.valueOf(thrown.getMessage()).startsWith("Multiple Exceptions (");
    }

    private static boolean isCarrier(Throwable thrown) {
        if (thrown.getClass() != AssertionError.class) {
            return isCarrierType(thrown.getClass());
        }
        // Vert.x wraps an error in new AssertionError(error), which has nothing to say of its own.
        return thrown.getCause() instanceof Error error
                && String.valueOf(thrown.getMessage())
                        .startsWith(error.getClass().getName());
    }
}
