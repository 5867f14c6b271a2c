package dev.galilean.expected.signature;

import dev.galilean.internal.junit.Day;
import dev.galilean.internal.text.Glob;
import dev.galilean.internal.text.PlainText;
import java.util.Objects;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** The option {@code message} or {@code cause-message} of a line. */
public sealed interface MessagePattern {
    /** Takes the line's options {@code exact} and {@code recorded}. */
    boolean matches(ThrowableText symptom, boolean exact, @Nullable Day recorded);

    /** Whether order, slashes and white space count. */
    default boolean isVerbatim() {
        return false;
    }

    /** {@code message=none} and {@code message=any}. */
    enum Word implements MessagePattern {
        NONE,
        ANY;

        @Override
        public boolean matches(ThrowableText symptom, boolean exact, @Nullable Day recorded) {
            return this == ANY || symptom.message() == null;
        }
    }

    /** Text that the message contains or, in an exact line, consists of. */
    final class Text implements MessagePattern {
        private final Glob glob;
        private final boolean verbatim;
        // Most lines of a large file are only read, so this is made when a failure meets the line.
        private volatile @Nullable ExactMessage whole;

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
        public boolean matches(ThrowableText symptom, boolean exact, @Nullable Day recorded) {
            Message message = symptom.text();
            if (message == null) {
                return symptom.messageLost();
            } else if (!exact) {
                return glob.occursIn(verbatim ? message.verbatim : message.collapsed);
            }
            ExactMessage known = whole;
            if (known == null || !Objects.equals(known.recorded(), recorded)) {
                known = new ExactMessage(glob, verbatim, recorded);
                whole = known;
            }
            return !Message.isTooLong(message.verbatim) && known.fits(message);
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
