package dev.galilean.expected.file;

import dev.galilean.expected.signature.WrittenDate;
import dev.galilean.internal.text.Glob;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Finds what may be about a test without trying everything: by class and method, and then by a case's number, its
 * name, or one word of its pattern.
 */
public final class SelectorIndex<T> {
    private static final Pattern BETWEEN_WORDS = Pattern.compile("[^\\p{L}\\p{N}]+");
    private static final String HAS_CASES = "\0";

    private final Map<String, List<T>> byKey = new HashMap<>();

    public void add(Selector selector, T value) {
        Glob method = selector.method();
        String owner = !selector.className().isLiteral()
                ? ""
                : selector.className().prefix() + (method != null && method.isLiteral() ? "#" + method.prefix() : "");
        String key = selector.cases().isEmpty()
                ? owner
                : selector.cases().stream()
                        .flatMap(SelectorIndex::keysInSelector)
                        .map(each -> owner + HAS_CASES + each)
                        .min(Comparator.comparingInt(each -> get(each).size()))
                        .orElse(owner);
        byKey.computeIfAbsent(key, unused -> new ArrayList<>(1)).add(value);
        if (!key.equals(owner)) {
            byKey.computeIfAbsent(owner + HAS_CASES, unused -> new ArrayList<>(0));
        }
    }

    /** The values whose selectors match the test, and perhaps a few others. */
    public List<T> candidates(TestAddress test) {
        String name = test.className();
        Set<String> owners = new HashSet<>(List.of("", name, name + "#" + test.method()));
        for (int end = name.indexOf('$'); end > 0; end = name.indexOf('$', end + 1)) {
            owners.add(name.substring(0, end));
        }
        List<T> found = new ArrayList<>();
        for (String owner : owners) {
            found.addAll(get(owner));
            if (!test.cases().isEmpty() && byKey.containsKey(owner + HAS_CASES)) {
                test.cases().stream()
                        .flatMap(SelectorIndex::keysOfTest)
                        .distinct()
                        .forEach(key -> found.addAll(get(owner + HAS_CASES + key)));
            }
        }
        return found;
    }

    private List<T> get(String key) {
        return byKey.getOrDefault(key, List.of());
    }

    private static Stream<String> keysInSelector(Case listed) {
        if (listed.pattern() == null) {
            return listed.isWildcard()
                    ? Stream.empty()
                    : Stream.of(listed.name() == null ? "#" + listed.number() : "=" + listed.name());
        }
        // What touches a wildcard may be only a part of a word.
        Glob loose = listed.loosePattern();
        List<String> parts = (listed.recorded() == null ? loose : WrittenDate.leftOutOf(loose)).parts();
        return IntStream.range(0, parts.size())
                .boxed()
                .flatMap(i -> {
                    String[] words = BETWEEN_WORDS.split(parts.get(i), -1);
                    return Stream.of(words)
                            .limit(words.length - (i < parts.size() - 1 ? 1 : 0))
                            .skip(i > 0 ? 1 : 0);
                })
                .filter(word -> !word.isEmpty());
    }

    private static Stream<String> keysOfTest(Case ofTest) {
        return Stream.concat(
                Stream.of("#" + ofTest.number(), "=" + ofTest.name(), "=" + ofTest.unquoted()),
                BETWEEN_WORDS.splitAsStream(ofTest.seenBy(true) + " " + ofTest.seenBy(false)));
    }
}
