package dev.galilean.expected.message;

import dev.galilean.internal.text.Glob;
import dev.galilean.internal.text.PlainText;

/** The option {@code message} or {@code cause-message} of a line. */
public sealed interface MessagePattern {
    /** Takes whether the line has {@code exact}. */
    boolean matches(Symptom symptom, boolean exact);

    /** {@code message=none} and {@code message=any}. */
    enum Word implements MessagePattern {
        NONE,
        ANY;

        @Override
        public boolean matches(Symptom symptom, boolean exact) {
            return this == ANY || symptom.message() == null;
        }
    }

    /** Text that the message contains or, in an exact line, consists of. */
    record Text(Glob glob) implements MessagePattern {
        public Text {
            glob = new Glob(glob.parts().stream().map(PlainText::collapsed).toList());
        }

        @Override
        public boolean matches(Symptom symptom, boolean exact) {
            String message = symptom.message();
            if (message == null) {
                return symptom.messageLost();
            }
            return exact ? ExactText.fitsMessage(glob, message) : glob.occursIn(message);
        }
    }
}
