package dev.galilean.internal.agent;

import java.lang.ref.Reference;
import java.lang.reflect.Method;
import java.lang.reflect.RecordComponent;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;

/**
 * The variables of a statement as they were when it failed. It has only types of the JDK, so that a second copy of the jar can
 * read it.
 *
 * @param failure the throwable; for a soft assertion, a frame of its stack trace, which AssertJ's copies of it share
 * @param state the statement's number, and a bit for each value that it had computed
 * @param held keeps the objects alive for as long as the failure may yet be reported; empty after that
 */
@SuppressWarnings("ArrayRecordComponent")
record Variables(
        Reference<Object> failure,
        Reference<Thread> thread,
        long serial,
        int classId,
        int method,
        int state,
        List<@Nullable Reference<Object>> objects,
        long[] numbers,
        AtomicReference<@Nullable Object> held) {

    static Variables of(Object ofAnyCopy) {
        if (ofAnyCopy instanceof Variables own) {
            return own;
        }
        try {
            List<Object> components = new ArrayList<>();
            for (RecordComponent component : ofAnyCopy.getClass().getRecordComponents()) {
                Method accessor = component.getAccessor();
                accessor.setAccessible(true);
                components.add(accessor.invoke(ofAnyCopy));
            }
            return (Variables) Variables.class.getDeclaredConstructors()[0].newInstance(components.toArray());
        } catch (ReflectiveOperationException e) {
            throw new LinkageError("The agent is of another version of Galilean", e);
        }
    }

    @SuppressWarnings("ReferenceEquality")
    boolean isOf(Throwable thrown, StackTraceElement[] trace) {
        Object own = failure.get();
        for (int i = 0; own instanceof StackTraceElement && i < trace.length; i++) {
            if (trace[i] == own) {
                return true;
            }
        }
        return own == thrown;
    }

    /** Whether it may be of the test that this thread runs. In a parallel run, JUnit's other workers run other tests. */
    boolean mayBeOfThisTest() {
        Thread own = thread.get();
        return own == null
                || own.equals(Thread.currentThread())
                || !own.getName().contains("-worker-");
    }
}
