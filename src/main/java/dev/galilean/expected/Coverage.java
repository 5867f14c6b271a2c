package dev.galilean.expected;

import static java.util.stream.Collectors.joining;

import dev.galilean.expected.file.Entry;
import dev.galilean.internal.failure.MisuseException;
import dev.galilean.internal.failure.Part;
import dev.galilean.internal.failure.Parts;
import dev.galilean.internal.failure.ThrowableKinds;
import java.util.List;
import java.util.function.Supplier;
import org.junit.platform.commons.JUnitException;

/** The types of throwable that a mark covers. */
sealed interface Coverage {
    boolean includes(Throwable thrown);

    /** Whether the carrier's own type is named, which asks for what it carries too. */
    boolean namesCarrier(Throwable carrier);

    /** What is judged for a part. */
    default Throwable subject(Part part) {
        return part.thrown();
    }

    /** The types, for a message. */
    String names();

    /** What an annotation or {@link KnownIssues} covers. */
    record Types(List<Class<? extends Throwable>> types) implements Coverage {
        static final Types DEFAULT = new Types(List.of(AssertionError.class, Exception.class));

        /** Refuses a type that no mark can cover. */
        static Types of(List<Class<? extends Throwable>> types, Supplier<String> subject) {
            for (Class<? extends Throwable> type : types) {
                if (ThrowableKinds.isAbort(type) || OutOfMemoryError.class.isAssignableFrom(type)) {
                    throw new MisuseException(
                            subject.get(), type.getSimpleName() + " is never an expected failure", "Take it out.");
                }
            }
            return types.isEmpty() ? DEFAULT : new Types(types);
        }

        @Override
        public boolean includes(Throwable thrown) {
            for (Class<? extends Throwable> type : types) {
                // JUnit's own errors mean that the test is broken, not the code under test.
                if (type.isInstance(thrown)
                        && (!(thrown instanceof JUnitException) || JUnitException.class.isAssignableFrom(type))) {
                    return true;
                }
            }
            return false;
        }

        @Override
        @SuppressWarnings("ReferenceEquality")
        public boolean namesCarrier(Throwable carrier) {
            return this != DEFAULT
                    && types.stream().anyMatch(type -> type.isInstance(carrier) && Parts.isCarrierType(type));
        }

        @Override
        public String names() {
            return types.stream().map(Class::getSimpleName).collect(joining(" or "));
        }
    }

    /** What a line of the file covers. */
    record Line(Entry entry) implements Coverage {
        @Override
        public boolean includes(Throwable thrown) {
            return entry.covers(Entry.lineage(thrown.getClass()));
        }

        @Override
        public boolean namesCarrier(Throwable carrier) {
            return false;
        }

        @Override
        public Throwable subject(Part part) {
            return part.whole();
        }

        @Override
        public String names() {
            return String.join(" or ", entry.types());
        }
    }
}
