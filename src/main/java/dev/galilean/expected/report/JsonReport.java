package dev.galilean.expected.report;

import com.google.gson.stream.JsonWriter;
import dev.galilean.internal.text.PlainText;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.time.Instant;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** JSON Lines, in ASCII: one object for each test that is marked or listed, or has failed. */
final class JsonReport {
    static final int VERSION = 1;

    // What is not ASCII, and what starts a command for a CI server
    private static final Pattern UNSAFE = Pattern.compile("[^ -~]|#(?=#)");

    private JsonReport() {}

    static Stream<String> lines(Summary summary, Instant start, String tags) {
        return summary.results().stream().sorted(Result.ORDER).toList().stream()
                .map(result -> line(result, start, tags));
    }

    private static String line(Result result, Instant start, String tags) {
        StringWriter line = new StringWriter();
        try (JsonWriter out = new JsonWriter(line)) {
            out.beginObject().name("version").value(VERSION);
            field("start", start.toString(), out);
            field("module", result.module(), out);
            field("tags", tags, out);
            field("selector", result.test(), out);
            field("displayName", result.displayName(), out);
            field("outcome", result.outcome().inJson, out);
            field("reason", result.marks().reason(), out);
            field("issue", result.marks().issue(), out);
            field("until", result.marks().until(), out);
            field("mark", result.marks().source(), out);
            field("failureType", result.thrown().type(), out);
            field("failureMessage", result.thrown().message(), out);
            field("cause", result.thrown().cause(), out);
            field("place", result.thrown().place(), out);
            out.name("flaky").value(result.marks().flaky()).endObject();
        } catch (IOException impossible) {
            throw new UncheckedIOException(impossible);
        }
        return UNSAFE.matcher(line.toString()).replaceAll(JsonReport::escaped) + "\n";
    }

    private static void field(String name, String value, JsonWriter out) throws IOException {
        out.name(name).value(value.isEmpty() ? null : value);
    }

    /** Strict parsers refuse half a character, so that is spelled out as text. */
    private static String escaped(MatchResult found) {
        int character = found.group().codePointAt(0);
        StringBuilder out = new StringBuilder(Character.getType(character) == Character.SURROGATE ? "\\" : "");
        PlainText.escape(character, out);
        return Matcher.quoteReplacement(out.toString());
    }
}
