package dev.galilean.fields;

import static java.util.stream.Collectors.joining;

import dev.galilean.internal.session.EngineRun;
import dev.galilean.internal.text.Names;
import java.lang.ref.WeakReference;
import java.lang.reflect.Field;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.opentest4j.AssertionFailedError;

/** Watches the objects of {@link ExpectCollected} fields, without keeping them alive. */
final class Reachability {
    private static final int COLLECTIONS = 8;

    private record Watched(Field field, String type, WeakReference<Object> reference) {}

    private final List<Watched> watched = new ArrayList<>(0);

    void add(Field field, Object instance) {
        Object value = FieldAccess.read(field, instance);
        if (value != null) {
            watched.add(new Watched(field, value.getClass().getTypeName(), new WeakReference<>(value)));
        }
    }

    void requireCollected(ExtensionContext context) {
        // The pauses, which double, give cleaners and threads that are ending the time to let go.
        for (int round = 0; round < COLLECTIONS && !watched.isEmpty(); round++) {
            pause(round == 0 ? 0 : 2L << round);
            WeakReference<Object> garbage = new WeakReference<>(new Object());
            System.gc();
            watched.removeIf(each -> each.reference().refersTo(null));
            if (!garbage.refersTo(null)) {
                warnOfIgnoredRequest(context);
                return;
            }
        }
        if (!watched.isEmpty()) {
            throw new AssertionFailedError(watched.stream()
                    .map(each -> "@ExpectCollected on " + Names.of(each.field()) + ": its " + each.type()
                            + " is still reachable after the test instance was finished.")
                    .collect(joining(
                            "\n",
                            "",
                            "\nLook for a listener, a cache, a thread, a mock or another field that holds it.")));
        }
    }

    private void warnOfIgnoredRequest(ExtensionContext context) {
        for (Watched each : watched) {
            String warning = "@ExpectCollected on " + Names.of(each.field())
                    + " was not checked, because this JVM ignores System.gc(). Run it without -XX:+DisableExplicitGC.";
            context.publishReportEntry("galilean.warning", warning);
            EngineRun.of(context).session(context).warnings().add(warning);
        }
    }

    /** An interrupt that the test has left behind is kept, but does not cut the pause short. */
    private static void pause(long millis) {
        boolean interrupted = Thread.interrupted();
        try {
            Thread.sleep(millis);
        } catch (InterruptedException e) {
            interrupted = true;
        }
        if (interrupted) {
            Thread.currentThread().interrupt();
        }
    }
}
