package dev.galilean.expected.file;

import static java.util.stream.Collectors.joining;

import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.stream.Stream;

/** Test addresses and files, written briefly. */
final class Addresses {
    private Addresses() {}

    static ParsedFile file(String... lines) {
        return new ParsedFile(
                Stream.of(lines).map(line -> line + "\n").collect(joining()).getBytes(StandardCharsets.UTF_8));
    }

    /** The test that an exact selector names. Case 3 has the display name "case 3"; parameters make it an overload. */
    static TestAddress address(String selector) {
        Selector parsed = file(selector).entries().get(0).selector();
        return new TestAddress(
                parsed.className().prefix(),
                parsed.method() == null ? null : parsed.method().prefix(),
                parsed.parameterTypes() == null ? List.of() : parsed.parameterTypes(),
                parsed.parameterTypes() != null,
                parsed.cases().stream()
                        .map(each -> new Case(each.position(), each.number(), "case " + each.number()))
                        .toList(),
                parsed.self());
    }
}
