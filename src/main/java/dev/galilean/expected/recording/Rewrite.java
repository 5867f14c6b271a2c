package dev.galilean.expected.recording;

import static java.util.Objects.requireNonNull;

import dev.galilean.expected.file.Entry;
import dev.galilean.expected.file.ParsedFile;
import dev.galilean.expected.file.Selector;
import dev.galilean.expected.file.TestAddress;
import dev.galilean.expected.message.MessagePattern;
import dev.galilean.expected.message.SeenPart;
import dev.galilean.expected.message.StableText;
import java.time.LocalDate;
import java.util.BitSet;
import java.util.Collection;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Decides what a run does to a file. For {@code record}, that is the least change after which the same run is green;
 * for {@code prune}, only as much of it as lets the file cover less.
 */
public final class Rewrite {
    /** A selector and tags with which a new line beats the others that match a test. */
    private record Head(Selector selector, List<String> on) {}

    private final ParsedFile file;
    private final Recording recording;
    private final SuiteFacts suite;
    private final LocalDate today;
    private final CaseNames names;
    private final Edits edits;
    // The lines of this environment that match each test, and how many tests each line matches.
    private final IdentityHashMap<Observation, List<Entry>> matching = new IdentityHashMap<>();
    private final Map<Integer, Integer> testsByLine = new HashMap<>();

    private Rewrite(
            ParsedFile file, Collection<Observation> run, Recording recording, SuiteFacts suite, LocalDate today) {
        this.file = file;
        this.recording = recording;
        this.suite = suite;
        this.today = today;
        this.names = new CaseNames(run, recording.secrets());
        this.edits = new Edits(file.text());
        for (Observation observation : run) {
            List<Entry> lines = file.matching(observation.test()).stream()
                    .filter(this::isInPlay)
                    .toList();
            lines.forEach(line -> testsByLine.merge(line.line(), 1, Integer::sum));
            matching.put(observation, observation.annotated() ? List.of() : lines);
        }
    }

    public static Edits of(
            ParsedFile file, Collection<Observation> run, Recording recording, SuiteFacts suite, LocalDate today) {
        Rewrite rewrite = new Rewrite(file, run, recording, suite, today);
        rewrite.dropFixedLines();
        rewrite.dropGoneLines();
        run.forEach(rewrite::dropNeedlessExemptions);
        for (Observation observation : run) {
            if (!observation.failures().isEmpty()) {
                rewrite.coverFailure(observation);
            } else if (observation.passed()) {
                rewrite.exempt(observation);
            }
        }
        return rewrite.edits;
    }

    private boolean isInPlay(Entry line) {
        return !line.skip() && recording.environment().meets(line.on());
    }

    private void dropFixedLines() {
        Map<Integer, Entry> fixed = new HashMap<>();
        BitSet needed = new BitSet();
        Map<Selector, Boolean> ranWhole = new HashMap<>();
        matching.forEach((observation, lines) -> {
            for (Entry line : lines) {
                if (line.passes()) {
                    if (recording.accepts() && !observation.failures().isEmpty() && isOwn(line, observation)) {
                        edits.drop(line);
                    }
                } else if (!observation.onlyPassed()) {
                    needed.set(line.line());
                } else if (line.demandsFailureOf(observation.test())
                        && recording.owns(line)
                        && (names.isOwn(line.selector(), observation.test())
                                || ranWhole.computeIfAbsent(line.selector(), suite::ranWhole))) {
                    fixed.put(line.line(), line);
                }
            }
        });
        fixed.values().stream().filter(line -> !needed.get(line.line())).forEach(edits::drop);
    }

    private void dropGoneLines() {
        file.entries()
                .filter(line -> !testsByLine.containsKey(line.line()) && recording.removesAsGone(line, suite))
                .forEach(edits::drop);
    }

    /** An exemption goes with the last line that it exempts from, in any environment that it is for. */
    private void dropNeedlessExemptions(Observation observation) {
        for (Entry line : observation.onlyPassed() ? remaining(observation) : List.<Entry>of()) {
            if (line.passes()
                    && recording.owns(line)
                    && names.isOwn(line.selector(), observation.test())
                    && testsByLine.getOrDefault(line.line(), 0) == 1
                    && file.matching(observation.test()).stream()
                            .allMatch(other -> other.passes()
                                    || edits.isDropped(other)
                                    || (!line.on().isEmpty()
                                            && !recording.environment().meets(other.on())))) {
                edits.drop(line);
            }
        }
    }

    private void exempt(Observation observation) {
        List<Entry> deciding = Entry.mostSpecific(remaining(observation));
        if (deciding.stream().noneMatch(Entry::passes)
                && deciding.stream().anyMatch(line -> line.demandsFailureOf(observation.test()))) {
            Head head = beating(deciding, observation.test());
            edits.addExemption(head.selector(), head.on());
        }
    }

    private void coverFailure(Observation observation) {
        TestAddress test = observation.test();
        List<Entry> deciding = Entry.mostSpecific(remaining(observation));
        boolean exempt = deciding.stream().anyMatch(Entry::passes);
        List<Entry> holding = deciding.stream()
                .filter(line -> !exempt && !line.hasExpired(today))
                .toList();
        boolean own = !exempt && !deciding.isEmpty() && deciding.stream().allMatch(line -> isOwn(line, observation));
        boolean green = observation.failures().stream()
                        .allMatch(part -> holding.stream().anyMatch(line -> line.covers(part)))
                && !(observation.passed() && deciding.stream().anyMatch(line -> line.demandsFailureOf(test)));
        if (!recording.accepts()) {
            if (own && green) {
                OwnLines.unused(holding, observation).stream()
                        .filter(line -> !line.flaky())
                        .forEach(edits::drop);
            }
        } else if (own) {
            new OwnLines(
                            edits,
                            recording.secrets(),
                            observation,
                            ownSelector(observation, deciding, holding),
                            deciding,
                            holding)
                    .update();
        } else if (!green) {
            Head head = beating(deciding, test);
            for (SeenPart part : observation.failures()) {
                MessagePattern message = StableText.ofMessage(part.toRecord(), recording.secrets());
                edits.addFailure(
                        head.selector(), part.toRecord().type(), message, observation.passed(), head.on(), null);
            }
        }
    }

    /** Lines that gain a message gain their cases' names too, unless another line would then get a say. */
    private Selector ownSelector(Observation observation, List<Entry> deciding, List<Entry> holding) {
        Selector listed = deciding.get(0).selector();
        Selector named = listed.withCases(names.selector(observation.test()).cases());
        boolean renames = holding.stream().anyMatch(OwnLines::lacksMessage)
                && file.matching(observation.test()).stream()
                        .allMatch(line -> deciding.contains(line)
                                || edits.isDropped(line)
                                || Selector.SPECIFICITY.compare(named, line.selector()) > 0);
        return renames ? named : listed;
    }

    private Head beating(List<Entry> deciding, TestAddress test) {
        Selector named = names.selector(test);
        if (deciding.isEmpty()) {
            return new Head(named, recording.on());
        }
        Entry rival = deciding.get(0);
        Selector numbered = test.selector();
        Selector spelledOut = new Selector(
                numbered.className(),
                numbered.method(),
                test.method() == null ? null : test.parameterTypes(),
                numbered.cases(),
                test.self());
        // With its rivals' tags and this run's, a line is more specific than one with the same selector.
        Set<String> tags = new LinkedHashSet<>(recording.on());
        deciding.forEach(line -> tags.addAll(line.on()));
        for (Selector selector : List.of(named, numbered, spelledOut)) {
            int order = Selector.SPECIFICITY.compare(selector, rival.selector());
            if (order > 0 || (order == 0 && recording.on().size() > rival.on().size())) {
                return new Head(selector, recording.on());
            }
            if (order == 0 && tags.size() > rival.on().size()) {
                return new Head(selector, List.copyOf(tags));
            }
        }
        return new Head(spelledOut, List.copyOf(tags));
    }

    /** Whether a line is for this test and this environment alone, so that the test's result may change it. */
    private boolean isOwn(Entry line, Observation observation) {
        return recording.owns(line)
                && testsByLine.getOrDefault(line.line(), 0) == 1
                && names.isOwn(line.selector(), observation.test());
    }

    private List<Entry> remaining(Observation observation) {
        return requireNonNull(matching.get(observation)).stream()
                .filter(line -> !edits.isDropped(line))
                .toList();
    }
}
