package dev.galilean.expected.file;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import dev.galilean.expected.signature.Place;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;

/** Writes lines. With {@code ascii}, all other characters in names and messages are escaped. */
public record LineText(boolean ascii) {
    static final String SELECTOR = "selector";
    static final String REASON = "--";

    public String of(Line line) {
        return fields(line).values().stream().filter(field -> !field.isEmpty()).collect(joining(" "));
    }

    /** The line, of which only those fields are written anew that differ from the entry's. */
    public SavedText.SavedLine change(SavedText.SavedLine line, Line after) {
        Map<String, LineParser.Span> spans = new HashMap<>();
        Map<String, String> before = fields(requireNonNull(LineParser.parse(line, spans)));
        // By where they start, the last first. A new field goes after the one that comes before it in a new line.
        NavigableMap<Integer, Map.Entry<Integer, String>> pieces = new TreeMap<>(Comparator.reverseOrder());
        int end = 0;
        for (Map.Entry<String, String> field : fields(after).entrySet()) {
            LineParser.Span span = spans.get(field.getKey());
            String text = field.getValue();
            end = span != null
                    ? span.end()
                    : field.getKey().equals(REASON)
                            ? line.text().stripTrailing().length()
                            : end;
            if (span == null && !text.isEmpty()) {
                pieces.merge(
                        end,
                        Map.entry(end, " " + text),
                        (old, added) -> Map.entry(old.getKey(), old.getValue() + added.getValue()));
            } else if (span != null && !text.equals(before.get(field.getKey()))) {
                pieces.put(span.start(), Map.entry(span.end(), text));
            }
        }
        // A code page may not have the characters of a new reason.
        boolean isLegacy =
                line.isLegacy() && fields(after).getOrDefault(REASON, "").equals(before.get(REASON));
        StringBuilder changed = new StringBuilder(isLegacy ? line.text() : line.readable(line.text()));
        pieces.forEach((start, piece) ->
                changed.replace(piece.getValue().isEmpty() ? start - 1 : start, piece.getKey(), piece.getValue()));
        return new SavedText.SavedLine(line.number(), changed.toString(), line.end(), isLegacy);
    }

    /** The two options for {@code cause} or {@code server}, as in a line; empty if there is none. */
    public String options(String name, ThrowablePattern pattern) {
        return (types(name, pattern) + " " + message(name + "-message", pattern)).strip();
    }

    /** Each is empty if the line does not have it. */
    private Map<String, String> fields(Line line) {
        FailurePattern expects = line.expects();
        Place at = expects.at();
        Map<String, String> fields = new LinkedHashMap<>();
        fields.put(SELECTOR, line.selector().format(ascii));
        fields.put("exact", expects.exact() ? "exact" : "");
        fields.put("verbatim", expects.isVerbatim() ? "verbatim" : "");
        fields.put("throws", types("throws", expects.thrown()));
        fields.put("message", message("message", expects.thrown()));
        fields.put("cause", types("cause", expects.cause()));
        fields.put("cause-message", message("cause-message", expects.cause()));
        fields.put("server", types("server", expects.server()));
        fields.put("server-message", message("server-message", expects.server()));
        fields.put("at", at == null ? "" : "at=" + place(at));
        fields.put(
                "from",
                expects.from() == null
                        ? ""
                        : "from=" + Quoting.name(expects.from().toString(), ascii));
        fields.put("times", expects.times() == 0 ? "" : "times=" + expects.times());
        fields.put("recorded", expects.recorded() == null ? "" : "recorded=" + expects.recorded());
        fields.put("flaky", line.flaky() ? "flaky" : "");
        fields.put("passes", line.passes() ? "passes" : "");
        fields.put("on", line.on().isEmpty() ? "" : "on=" + String.join(",", line.on()));
        fields.put("until", line.until() == null ? "" : "until=" + line.until());
        fields.put(REASON, line.reason().isEmpty() ? "" : "-- " + line.reason());
        return fields;
    }

    /** The value of the option {@code at}. */
    public String place(Place at) {
        return (at.method().isEmpty() ? "" : Quoting.name(at.method(), ascii) + ".")
                + (at.inner() == null ? step(at.call(), 0) : step(at.call(), 1) + ">" + step(at.inner(), 1));
    }

    /** Takes the count that goes without saying. */
    private String step(Place.Step step, int usualCount) {
        String name = Quoting.name(step.name(), ascii);
        return step.ordinal() == 1 && step.count() == usualCount
                ? name
                : name + ":" + step.ordinal() + (step.count() == 0 ? "" : "/" + step.count());
    }

    private String types(String option, ThrowablePattern pattern) {
        return pattern.types().isEmpty()
                ? ""
                : pattern.types().stream()
                        .map(type -> Quoting.name(type, ascii))
                        .collect(joining(",", option + "=", ""));
    }

    private String message(String option, ThrowablePattern pattern) {
        return pattern.message() == null ? "" : option + "=" + Quoting.message(pattern.message(), ascii);
    }
}
