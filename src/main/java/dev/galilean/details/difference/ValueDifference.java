package dev.galilean.details.difference;

import static java.util.Objects.requireNonNull;

import dev.galilean.details.values.Headers;
import dev.galilean.details.values.InertCopy;
import dev.galilean.internal.text.Names;
import dev.galilean.internal.text.Secrets;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Compares two {@linkplain InertCopy copies}: objects by their fields, lists by alignment, and sets, maps and JSON by their keys. */
record ValueDifference(Differences found, String place, boolean isSecret, boolean areHeaders) {

    void compare(@Nullable Object expected, @Nullable Object actual) {
        if (Objects.equals(expected, actual)) {
            return;
        } else if (isSecret) {
            replaced(expected, actual);
        } else if (expected instanceof InertCopy.Fields one
                && actual instanceof InertCopy.Fields other
                && one.type().equals(other.type())) {
            compareMaps(one.values(), other.values(), true);
        } else if (expected instanceof Map<?, ?> one && actual instanceof Map<?, ?> other) {
            compareMaps(one, other, false);
        } else if (expected instanceof Set<?> one && actual instanceof Set<?> other && !areHeaders) {
            one.stream().filter(item -> !other.contains(item)).forEach(item -> add(item, " is missing"));
            other.stream().filter(item -> !one.contains(item)).forEach(item -> add(item, " is not expected"));
        } else if (expected instanceof Collection<?> one && actual instanceof Collection<?> other && !areHeaders) {
            compareLists(new ArrayList<>(one), new ArrayList<>(other));
        } else if (expected instanceof String one
                && actual instanceof String other
                && !areHeaders
                && !TextDifference.isPlainToSee(one, other)) {
            compareTexts(one, other);
        } else {
            replaced(expected, actual);
        }
    }

    /** If JSON differs only in its form, that is what the test has compared. */
    private void compareTexts(String expected, String actual) {
        Object one = JsonValue.of(expected);
        Object other = one == null ? null : JsonValue.of(actual);
        if (other != null && !other.equals(one)) {
            compare(one, other);
        } else {
            new TextDifference(found, place).compare(expected, actual);
        }
    }

    private void compareMaps(Map<?, ?> expected, Map<?, ?> actual, boolean areFields) {
        boolean namesASecret = Stream.of(expected, actual)
                .flatMap(map -> map.entrySet().stream())
                .anyMatch(entry -> entry.getKey() instanceof String key
                        && Secrets.isNaming(key)
                        && entry.getValue() instanceof String name
                        && found.secrets.isSecret(name));
        expected.forEach((key, value) -> {
            if (!actual.containsKey(key)) {
                at(key, areFields, namesASecret).add(value, " is missing");
            } else if (!Objects.equals(value, actual.get(key))) {
                at(key, areFields, namesASecret).compare(value, actual.get(key));
            }
        });
        actual.forEach((key, value) -> {
            if (!expected.containsKey(key)) {
                at(key, areFields, namesASecret).add(value, " is not expected");
            }
        });
    }

    private void compareLists(List<?> expected, List<?> actual) {
        List<Alignment.Gap> gaps = Alignment.of(expected, actual);
        Map<@Nullable Object, Deque<Integer>> surplus = new HashMap<>();
        for (Alignment.Gap gap : gaps) {
            IntStream.range(gap.actualFrom(), gap.actualTo())
                    .forEach(i -> surplus.computeIfAbsent(actual.get(i), unused -> new ArrayDeque<>(1))
                            .add(i));
        }
        // What is missing in one place and too much in another has moved.
        Map<Integer, Integer> moved = new HashMap<>();
        for (Alignment.Gap gap : gaps) {
            IntStream.range(gap.from(), gap.to())
                    .forEach(i -> Optional.ofNullable(surplus.get(expected.get(i)))
                            .map(Deque::poll)
                            .ifPresent(to -> moved.put(i, to)));
        }
        Set<Integer> arrived = new HashSet<>(moved.values());
        for (Alignment.Gap gap : gaps) {
            Iterator<Integer> others = IntStream.range(gap.actualFrom(), gap.actualTo())
                    .filter(i -> !arrived.contains(i))
                    .iterator();
            for (int i = gap.from(); i < gap.to(); i++) {
                if (moved.containsKey(i)) {
                    at(i).addUnlessInPlace(expected.get(i), i, moved.get(i));
                } else if (others.hasNext()) {
                    at(i).compare(expected.get(i), actual.get(others.next()));
                } else {
                    at(i).add(expected.get(i), " is missing");
                }
            }
            others.forEachRemaining(i -> at(i).add(actual.get(i), " is not expected"));
        }
    }

    private void addUnlessInPlace(@Nullable Object item, int from, int to) {
        if (from != to) {
            add(item, " stands at [" + to + "]");
        }
    }

    private void replaced(@Nullable Object expected, @Nullable Object actual) {
        found.add(() -> place, () -> {
            String one = found.show(expected, isSecret || areHeaders);
            String other = found.show(actual, isSecret || areHeaders);
            boolean needsTypes =
                    one.equals(other) && expected != null && actual != null && expected.getClass() != actual.getClass();
            return needsTypes
                    ? "expected " + typed(one, requireNonNull(expected)) + ", but was "
                            + typed(other, requireNonNull(actual))
                    : "expected " + one + ", but was " + other;
        });
    }

    private static String typed(String shown, Object value) {
        return "the " + Names.of(value.getClass()) + " " + shown;
    }

    private void add(@Nullable Object value, String words) {
        found.add(() -> place, () -> found.show(value, isSecret || areHeaders) + words);
    }

    private ValueDifference at(int index) {
        return new ValueDifference(found, place + "[" + index + "]", false, false);
    }

    private ValueDifference at(@Nullable Object key, boolean isField, boolean besideASecretsName) {
        String name = key instanceof String text ? text : "";
        String step = isField || name.matches("[\\p{L}_][\\p{L}\\p{N}_-]{0,100}")
                ? (place.isEmpty() || name.isEmpty() ? "" : ".") + found.secrets.maskValues(name)
                : "[" + found.show(key, false) + "]";
        boolean isOfASecret = areHeaders
                ? found.secrets.isSecretHeader(name)
                : found.secrets.isSecret(name) || (besideASecretsName && Secrets.isNamed(name));
        return new ValueDifference(found, place + step, isOfASecret, Headers.standUnder(name));
    }
}
