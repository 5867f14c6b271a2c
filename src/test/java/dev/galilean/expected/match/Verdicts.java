package dev.galilean.expected.match;

import dev.galilean.expected.file.TestAddress;
import dev.galilean.expected.signature.FailedStarts;
import dev.galilean.expected.signature.TestCode;
import dev.galilean.internal.failure.Failure;
import java.util.List;

/** Asks the real rules what a file makes of a result. */
public final class Verdicts {
    private Verdicts() {}

    /** Takes null for a pass. A test that is skipped is green. */
    public static boolean isGreen(FileInUse file, TestAddress test, Throwable thrown) {
        Listing listing = file.listing(test);
        List<Mark> marks = listing.lines().stream()
                .map(line -> Mark.ofLine(
                        line,
                        file,
                        new TestFacts("id", "name", test, List.of(), null, "id"),
                        new SignatureReader(TestCode.NONE, new FailedStarts())))
                .toList();
        Verdict verdict = Verdict.decide(
                marks,
                thrown == null ? List.of() : List.of(new Failure(Failure.Origin.BODY, null, thrown)),
                List.of(),
                file.mode().today());
        return listing.skip() != null
                || (thrown == null ? verdict instanceof Verdict.Unchanged : verdict instanceof Verdict.Expected);
    }
}
