package dev.galilean.fields;

import dev.galilean.fields.heap.Holders;
import dev.galilean.fields.heap.NoChainException;
import dev.galilean.fields.heap.Watched;
import dev.galilean.internal.junit.Settings;
import dev.galilean.internal.session.Session;
import dev.galilean.internal.text.Names;
import dev.galilean.internal.text.PlainText;
import dev.galilean.internal.text.Secrets;
import java.lang.ref.WeakReference;
import java.lang.reflect.Field;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;

/** Collects garbage until watched objects are gone, and finds what holds the rest. It lasts for a session. */
final class LeakFinder implements Session.State {
    private static final int COLLECTIONS = 8;
    private static final int MOST_DUMPS = 10;

    /**
     * What is still alive.
     *
     * @param chains by object; empty lists if there is a reason for that
     */
    record Leaks(Map<Watched, List<String>> chains, String whyNoChains) {}

    private final AtomicInteger dumps = new AtomicInteger();
    // By the names of the fields: whether any has ever held something to check.
    private final Map<String, Boolean> everSet = new ConcurrentHashMap<>();

    static LeakFinder of(Session session) {
        return session.state(LeakFinder.class, LeakFinder::new);
    }

    /**
     * The objects that collections do not remove; nothing if the JVM makes none when it is asked.
     *
     * @param letGo is run if the first one leaves any
     */
    static Optional<List<Watched>> survivors(Collection<Watched> watched, Runnable letGo) {
        List<Watched> alive = new ArrayList<>(watched);
        // One for all rounds: a concurrent collector may spare what was made during its cycle.
        WeakReference<Object> garbage = new WeakReference<>(new Object());
        // The pauses, which double, give cleaners and threads that are ending the time to let go.
        for (int round = 0; round < COLLECTIONS && !alive.isEmpty(); round++) {
            if (round == 1) {
                letGo.run();
            }
            pause(round == 0 ? 0 : 2L << round);
            Holders.collectGarbage();
            alive.removeIf(each -> each.refersTo(null));
        }
        return alive.isEmpty() || garbage.refersTo(null) ? Optional.of(alive) : Optional.empty();
    }

    /** What outlives the dump's full collection is a leak, whether or not the dump shows its holder. */
    Leaks chains(List<Watched> alive, FieldSettings settings) {
        Map<Watched, List<String>> chains = new HashMap<>();
        String why =
                "the heap dump does not show what holds it. The JVM or native code may, as for the stack of a parked virtual thread";
        try {
            if (settings.maxDump() == 0 || dumps.incrementAndGet() > MOST_DUMPS) {
                throw new NoChainException(
                        settings.maxDump() == 0 ? "heap dumps are off" : "this run has made its ten heap dumps");
            }
            Secrets secrets = settings.all().secrets();
            chains.putAll(Holders.of(
                    alive, (long) settings.maxDump() << 20, text -> PlainText.line(secrets.mask(text, false))));
        } catch (NoChainException none) {
            why = String.valueOf(none.getMessage());
            why += why.contains("limit") || settings.maxDump() == 0 ? " (" + Settings.FIELDS_MAX_DUMP + ")" : "";
        }
        if (chains.size() < alive.size()) {
            // Not every collector runs for a dump.
            Holders.collectGarbage();
        }
        alive.stream().filter(each -> !each.refersTo(null)).forEach(each -> chains.putIfAbsent(each, List.of()));
        return new Leaks(
                chains, chains.containsValue(List.of()) ? "There is no chain to show, because " + why + "." : "");
    }

    void saw(Field field, boolean set) {
        everSet.merge(Names.of(field), set, Boolean::logicalOr);
    }

    @Override
    public void end(Session session) {
        everSet.forEach((field, set) -> {
            if (!set) {
                session.messages()
                        .warn("@ExpectCollected on " + field
                                + " checked nothing, because the field was null in every test.");
            }
        });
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
