package dev.galilean.expected.match;

import static java.util.Objects.requireNonNull;

import dev.galilean.expected.file.FailurePattern;
import dev.galilean.expected.file.Line;
import dev.galilean.expected.file.LineText;
import dev.galilean.expected.file.Quoting;
import dev.galilean.expected.file.TestAddress;
import dev.galilean.expected.signature.MethodName;
import dev.galilean.expected.signature.Place;
import dev.galilean.expected.signature.Signature;
import dev.galilean.expected.signature.StableText;
import dev.galilean.internal.junit.BuildTool;
import dev.galilean.internal.junit.Mode;
import dev.galilean.internal.text.PlainText;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;

/** Says in what a failure differs from the line that lists it. */
record LineDifference(Line line, Signature part, FileInUse file, TestAddress test) {
    private static final int LONGEST_QUOTE = 300;
    private static final LineText TEXT = new LineText(false);

    String describe() {
        FailurePattern listed = line.expects();
        if (!listed.coversType(part)) {
            return "it covers " + (listed.exact() ? "exactly " : "")
                    + PlainText.line(String.join(" or ", listed.thrown().types())) + ", not "
                    + part.asThrown().type();
        }
        Map<String, String> rows = new LinkedHashMap<>();
        if (!listed.coversThrown(part)) {
            rows.put(
                    "message",
                    rows(Quoting.message(requireNonNull(listed.thrown().message()), false), message()));
        }
        Supplier<FailurePattern> now = () -> FailurePattern.of(part, true, listed.isVerbatim(), file.secrets());
        if (!listed.coversCause(part)) {
            rows.put(
                    "cause",
                    rows(
                            TEXT.options("cause", listed.cause()),
                            TEXT.options("cause", now.get().cause())));
        }
        if (!listed.coversServer(part)) {
            rows.put(
                    "server's exception",
                    rows(
                            TEXT.options("server", listed.server()),
                            TEXT.options("server", now.get().server())));
        }
        if (!listed.coversPlace(part)) {
            Place place = part.frames().place();
            rows.put(
                    "place",
                    rows(
                            "at=" + TEXT.place(requireNonNull(listed.at())),
                            (place == null ? "a line without a call" : "at=" + TEXT.place(place)) + ", in "
                                    + part.frames().frame()));
        }
        if (!listed.coversStack(part)) {
            MethodName from = part.stack().toRecord();
            rows.put(
                    "throwing method",
                    rows(
                            "from=" + listed.from(),
                            from == null ? "in " + part.stack().frames().get(0) : "from=" + from));
        }
        String names = String.join(" and the ", rows.keySet());
        return (rows.size() == 1 ? "only the " + names + " differs." : "the " + names + " differ.")
                + String.join("", rows.values())
                + remedy(file, test);
    }

    private static String rows(String listed, String now) {
        return "\n\t  listed : " + PlainText.line(listed) + "\n\t  now    : " + PlainText.line(now);
    }

    /** Of a long one, the parts that a recording would keep. */
    private String message() {
        boolean verbatim = line.expects().isVerbatim();
        String message = part.asThrown().message();
        if (message == null) {
            return "none";
        }
        return message.length() <= LONGEST_QUOTE && !verbatim
                ? '"' + file.secrets().mask(message.strip(), false) + '"'
                : Quoting.message(StableText.ofMessage(part.asThrown(), part, true, verbatim, file.secrets()), false);
    }

    static String remedy(FileInUse file, TestAddress test) {
        String name = test.className() + (test.method() == null ? "" : "#" + test.method());
        return "\n\t  To accept the change, run " + BuildTool.command(List.of(name), file.settingsFor(Mode.UPDATE))
                + " and review the file";
    }
}
