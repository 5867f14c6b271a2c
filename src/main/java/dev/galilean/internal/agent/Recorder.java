package dev.galilean.internal.agent;

import java.lang.ref.Reference;
import java.lang.ref.WeakReference;
import java.lang.reflect.Field;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Deque;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.WeakHashMap;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;

/**
 * What a changed method calls, and where the values of failed statements wait until their test is over. It calls none of the
 * user's code. As soon as a failure is known to have been caught, its values are held only weakly.
 */
public final class Recorder {
    private static final int MOST_FAILED = 2000;
    private static final int MOST_CAUGHT = 100;
    // The details show no more parts than this, and AssertJ copies all that it has whenever it is asked.
    private static final int MOST_SOFT_FAILURES = 50;

    // A framework may load the jar a second time. All copies use these of the copy that is the agent.
    private static final List<byte[]> CLASS_FILES = shared("CLASS_FILES", new ArrayList<>());
    private static final Deque<Object> FAILED = shared("FAILED", new ArrayDeque<>());
    private static final AtomicBoolean IS_ON = shared("IS_ON", new AtomicBoolean());
    private static final AtomicLong SERIAL = shared("SERIAL", new AtomicLong());

    private static final Map<Object, Integer> SOFT_FAILURES = Collections.synchronizedMap(new WeakHashMap<>());

    private Recorder() {}

    /** Whether this JVM has the agent. */
    public static boolean isOn() {
        return IS_ON.get();
    }

    /** False if the agent was given twice. */
    static boolean start() {
        return IS_ON.compareAndSet(false, true);
    }

    /** Returns the number under which the text of a statement can later be worked out from the class file. */
    static int keep(byte[] classFile) {
        synchronized (CLASS_FILES) {
            for (int i = 0; i < CLASS_FILES.size(); i++) {
                if (Arrays.equals(CLASS_FILES.get(i), classFile)) {
                    return i;
                }
            }
            CLASS_FILES.add(classFile);
            return CLASS_FILES.size() - 1;
        }
    }

    static byte[] classFile(int id) {
        synchronized (CLASS_FILES) {
            return CLASS_FILES.get(id);
        }
    }

    /** An exception leaves a method. */
    public static void thrown(
            Throwable thrown, int classId, int method, int state, @Nullable Object[] objects, long[] numbers) {
        if (state >> Statement.MOST_CAPTURES == 0) {
            return;
        }
        add(thrown, classId, method, state, objects, numbers);
    }

    /** A method catches one. It may throw it again. */
    public static void caught(
            Throwable thrown, int classId, int method, int state, @Nullable Object[] objects, long[] numbers) {
        thrown(thrown, classId, method, state, objects, numbers);
        // Those of the methods that it has left are the latest.
        synchronized (FAILED) {
            Iterator<Object> latestFirst = FAILED.descendingIterator();
            for (int i = 0; i < MOST_CAUGHT && latestFirst.hasNext(); i++) {
                Variables each = Variables.of(latestFirst.next());
                if (each.held().get() != null && (each.failure().refersTo(thrown) || isWithin(each, thrown))) {
                    each.held().set(null);
                }
            }
        }
    }

    /** A call of AssertJ's soft assertions has returned. */
    public static void softly(
            @Nullable Object assertions,
            int classId,
            int method,
            int state,
            @Nullable Object[] objects,
            long[] numbers) {
        try {
            int known = SOFT_FAILURES.getOrDefault(assertions, 0);
            if (assertions != null
                    && known < MOST_SOFT_FAILURES
                    && ask(assertions, "wasSuccess").equals(false)) {
                List<?> errors = (List<?>) ask(assertions, "assertionErrorsCollected");
                SOFT_FAILURES.put(assertions, errors.size());
                if (errors.size() != known) {
                    add(
                            ((Throwable) errors.get(errors.size() - 1)).getStackTrace()[0],
                            classId,
                            method,
                            state,
                            objects,
                            numbers);
                }
            }
        } catch (ReflectiveOperationException | RuntimeException | LinkageError anotherVersion) {
            SOFT_FAILURES.put(assertions, MOST_SOFT_FAILURES);
        }
    }

    /** A statement starts within which a failure may be caught. */
    public static long mark() {
        return SERIAL.get();
    }

    /** That statement has passed, so what has failed since was caught. */
    public static void passed(long mark) {
        if (SERIAL.get() == mark) {
            return;
        }
        synchronized (FAILED) {
            for (Iterator<Object> latestFirst = FAILED.descendingIterator(); latestFirst.hasNext(); ) {
                Variables each = Variables.of(latestFirst.next());
                if (each.serial() <= mark) {
                    break;
                } else if (each.mayBeOfThisTest()) {
                    each.held().set(null);
                }
            }
        }
    }

    /** The test that this thread runs is about to be checked for leaks. */
    public static void letGo() {
        passed(0);
    }

    /** The test that this thread runs has been reported. */
    public static void forget() {
        synchronized (FAILED) {
            for (Iterator<Object> all = FAILED.iterator(); all.hasNext(); ) {
                if (Variables.of(all.next()).mayBeOfThisTest()) {
                    all.remove();
                }
            }
        }
    }

    /** The oldest first. */
    static List<Variables> failed() {
        List<Variables> all = new ArrayList<>();
        synchronized (FAILED) {
            for (Object each : FAILED) {
                all.add(Variables.of(each));
            }
        }
        return all;
    }

    private static void add(
            Object failure, int classId, int method, int state, @Nullable Object[] objects, long[] numbers) {
        List<@Nullable Reference<Object>> weak = new ArrayList<>();
        for (Object each : objects) {
            weak.add(each == null ? null : new WeakReference<>(each));
        }
        synchronized (FAILED) {
            FAILED.addLast(new Variables(
                    new WeakReference<>(failure),
                    new WeakReference<>(Thread.currentThread()),
                    SERIAL.incrementAndGet(),
                    classId,
                    method,
                    state,
                    weak,
                    numbers,
                    new AtomicReference<>(objects)));
            if (FAILED.size() > MOST_FAILED) {
                FAILED.removeFirst();
            }
        }
    }

    /** As a part of {@code assertAll} is. */
    private static boolean isWithin(Variables variables, Throwable group) {
        for (Throwable part : group.getSuppressed()) {
            if (variables.failure().refersTo(part)) {
                return true;
            }
        }
        return false;
    }

    private static Object ask(Object assertions, String method) throws ReflectiveOperationException {
        return assertions.getClass().getMethod(method).invoke(assertions);
    }

    @SuppressWarnings("unchecked")
    private static <T> T shared(String field, T own) {
        try {
            Class<?> ofTheAgent = Class.forName(Recorder.class.getName(), false, ClassLoader.getSystemClassLoader());
            if (ofTheAgent == Recorder.class) {
                return own;
            }
            Field shared = ofTheAgent.getDeclaredField(field);
            shared.setAccessible(true);
            return (T) shared.get(null);
        } catch (ReflectiveOperationException | RuntimeException noAgent) {
            return own;
        }
    }
}
