package dev.galilean.expected.recording;

import dev.galilean.expected.file.Entry;
import dev.galilean.expected.file.Selector;
import dev.galilean.expected.message.MessagePattern;
import dev.galilean.expected.message.SeenPart;
import dev.galilean.expected.message.StableText;
import dev.galilean.expected.message.Widening;
import dev.galilean.internal.text.Secrets;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Brings the lines that are one test's own up to date with its failure: one line for each distinct part. */
final class OwnLines {
    private final Edits edits;
    private final Secrets secrets;
    private final Observation observation;
    private final Selector selector;
    private final List<Entry> deciding;
    private final List<Entry> holding;
    private final List<SeenPart> open = new ArrayList<>();

    /**
     * Takes a test that has failed.
     *
     * @param selector what its lines are to start with
     * @param holding those of the deciding lines that have not expired; an expired one stays, for review to see
     */
    OwnLines(
            Edits edits,
            Secrets secrets,
            Observation observation,
            Selector selector,
            List<Entry> deciding,
            List<Entry> holding) {
        this.edits = edits;
        this.secrets = secrets;
        this.observation = observation;
        this.selector = selector;
        this.deciding = deciding;
        this.holding = holding;
    }

    /** Whether a line names types and no message, as release 0.1 recorded them. */
    static boolean lacksMessage(Entry line) {
        return !line.types().isEmpty() && line.message() == null;
    }

    /** The lines that cover no part of the failure. */
    static List<Entry> unused(List<Entry> lines, Observation observation) {
        return lines.stream()
                .filter(line -> observation.failures().stream().noneMatch(line::covers))
                .toList();
    }

    void update() {
        Set<List<Object>> distinct = new HashSet<>();
        for (SeenPart part : observation.failures()) {
            if (holding.stream().noneMatch(line -> !lacksMessage(line) && line.covers(part))
                    && distinct.add(List.of(part.toRecord().type(), pattern(part)))) {
                open.add(part);
            }
        }
        List<Entry> spare = new ArrayList<>(unused(holding, observation));
        for (Entry line : deciding) {
            if (!line.selector().equals(selector)
                    && !selector.equals(deciding.get(0).selector())) {
                edits.amend(line).selector = selector;
            }
            if (observation.passed() && line.demandsFailureOf(observation.test())) {
                edits.amend(line).flaky = true;
            }
        }
        holding.stream()
                .filter(line -> lacksMessage(line) && !spare.contains(line))
                .forEach(this::upgrade);
        spare.removeIf(this::widen);
        spare.removeIf(
                line -> replace(line, part -> line.coversType(part.toRecord().lineage())));
        spare.removeIf(line -> replace(line, part -> true));
        // A flaky test may fail in that way another time.
        spare.stream().filter(line -> !line.flaky()).forEach(edits::drop);
        open.forEach(part -> add(part, null));
    }

    /** The line gains the message of one part, and each other part that it has covered gets a line like it. */
    private void upgrade(Entry line) {
        List<SeenPart> covered = open.stream().filter(line::covers).toList();
        open.removeAll(covered);
        describe(
                line,
                covered.isEmpty()
                        ? observation.failures().stream()
                                .filter(line::covers)
                                .findFirst()
                                .orElseThrow()
                        : covered.get(0));
        covered.stream().skip(1).forEach(part -> add(part, line));
    }

    private boolean widen(Entry line) {
        for (SeenPart part : open) {
            MessagePattern both = line.coversType(part.toRecord().lineage())
                    ? Widening.of(line.message(), pattern(part), part.toRecord())
                            .orElse(null)
                    : null;
            if (both != null) {
                edits.amend(line).message = both;
                return open.remove(part);
            }
        }
        return false;
    }

    private boolean replace(Entry line, Predicate<SeenPart> suits) {
        Optional<SeenPart> part = open.stream().filter(suits).findFirst();
        part.ifPresent(taken -> describe(line, taken));
        return part.filter(open::remove).isPresent();
    }

    private void describe(Entry line, SeenPart part) {
        if (line.types().size() > 1 || !line.coversType(part.toRecord().lineage())) {
            edits.amend(line).type = part.toRecord().type();
        }
        if (line.message() != MessagePattern.Word.ANY) {
            edits.amend(line).message = pattern(part);
        }
    }

    private void add(SeenPart part, @Nullable Entry splitFrom) {
        boolean flaky = observation.passed() || holding.stream().anyMatch(Entry::flaky);
        edits.addFailure(
                selector,
                part.toRecord().type(),
                pattern(part),
                flaky,
                deciding.get(0).on(),
                splitFrom);
    }

    private MessagePattern pattern(SeenPart part) {
        return StableText.ofMessage(part.toRecord(), secrets);
    }
}
