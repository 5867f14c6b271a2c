package dev.galilean.expected.rewrite;

import dev.galilean.expected.file.FailurePattern;
import dev.galilean.expected.file.Line;
import dev.galilean.expected.file.ParsedFile;
import dev.galilean.expected.file.Selector;
import dev.galilean.expected.file.TestAddress;
import dev.galilean.internal.junit.Day;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;

/**
 * Decides what a run does to a file. For {@code record}, that is the least change after which the same run is green;
 * for {@code prune}, only as much of it as lets the file cover less; for {@code settle}, only what lets it cover more.
 */
public final class Rewrite {
    private final Recording recording;
    private final Day today;
    private final Edits edits;
    private final MatchedLines matched;

    private Rewrite(ParsedFile file, Collection<Observation> run, Recording recording, Day today) {
        this.recording = recording;
        this.today = today;
        this.edits = new Edits(file.text(), recording);
        this.matched = new MatchedLines(file, run, recording, edits);
    }

    /** Takes the renames in this very file, whose lines it moves. */
    public static Edits of(
            ParsedFile file,
            Collection<Observation> run,
            List<Rename> renames,
            Recording recording,
            SuiteFacts suite,
            Day today) {
        Rewrite rewrite = new Rewrite(file, run, recording, today);
        Set<TestAddress> renamed = new HashSet<>();
        for (Rename rename : renames) {
            rewrite.move(rename);
            renamed.add(rename.test().test());
        }
        if (!recording.mode().onlyWidens()) {
            new Removals(run, rewrite.matched, recording, suite, rewrite.edits).apply(file);
        }
        run.stream().filter(each -> !renamed.contains(each.test())).forEach(rewrite::update);
        return rewrite.edits;
    }

    /** An edited row may fail with other values, so its lines are brought up to date on the way. */
    private void move(Rename rename) {
        List<Line> holding = rename.lines().stream()
                .filter(line -> recording.environment().meets(line.on()) && !line.isVoid(today))
                .toList();
        List<Line> lines = new ArrayList<>(rename.lines());
        if (!holding.isEmpty() && !new PartCounts(holding, rename.test()).areEnough()) {
            Line blank =
                    Line.failure(rename.to(), FailurePattern.ANY, holding.get(0).on());
            lines.removeAll(holding);
            lines.addAll(OwnLines.recorded(rename.test(), holding, blank, recording));
        }
        rename.lines().stream()
                .filter(old -> lines.stream().noneMatch(line -> line.line() == old.line()))
                .forEach(edits::drop);
        lines.forEach(line -> edits.put(line.forTests(rename.to(), line.on())));
    }

    private void update(Observation observation) {
        List<Line> deciding = Line.mostSpecific(matched.of(observation));
        boolean exempt = deciding.stream().anyMatch(Line::passes);
        // An expired line stays, for review to see.
        List<Line> holding =
                deciding.stream().filter(line -> !exempt && !line.isVoid(today)).toList();
        boolean own = !deciding.isEmpty() && deciding.stream().allMatch(line -> matched.isOwn(line, observation));
        boolean passedUnexpectedly = observation.passed()
                && !exempt
                && deciding.stream().anyMatch(line -> line.demandsFailureOf(observation.test()));
        PartCounts counts = new PartCounts(holding, observation);
        boolean green = !passedUnexpectedly && counts.areEnough();

        if (recording.mode().onlyWidens()) {
            if (!green) {
                settle(observation, deciding, own);
            }
        } else if (observation.failures().isEmpty()) {
            if (passedUnexpectedly) {
                Line head = beating(deciding, observation.test(), recording.on());
                edits.put(Line.exemption(head.selector(), head.on()));
            }
        } else if (!recording.mode().acceptsChanges()) {
            for (Line line : own && green ? holding : List.<Line>of()) {
                if (OwnLines.isFixed(line, holding, observation)) {
                    edits.drop(line);
                } else if (!counts.fitted(line).equals(line)) {
                    edits.put(counts.fitted(line));
                }
            }
        } else if (own && !exempt) {
            recordOwn(observation, deciding, holding);
        } else if (!green) {
            Line blank = beating(deciding, observation.test(), recording.on());
            OwnLines.recorded(observation, List.of(), observation.passed() ? blank.asFlaky() : blank, recording)
                    .forEach(edits::put);
        }
    }

    private void recordOwn(Observation observation, List<Line> deciding, List<Line> holding) {
        Line first = deciding.get(0);
        List<Line> lines = new ArrayList<>(OwnLines.recorded(
                observation, holding, Line.failure(first.selector(), FailurePattern.ANY, first.on()), recording));
        deciding.stream().filter(line -> !holding.contains(line)).forEach(lines::add);
        lines.replaceAll(
                line -> observation.passed() && line.demandsFailureOf(observation.test()) ? line.asFlaky() : line);
        replace(observation, deciding, lines, holding.stream().anyMatch(OwnLines::lacksMessage));
    }

    /** A broader line is for other tests too, so the test gets lines of its own that say the same. */
    private void settle(Observation observation, List<Line> deciding, boolean own) {
        Set<String> tags = new LinkedHashSet<>(recording.on());
        deciding.forEach(line -> tags.addAll(line.on()));
        Line blank = own
                ? Line.failure(
                        deciding.get(0).selector(),
                        FailurePattern.ANY,
                        deciding.get(0).on())
                : beating(deciding, observation.test(), List.copyOf(tags));
        boolean exempt = deciding.stream().anyMatch(Line::passes);
        List<Line> lines = new Settling(observation, recording.secrets()).widened(exempt ? List.of() : deciding, blank);
        if (own && exempt) {
            // Each line of the exemption becomes one for the failure.
            Line failure = lines.remove(0);
            deciding.forEach(line -> lines.add((line.passes() ? line.expecting(failure.expects()) : line).asFlaky()));
        } else if (!own) {
            lines.replaceAll(line -> (line.demandsFailureOf(observation.test()) ? line : line.asFlaky())
                    .copy()
                    .forTests(blank.selector(), blank.on()));
        }
        replace(observation, own ? deciding : List.of(), lines, false);
    }

    /**
     * Puts a test's own lines in the place of those that it had. All must be as specific as each other, and a case's
     * name may fit no longer once a line has {@code exact}.
     *
     * @param renames whether to name its cases as a new line would, unless another line would then get a say
     */
    private void replace(Observation observation, List<Line> before, List<Line> lines, boolean renames) {
        TestAddress test = observation.test();
        Selector listed = lines.get(0).selector();
        Predicate<Selector> fits = selector -> lines.stream()
                .allMatch(line -> selector.read(line.expects()).matches(test)
                        && Selector.SPECIFICITY.compare(selector.read(line.expects()), selector) == 0);
        Selector chosen = listed;
        if (renames || !fits.test(listed)) {
            Selector named = listed.withCases(matched.names.selector(test).cases());
            boolean wins = matched.anywhere(observation).stream()
                    .allMatch(
                            line -> before.contains(line) || Selector.SPECIFICITY.compare(named, line.selector()) > 0);
            chosen = wins && fits.test(named)
                    ? named
                    : fits.test(listed)
                            ? listed
                            : listed.withCases(test.selector().cases());
        }
        before.stream()
                .filter(old -> lines.stream().noneMatch(line -> line.line() == old.line()))
                .forEach(edits::drop);
        for (Line line : lines) {
            Line after = line.forTests(
                    chosen.equals(listed)
                                    && line.selector().read(line.expects()).matches(test)
                            ? line.selector()
                            : chosen,
                    line.on());
            if (!before.contains(after)) {
                edits.put(after);
            }
        }
    }

    /** A new line with a selector and tags by which it beats the others that match the test. */
    private Line beating(List<Line> deciding, TestAddress test, List<String> on) {
        Selector named = matched.names.selector(test);
        if (deciding.isEmpty()) {
            return Line.failure(named, FailurePattern.ANY, on);
        }
        Line rival = deciding.get(0);
        Selector numbered = test.selector();
        Selector spelledOut = new Selector(
                numbered.className(),
                numbered.method(),
                test.method() == null ? null : test.parameterTypes(),
                numbered.cases(),
                test.self());
        // With its rivals' tags and this run's, a line is more specific than one with the same selector.
        Set<String> tags = new LinkedHashSet<>(on);
        deciding.forEach(line -> tags.addAll(line.on()));
        return Stream.of(named, numbered, spelledOut)
                .flatMap(selector ->
                        Stream.of(on, List.copyOf(tags)).map(each -> Line.failure(selector, FailurePattern.ANY, each)))
                .filter(line -> Line.SPECIFICITY.compare(line, rival) > 0)
                .findFirst()
                .orElseGet(() -> Line.failure(spelledOut, FailurePattern.ANY, List.copyOf(tags)));
    }
}
