package dev.galilean.details.difference;

import dev.galilean.details.values.Rows;
import dev.galilean.details.values.ValueText;
import dev.galilean.internal.text.PlainText;
import dev.galilean.internal.text.Secrets;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The differences that have been found. It puts the first ones into words, and counts the rest. */
final class Differences {
    private static final int MOST_SHOWN = 10;
    private static final int LONGEST_VALUE = 120;
    private static final int LONGEST_PLACE = 200;

    final Secrets secrets;
    private final ValueText text;
    private final Rows rows = new Rows(":");
    private int count;

    Differences(Secrets secrets) {
        this.secrets = secrets;
        this.text = new ValueText(secrets, LONGEST_VALUE);
    }

    void add(Supplier<String> place, Supplier<String> difference) {
        if (count++ < MOST_SHOWN) {
            rows.add(PlainText.start(place.get(), LONGEST_PLACE), difference.get());
        }
    }

    /** Masked and cut. */
    String show(@Nullable Object value, boolean isSecret) {
        return text.renderItem("", isSecret, value);
    }

    int count() {
        return count;
    }

    @Override
    public String toString() {
        return rows + (count > MOST_SHOWN ? "\nand " + (count - MOST_SHOWN) + " more" : "");
    }
}
