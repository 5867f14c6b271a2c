package dev.galilean.expected.message;

import dev.galilean.internal.text.Glob;
import dev.galilean.internal.text.PlainText;

/** The option {@code message} of a line. */
public sealed interface MessagePattern {
    boolean matches(Symptom symptom);

    /** {@code message=none} and {@code message=any}. */
    enum Word implements MessagePattern {
        NONE,
        ANY;

        @Override
        public boolean matches(Symptom symptom) {
            return this == ANY || symptom.message() == null;
        }
    }

    /** Text that the message contains. */
    record Text(Glob glob) implements MessagePattern {
        public Text {
            glob = new Glob(glob.parts().stream().map(PlainText::collapsed).toList());
        }

        @Override
        public boolean matches(Symptom symptom) {
            return symptom.message() == null ? symptom.messageLost() : glob.occursIn(symptom.message());
        }
    }
}
