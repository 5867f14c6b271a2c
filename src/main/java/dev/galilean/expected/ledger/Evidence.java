package dev.galilean.expected.ledger;

import dev.galilean.expected.file.Entry;
import dev.galilean.expected.file.Selector;
import dev.galilean.expected.recording.Observation;
import java.util.BitSet;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** What the tests of a session have shown about the lines of one file. */
public final class Evidence {
    private final boolean keepsObservations;
    private final BitSet matchedLines = new BitSet();
    // By who has made them, so that a later word on the same run of a test replaces an earlier one.
    private final Map<Object, Observation> observations = new LinkedHashMap<>();
    private final RanTests ran;

    Evidence(boolean keepsObservations, RanTests ran) {
        this.ran = ran;
        this.keepsObservations = keepsObservations;
    }

    public synchronized void observe(Object observer, Observation observation) {
        if (keepsObservations) {
            observations.put(observer, observation);
        }
    }

    synchronized void matched(List<Entry> lines) {
        lines.forEach(line -> matchedLines.set(line.line()));
    }

    synchronized boolean hasMatched(int line) {
        return matchedLines.get(line);
    }

    /** One for each test, however often it has run. */
    synchronized Collection<Observation> observations() {
        Map<Selector, Observation> byTest = new LinkedHashMap<>();
        observations.values().forEach(each -> byTest.merge(each.test().selector(), each, Observation::and));
        return byTest.values();
    }

    public RanTests ranTests() {
        return ran;
    }
}
