package dev.galilean.expected.file;

import static java.util.stream.Collectors.joining;

import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.stream.Stream;

/** Test addresses and files, written briefly. */
public final class Addresses {
    public static final Environment LINUX = Environment.of("Linux", "amd64", 21, List.of());

    private Addresses() {}

    public static ParsedFile file(String... lines) {
        return parsed(
                Stream.of(lines).map(line -> line + "\n").collect(joining()).getBytes(StandardCharsets.UTF_8));
    }

    /** The test that an exact selector names. Case 3 has the display name "case 3"; parameters make it an overload. */
    public static TestAddress address(String selector) {
        Selector parsed = file(selector).entries().findFirst().orElseThrow().selector();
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

    /** The lines that decide about a test on Linux with JDK 21. */
    public static List<Line> deciding(ParsedFile file, TestAddress test) {
        return Line.mostSpecific(file.matching(test).stream()
                .filter(line -> LINUX.meets(line.on()))
                .toList());
    }

    private static ParsedFile parsed(byte[] bytes) {
        return new ParsedFile(bytes).whole();
    }
}
