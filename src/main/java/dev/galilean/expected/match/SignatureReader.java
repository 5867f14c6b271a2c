package dev.galilean.expected.match;

import dev.galilean.expected.signature.FailedStarts;
import dev.galilean.expected.signature.Signature;
import dev.galilean.expected.signature.TestCode;
import dev.galilean.internal.failure.Part;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Reads the parts of one test's failure for its lines. Each of many lines asks about a part in turn. */
public final class SignatureReader {
    private final TestCode code;
    private final FailedStarts starts;
    private volatile Map.@Nullable Entry<Part, Signature> latest;

    SignatureReader(TestCode code, FailedStarts starts) {
        this.code = code;
        this.starts = starts;
    }

    @SuppressWarnings("ReferenceEquality")
    Signature read(Part part) {
        Map.Entry<Part, Signature> known = latest;
        if (known == null || known.getKey() != part) {
            known = Map.entry(part, Signature.of(part, code, starts));
            latest = known;
        }
        return known.getValue();
    }
}
