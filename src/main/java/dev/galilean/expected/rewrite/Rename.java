package dev.galilean.expected.rewrite;

import static java.util.stream.Collectors.toSet;

import dev.galilean.expected.file.Case;
import dev.galilean.expected.file.Environment;
import dev.galilean.expected.file.FailurePattern;
import dev.galilean.expected.file.Line;
import dev.galilean.expected.file.ParsedFile;
import dev.galilean.expected.file.Selector;
import dev.galilean.expected.signature.Signature;
import dev.galilean.internal.text.Secrets;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiPredicate;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;

/**
 * A listed test is gone, and just one test that is not listed now fails in its way. A row that was edited may fail with
 * another message, if it is the only such row of its method.
 *
 * @param lines all lines of the test that is gone, for any environment
 * @param to the selector for the other test
 */
public record Rename(List<Line> lines, Selector to, Observation test) {
    /**
     * Finds them.
     *
     * @param unlisted the failures of tests that no line names
     * @param run the other tests, as far as the run has kept them
     * @param isGone whether there is evidence that a line's test is gone
     */
    public static List<Rename> findAll(
            ParsedFile file,
            Collection<Observation> unlisted,
            Collection<Observation> run,
            Predicate<Line> isGone,
            Environment environment,
            Secrets secrets) {
        if (unlisted.isEmpty()) {
            return List.of();
        }
        Map<Selector, List<Line>> gone = new LinkedHashMap<>();
        file.entries()
                .filter(line -> canMove(line) && isGone.test(line))
                .forEach(line -> gone.computeIfAbsent(line.selector(), unused -> new ArrayList<>())
                        .add(line));
        CaseNames names =
                new CaseNames(Stream.concat(run.stream(), unlisted.stream()).toList(), secrets);
        Map<List<Object>, List<Rename>> candidates = new HashMap<>();
        for (Observation test : gone.isEmpty() ? List.<Observation>of() : unlisted) {
            Rename candidate = new Rename(List.of(), names.selector(test.test()), test);
            Stream.concat(likenesses(candidate.to).stream(), Stream.of(rowsOf(candidate.to)))
                    .forEach(key -> candidates
                            .computeIfAbsent(key, unused -> new ArrayList<>())
                            .add(candidate));
        }
        List<Rename> renames = new ArrayList<>(pairs(
                gone,
                environment,
                selector -> likenesses(selector).stream().map(key -> candidates.getOrDefault(key, List.of())),
                Rename::describe));
        Set<Selector> taken = renames.stream().map(Rename::to).collect(toSet());
        renames.forEach(rename -> gone.remove(rename.lines.get(0).selector()));
        renames.addAll(pairs(
                gone,
                environment,
                selector -> Stream.of(candidates.getOrDefault(rowsOf(selector), List.of())),
                (lines, test) -> !taken.contains(names.selector(test.test()))
                        && test.failures().stream()
                                .allMatch(part -> lines.stream().anyMatch(line -> mayBeEdited(line, part)))));
        return renames;
    }

    static boolean canMove(Line line) {
        return !line.selector().hasWildcard() && !line.skip() && !line.passes();
    }

    /** Whether a line for a case would describe a part of another case if it were not for the values in the message. */
    static boolean mayBeEdited(Line line, Signature part) {
        FailurePattern listed = line.expects();
        return !line.selector().cases().isEmpty()
                && listed.thrown().message() != null
                && listed.coversType(part)
                && listed.coversPlace(part)
                && listed.coversStack(part);
    }

    /** The same for all cases of one method. */
    static List<Object> rowsOf(Selector test) {
        return List.of(
                "rows",
                test.className(),
                String.valueOf(test.method()),
                test.cases().size(),
                test.self());
    }

    /**
     * Gives each test that is gone the only one that fits it, in the first of its groups that has any. A test that two
     * would get goes to neither.
     */
    private static List<Rename> pairs(
            Map<Selector, List<Line>> gone,
            Environment environment,
            Function<Selector, Stream<List<Rename>>> groups,
            BiPredicate<List<Line>, Observation> fit) {
        Map<Selector, List<Rename>> byTarget = new LinkedHashMap<>();
        gone.forEach((selector, lines) -> {
            List<Line> inForce =
                    lines.stream().filter(line -> environment.meets(line.on())).toList();
            groups.apply(selector)
                    .map(group -> group.stream()
                            .filter(candidate -> fit.test(inForce, candidate.test))
                            .limit(2)
                            .toList())
                    .filter(alike -> !alike.isEmpty())
                    .findFirst()
                    .filter(alike -> alike.size() == 1)
                    .map(alike -> new Rename(lines, alike.get(0).to, alike.get(0).test))
                    .ifPresent(rename -> byTarget.computeIfAbsent(rename.to, unused -> new ArrayList<>())
                            .add(rename));
        });
        return byTarget.values().stream()
                .filter(rivals -> rivals.size() == 1)
                .map(rivals -> rivals.get(0))
                .toList();
    }

    /**
     * The tests among which to look, the likeliest first. Many tests of a renamed class, or many cases of a renamed
     * method, may fail alike, and then the rest of the name tells them apart.
     */
    private static List<List<Object>> likenesses(Selector test) {
        List<Case> cases = test.cases().stream().map(each -> each.at(0)).toList();
        return List.of(
                List.of("method", String.valueOf(test.method()), cases, test.self()),
                List.of("class", test.className(), cases, test.self()),
                List.of("any", test.self()));
    }

    /** A line that names no message fits too many failures to be evidence. */
    private static boolean describe(List<Line> lines, Observation test) {
        return test.failures().stream().allMatch(part -> lines.stream().anyMatch(line -> line.covers(part)))
                && lines.stream()
                        .allMatch(line ->
                                line.expects().thrown().message() != null && (line.flaky() || test.bearsOut(line)));
    }
}
