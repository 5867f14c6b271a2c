package dev.galilean.expected.signature;

import dev.galilean.internal.text.Glob;
import dev.galilean.internal.text.PlainText;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** The option {@code message} or {@code cause-message} of a line. */
public sealed interface MessagePattern {
    /** Takes whether the line has {@code exact}. */
    boolean matches(ThrowableText symptom, boolean exact);

    /** Whether order, slashes and white space count. */
    default boolean isVerbatim() {
        return false;
    }

    /** {@code message=none} and {@code message=any}. */
    enum Word implements MessagePattern {
        NONE,
        ANY;

        @Override
        public boolean matches(ThrowableText symptom, boolean exact) {
            return this == ANY || symptom.message() == null;
        }
    }

    /** Text that the message contains or, in an exact line, consists of. */
    final class Text implements MessagePattern {
        private final Glob glob;
        private final boolean verbatim;
        // Most lines of a large file are only read, so these are made when a failure meets the line.
        private volatile @Nullable ExactText asWritten;
        private volatile @Nullable ExactText sorted;

        /** Takes whether the line has {@code verbatim}. */
        public Text(Glob glob, boolean verbatim) {
            UnaryOperator<String> spaces = verbatim ? Message::withLineFeeds : PlainText::collapsed;
            this.glob = new Glob(glob.parts().stream().map(spaces).toList());
            this.verbatim = verbatim;
        }

        public Glob glob() {
            return glob;
        }

        @Override
        public boolean isVerbatim() {
            return verbatim;
        }

        @Override
        public boolean matches(ThrowableText symptom, boolean exact) {
            Message message = symptom.text();
            if (message == null) {
                return symptom.messageLost();
            } else if (!exact) {
                return glob.occursIn(verbatim ? message.verbatim : message.collapsed);
            } else if (verbatim) {
                return asWritten().fits(message.verbatim.strip());
            }
            boolean fits = asWritten().fits(message.slashed());
            for (int i = 0; !fits && i < message.sorted().size(); i++) {
                // A pattern that is cut within a set was written from the sorted message.
                fits = asWritten().fits(message.sorted().get(i))
                        || sorted().fits(message.sorted().get(i));
            }
            return fits;
        }

        private ExactText asWritten() {
            ExactText known = asWritten;
            if (known == null) {
                known = new ExactText(verbatim ? glob : ExactText.withSlashes(glob));
                asWritten = known;
            }
            return known;
        }

        private ExactText sorted() {
            ExactText known = sorted;
            if (known == null) {
                known = new ExactText(
                        MarkedText.toGlob(ItemOrder.byWhatIsStable(MarkedText.of(ExactText.withSlashes(glob)))));
                sorted = known;
            }
            return known;
        }

        @Override
        public boolean equals(@Nullable Object other) {
            return other instanceof Text text && glob.equals(text.glob) && verbatim == text.verbatim;
        }

        @Override
        public int hashCode() {
            return glob.hashCode();
        }

        @Override
        public String toString() {
            return glob.toString();
        }
    }
}
