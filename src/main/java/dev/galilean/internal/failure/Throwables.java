package dev.galilean.internal.failure;

import java.util.ArrayList;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Reads throwables that may be cyclic, endless or broken. */
public final class Throwables {
    private static final int MOST_LINKS = 10_000;

    /** A throwable of ours that stands in for another. Our own filters look through it. */
    public interface Wrapper {
        Throwable original();
    }

    /** Stands in for what another thread has thrown during a test. */
    public interface FromAnotherThread extends Wrapper {
        /** What the test has thrown by itself; null if it has not failed. */
        @Nullable
        Throwable ownFailure();
    }

    /** A throwable of ours that only carries text about a failure. */
    public interface Remark {}

    /** An abort that stands for a failure which was expected: its test has run. */
    public interface KnownFailure {
        /** Whether the test's body has not failed: only blocks have, or a failure is still to come. */
        boolean ranToItsEnd();
    }

    private Throwables() {}

    /** Whether the type or a superclass has this name; for types that may not be on the class path. */
    public static boolean extendsNamed(Class<?> type, String name) {
        for (Class<?> at = type; at != null; at = at.getSuperclass()) {
            if (at.getName().equals(name)) {
                return true;
            }
        }
        return false;
    }

    public static Throwable unwrap(Throwable thrown) {
        return thrown instanceof Wrapper wrapper ? unwrap(wrapper.original()) : thrown;
    }

    /** The throwable and its causes, each once. */
    public static List<Throwable> chain(Throwable thrown) {

        List<Throwable> chain = new ArrayList<>();
        Set<Throwable> seen = identitySet();
        for (Throwable at = thrown; at != null && chain.size() < MOST_LINKS && seen.add(at); at = cause(at)) {
            chain.add(at);
        }
        return chain;
    }

    public static Set<Throwable> identitySet() {
        return Collections.newSetFromMap(new IdentityHashMap<>(4));
    }

    /** The message; null if there is none, or if asking for it throws. */
    public static @Nullable String message(Throwable thrown) {
        try {
            return thrown.getMessage();
        } catch (RuntimeException | StackOverflowError broken) {
            return null;
        }
    }

    /** Throws any throwable as it is. The return type lets a caller use it in a throw statement. */
    public static RuntimeException unchecked(Throwable thrown) {
        return Throwables.<RuntimeException>throwAs(thrown);
    }

    @SuppressWarnings("unchecked")
    private static <T extends Throwable> RuntimeException throwAs(Throwable thrown) throws T {
        throw (T) thrown;
    }

    /** The cause; null if there is none, or if asking for it throws. */
    public static @Nullable Throwable cause(Throwable thrown) {
        try {
            return thrown.getCause();
        } catch (RuntimeException | StackOverflowError broken) {
            return null;
        }
    }
}
