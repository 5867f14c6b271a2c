package dev.galilean.testkit;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.Stream;
import org.junit.jupiter.api.extension.ExtensionConfigurationException;
import org.junit.platform.commons.JUnitException;
import org.junit.platform.engine.TestExecutionResult;
import org.junit.platform.engine.UniqueId;
import org.junit.platform.launcher.TestExecutionListener;
import org.junit.platform.launcher.TestIdentifier;

/**
 * What a run gave. A test is named like {@code Inner.rounds[2]}, and its class like {@code class}. Containers show
 * only if they did not succeed.
 */
public final class Results {
    private final boolean withClassNames;
    private final List<String> outcomes = new ArrayList<>();
    private final Map<String, Throwable> thrown = new TreeMap<>();
    private final List<String> skipReasons = new CopyOnWriteArrayList<>();
    private List<String> calls;
    private String output;

    Results(boolean withClassNames) {
        this.withClassNames = withClassNames;
    }

    /** Each is a name and one of passed, failed, aborted and skipped. */
    public synchronized List<String> outcomes() {
        return outcomes.stream().sorted().toList();
    }

    public Results assertOutcomes(String... expected) {
        assertThat(outcomes()).as(this::toString).containsExactlyInAnyOrder(expected);
        return this;
    }

    public Results assertCalls(String... expected) {
        assertThat(calls).as(this::toString).containsExactly(expected);
        return this;
    }

    /** Asserts that the only test, or its class, was refused before any code that logs could run. */
    public void assertRefused(String... partsOfMessage) {
        assertThat(thrown())
                .isInstanceOf(ExtensionConfigurationException.class)
                .hasMessageContainingAll(partsOfMessage);
        assertThat(calls).isEmpty();
    }

    public long count(String status) {
        return outcomes().stream()
                .filter(outcome -> outcome.endsWith(" " + status))
                .count();
    }

    public synchronized Throwable thrown(String name) {
        assertThat(thrown).as(this::toString).containsKey(name);
        return thrown.get(name);
    }

    /** The run's only throwable. */
    public synchronized Throwable thrown() {
        assertThat(thrown).as(this::toString).hasSize(1);
        return thrown.values().iterator().next();
    }

    /** What is suppressed by a test's throwable, as it prints. */
    public String notes(String name) {
        return Stream.of(thrown(name).getSuppressed())
                .map(Results::withoutSource)
                .filter(text -> !text.isEmpty())
                .collect(joining("\n"));
    }

    /** The lines of a failure's details, without their indentation, their padding and the source. */
    public List<String> details(String name) {
        return Stream.of(thrown(name).getSuppressed())
                .map(Results::withoutSource)
                .filter(text -> text.startsWith("Failure details"))
                .flatMap(text -> text.lines().skip(1))
                .map(line -> line.strip().replaceFirst(" + :", " :"))
                .toList();
    }

    /** Nearly every failure has its source, which few tests are about. */
    public static String withoutSource(Throwable note) {
        return note.toString()
                .replaceAll("(\n\t +)source +:.*(?:\\1    .*)*", "")
                .replaceAll("\n\t  (?:failure [\\d.]+|suppressed|caused by)\\b.*+(?!\n\t    )", "")
                .replaceFirst("^Failure details$", "");
    }

    public String trace(String name) {
        StringWriter trace = new StringWriter();
        thrown(name).printStackTrace(new PrintWriter(trace));
        return trace.toString();
    }

    public List<String> calls() {
        return calls;
    }

    /** Why tests were skipped; only a launcher's run has it. */
    public List<String> skipReasons() {
        return skipReasons;
    }

    /** What was printed; only a launcher's run has it. */
    public String output() {
        return output;
    }

    @Override
    public synchronized String toString() {
        return thrown.entrySet().stream()
                .limit(10)
                .map(each -> each.getKey() + ": " + each.getValue()
                        + (each.getValue() instanceof JUnitException
                                ? " " + each.getValue().getCause()
                                : "") + " " + Arrays.toString(each.getValue().getSuppressed()))
                .collect(joining("\n"));
    }

    TestExecutionListener listener() {
        return new TestExecutionListener() {
            @Override
            public void executionSkipped(TestIdentifier node, String reason) {
                skipReasons.add(reason);
                add(node.getUniqueIdObject(), node.isTest(), null);
            }

            @Override
            public void executionFinished(TestIdentifier node, TestExecutionResult result) {
                add(node.getUniqueIdObject(), node.isTest(), result);
            }
        };
    }

    synchronized void add(UniqueId id, boolean isTest, TestExecutionResult result) {
        String status = result == null
                ? "skipped"
                : result.getStatus().name().toLowerCase(Locale.ROOT).replace("successful", "passed");
        if (isTest || !status.equals("passed")) {
            outcomes.add(name(id) + " " + status);
        }
        if (result != null) {
            result.getThrowable().ifPresent(throwable -> thrown.put(name(id), throwable));
        }
    }

    Results close(List<String> calls, String output) {
        this.calls = calls;
        this.output = output;
        return this;
    }

    private String name(UniqueId id) {
        StringBuilder name = new StringBuilder();
        for (UniqueId.Segment segment : id.getSegments()) {
            String value = segment.getValue();
            if (value.startsWith("#")) {
                name.append('[').append(value.substring(1)).append(']');
            } else if (List.of("class", "class-template", "runner").contains(segment.getType())) {
                name.append(withClassNames ? value.replaceAll(".*[.$]", "") : "");
            } else if (!List.of("engine", "suite").contains(segment.getType())) {
                name.append(name.isEmpty() ? "" : ".")
                        .append(value.replaceAll("\\(.*", "").replaceAll(".*\\$", ""));
            }
        }
        return name.isEmpty() ? "class" : name.toString();
    }

    /** For fixtures whose tests start with what they should do: passes, fails or aborts. */
    public Results assertAsNamed(int tests) {
        assertThat(outcomes())
                .as(this::toString)
                .hasSize(tests)
                .allMatch(outcome -> outcome.matches("(.*\\.)?(passes.* passed|fails.* failed|aborts.* aborted)"));
        return this;
    }
}
