package dev.galilean.fields;

import static java.util.stream.Collectors.joining;

import dev.galilean.fields.heap.Watched;
import dev.galilean.internal.failure.MisuseException;
import dev.galilean.internal.reflect.LibraryObject;
import dev.galilean.internal.reflect.Members;
import dev.galilean.internal.session.EngineRun;
import dev.galilean.internal.session.Session;
import dev.galilean.internal.state.Mocks;
import dev.galilean.internal.testrun.TestRun;
import dev.galilean.internal.text.Names;
import java.lang.ref.Reference;
import java.lang.reflect.Field;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.Stream;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.opentest4j.AssertionFailedError;

/** Watches the objects that {@link ExpectCollected} fields of one instance have held, without keeping them alive. */
final class Reachability {
    private record Value(Field field, String type, Watched reference) {}

    private final List<Value> values = new ArrayList<>(0);
    private final Set<Field> seen = new HashSet<>(0);

    /** Watches what the field holds now, and says whether that is anything. */
    synchronized boolean add(Field field, Object instance) {
        Object value = Members.read(field, instance);
        seen.add(field);
        if (value != null) {
            watch(field, value);
            contentOf(value).ifPresent(content -> watch(field, content));
        }
        return value != null;
    }

    /** Watches another's objects of this field too. */
    synchronized void addAll(Reachability other, Field field) {
        other.values.stream().filter(each -> each.field().equals(field)).forEach(values::add);
    }

    /** Moves the objects that the instance's fields do not hold any more into a watch of their own. */
    synchronized Reachability takeReplaced(Object instance) {
        Reachability replaced = new Reachability();
        for (Value each : values) {
            Object now = Members.read(each.field(), instance);
            if (now == null
                    || (!each.reference().refersTo(now)
                            && contentOf(now).filter(each.reference()::refersTo).isEmpty())) {
                replaced.values.add(each);
            }
        }
        values.removeAll(replaced.values);
        return replaced;
    }

    /** Fails if any of the watches has a leak. One dump serves them all. */
    static void requireCollected(List<Reachability> watches, ExtensionContext context) {
        EngineRun run = EngineRun.of(context);
        Session session = run.session(context);
        List<Value> values =
                watches.stream().flatMap(each -> each.values.stream()).toList();
        watches.forEach(
                each -> each.seen.forEach(field -> LeakFinder.of(session).saw(field, false)));
        values.forEach(each -> LeakFinder.of(session).saw(each.field(), true));
        List<Watched> alive = LeakFinder.survivors(
                        values.stream().map(Value::reference).toList(), () -> TestRun.letGo(context))
                .orElse(null);
        if (alive == null) {
            throw new MisuseException(
                    "@ExpectCollected on " + Names.of(values.get(0).field()),
                    "it cannot be checked, because this JVM collects no garbage when it is asked to",
                    "Run it with another collector.");
        } else if (!alive.isEmpty()) {
            report(values, LeakFinder.of(session).chains(alive, FieldSettings.of(run)));
        }
    }

    private static void report(List<Value> values, LeakFinder.Leaks leaks) {
        Set<String> findings = new LinkedHashSet<>();
        for (Value each : values) {
            List<String> chain = leaks.chains().get(each.reference());
            if (chain != null) {
                findings.add(
                        "@ExpectCollected on " + Names.of(each.field()) + ": its " + each.type() + " is still reachable"
                                + (chain.isEmpty()
                                        ? " after the test instance was finished."
                                        : ":\n" + String.join("\n", chain)));
            }
        }
        if (!findings.isEmpty()) {
            throw new AssertionFailedError(findings.stream().limit(20).collect(joining("\n"))
                    + (findings.size() > 20 ? "\nand " + (findings.size() - 20) + " more" : "")
                    + (leaks.whyNoChains().isEmpty()
                            ? ""
                            : "\nLook for a listener, a cache, a thread, a mock or another field that holds it. "
                                    + leaks.whyNoChains()));
        }
    }

    private void watch(Field field, Object value) {
        // A shared instance has most values for many tests in a row.
        if (values.subList(Math.max(0, values.size() - 20), values.size()).stream()
                .noneMatch(
                        each -> each.field().equals(field) && each.reference().refersTo(value))) {
            values.add(new Value(field, value.getClass().getTypeName(), new Watched(value)));
        }
    }

    /** What a holder stands for. Constants in it are not what a test means to check. */
    private static Optional<Object> contentOf(Object value) {
        Object content = null;
        if (value instanceof Reference<?> reference) {
            content = reference.get();
        } else if (value instanceof AtomicReference<?> reference && !Mocks.isOne(value)) {
            content = reference.get();
        } else if (value instanceof ThreadLocal<?> local && !Mocks.isOne(value)) {
            content = local.get();
        } else if (value instanceof Optional<?> optional) {
            content = optional.orElse(null);
        } else if (value.getClass().getName().matches("kotlin\\.\\w+LazyImpl")
                && new LibraryObject(value).call("isInitialized").as(Boolean.class)) {
            content = new LibraryObject(value).call("getValue").value();
        }
        return Optional.ofNullable(content)
                .filter(each -> Stream.of(String.class, Number.class, Boolean.class, Enum.class)
                        .noneMatch(constant -> constant.isInstance(each)));
    }
}
