package dev.galilean.isolation.watch;

import dev.galilean.internal.reflect.Members;
import dev.galilean.internal.text.Names;
import dev.galilean.isolation.jvm.Globals;
import java.lang.reflect.Field;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** One static field, or one part of the JVM's own state, and the tests that have changed it. */
public final class WatchedState {
    // What so many tests change is a counter or a cache, or is set by each test for itself.
    private static final int MOST_WRITERS = 10;
    private static final int MOST_WRITES = 100;

    /** What it is. */
    enum Sort {
        FIELD,
        PROPERTY,
        GLOBAL
    }

    /** @param shown the path, with the key that a map has lost */
    private record Write(String path, String shown, Change.Kind kind, long hashBefore, TestNode writer) {}

    final Sort sort;
    /** How code names it: {@code com.acme.Prices#RATES}, or a property's key. */
    final String key;

    final @Nullable Field field;

    private final String name;
    private final Supplier<?> getter;
    private final List<Write> writes = new ArrayList<>(0);
    private final Set<String> writers = new HashSet<>(0);
    private @Nullable Snapshot last;

    WatchedState(Sort sort, String key, String name, @Nullable Field field, Supplier<?> getter) {
        this.field = field;
        this.sort = sort;
        this.key = key;
        this.name = name;
        this.getter = getter;
    }

    static List<WatchedState> ofStaticFields(Class<?> type, ProjectClasses project) {
        return project.staticFields(type).stream()
                .map(field -> new WatchedState(
                        Sort.FIELD,
                        type.getName() + "#" + field.getName(),
                        "static " + Names.withoutPackage(type.getName()) + "." + field.getName(),
                        field,
                        () -> Members.read(field, null)))
                .toList();
    }

    /** For a property that did not exist until now. */
    void startFromNull(Snapshot.Reader reader) {
        last = reader.read(null, name);
    }

    /** Blames what has changed since the last look on a test. Returns whether it can be read again. */
    boolean look(Snapshot.Reader reader, @Nullable TestNode writer) {
        try {
            Object value = getter.get();
            Snapshot before = last;
            if (before == null || reader.read(value, null).hash() != before.hash()) {
                last = reader.read(value, name);
                // One that was not there to be read has not been changed.
                if (before != null && writer != null && (before.hash() != 0 || !Globals.startsUnset(name))) {
                    compare(before.values(), last.values(), writer);
                }
            }
            return true;
        } catch (LinkageError | CancellationException failedInitializerOrHeldMonitor) {
            return false;
        } catch (RuntimeException changedByAnotherThread) {
            return true;
        }
    }

    boolean isBusy() {
        return sort == Sort.FIELD && writers.size() >= MOST_WRITERS;
    }

    /** Of what it held at the last look. */
    long hash() {
        return last == null ? 0 : last.hash();
    }

    /** What a change loses in rank if test after test makes one, as to a counter. */
    int busyness(Change change) {
        return change.kind() != Change.Kind.REPLACED
                ? 0
                : 3
                        * ((int) writes.stream()
                                        .filter(write -> write.path().equals(change.path()))
                                        .limit(4)
                                        .count()
                                - 1);
    }

    private void compare(Map<String, Snapshot.Value> before, Map<String, Snapshot.Value> after, TestNode writer) {
        after.forEach((path, value) -> {
            Snapshot.Value old = before.get(path);
            Change.Kind kind = old == null ? null : Change.Kind.between(old, value);
            if (old != null && kind != null) {
                String shown = kind != Change.Kind.CHANGED || old.size() != value.size() + 1
                        ? path
                        : before.keySet().stream()
                                .filter(key -> key.startsWith(path + "[") && !after.containsKey(key))
                                .min(Comparator.comparingInt(String::length))
                                .orElse(path);
                writes.add(
                        new Write(path, shown, sort == Sort.FIELD ? kind : Change.Kind.REPLACED, old.hash(), writer));
                writers.add(writer.family());
            }
        });
        // A value that is back undoes the write that took it away, and all later ones.
        Set<String> undone = new HashSet<>();
        for (Iterator<Write> each = writes.iterator(); each.hasNext(); ) {
            Write write = each.next();
            Snapshot.Value now = after.get(write.path());
            if (now == null
                    || now.hash() == write.hashBefore()
                    || undone.contains(write.path())
                    || (now.size() == 0 && write.kind() == Change.Kind.FILLED)) {
                undone.add(write.path());
                each.remove();
            }
        }
        writes.subList(0, Math.max(0, writes.size() - MOST_WRITES)).clear();
    }

    /** The likeliest change that a test would not meet if it ran alone. */
    Optional<Change> changeFor(TestNode victim) {
        Map<String, Change> byPath = new LinkedHashMap<>();
        for (Write write : writes) {
            if (write.kind() == Change.Kind.REPLACED) {
                byPath.remove(write.path());
            }
            if (!write.writer().isOrHolds(victim)) {
                byPath.merge(
                        write.path(), new Change(write.shown(), write.kind(), List.of(write.writer())), Change::then);
            }
        }
        return byPath.values().stream().min(Comparator.comparing(Change::kind));
    }
}
