package dev.galilean.expected.judge;

import dev.galilean.expected.message.FailedStarts;
import dev.galilean.expected.message.SeenPart;
import dev.galilean.expected.message.TestCode;
import dev.galilean.internal.failure.Part;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Reads the parts of one test's failure for its lines. Each of many lines asks about a part in turn. */
public final class PartReader {
    private final TestCode code;
    private final FailedStarts starts;
    private volatile Map.@Nullable Entry<Part, SeenPart> latest;

    PartReader(TestCode code, FailedStarts starts) {
        this.code = code;
        this.starts = starts;
    }

    @SuppressWarnings("ReferenceEquality")
    SeenPart read(Part part) {
        Map.Entry<Part, SeenPart> known = latest;
        if (known == null || known.getKey() != part) {
            known = Map.entry(part, SeenPart.of(part, code, starts));
            latest = known;
        }
        return known.getValue();
    }
}
