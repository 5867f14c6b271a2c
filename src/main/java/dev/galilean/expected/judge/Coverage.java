package dev.galilean.expected.judge;

import static java.util.stream.Collectors.joining;

import dev.galilean.expected.file.Entry;
import dev.galilean.expected.file.Quoting;
import dev.galilean.expected.file.TestAddress;
import dev.galilean.expected.ledger.FileInUse;
import dev.galilean.expected.message.MessagePattern;
import dev.galilean.expected.message.SeenPart;
import dev.galilean.internal.failure.MisuseException;
import dev.galilean.internal.failure.Part;
import dev.galilean.internal.failure.Parts;
import dev.galilean.internal.failure.ThrowableKinds;
import dev.galilean.internal.reflect.MessageFilter;
import dev.galilean.internal.text.PlainText;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.junit.platform.commons.JUnitException;

/** The throwables that a mark covers. */
public sealed interface Coverage {
    /** Why a part of a failure is not one of them; nothing if it is. */
    Optional<String> objection(Part part, MessageFilter message);

    /** What an annotation or {@code KnownIssues} covers. */
    record Types(List<Class<? extends Throwable>> types) implements Coverage {
        public static final Types DEFAULT = new Types(List.of(AssertionError.class, Exception.class));

        /** Refuses a type that no mark can cover. */
        public static Types of(List<Class<? extends Throwable>> types, Supplier<String> subject) {
            for (Class<? extends Throwable> type : types) {
                if (ThrowableKinds.isAbort(type) || OutOfMemoryError.class.isAssignableFrom(type)) {
                    throw new MisuseException(
                            subject.get(), type.getSimpleName() + " is never an expected failure", "Take it out.");
                }
            }
            return types.isEmpty() ? DEFAULT : new Types(types);
        }

        @Override
        public Optional<String> objection(Part part, MessageFilter message) {
            Optional<String> objection = objectionTo(part.thrown(), message);
            Throwable carrier = part.carrier();
            return objection.isPresent()
                            && carrier != null
                            && names(carrier)
                            && objectionTo(carrier, message).isEmpty()
                    ? Optional.empty()
                    : objection;
        }

        private Optional<String> objectionTo(Throwable thrown, MessageFilter message) {
            if (!includes(thrown)) {
                return Optional.of(
                        thrown instanceof JUnitException
                                ? "an error of JUnit's own means that the test could not run as written"
                                : "it covers "
                                        + types.stream()
                                                .map(Class::getSimpleName)
                                                .collect(joining(" or ")) + ", not "
                                        + thrown.getClass().getName());
            }
            List<String> mismatches = message.mismatches(thrown);
            return mismatches.isEmpty()
                    ? Optional.empty()
                    : Optional.of("the failure's message " + String.join(" and ", mismatches));
        }

        private boolean includes(Throwable thrown) {
            // JUnit's own errors mean that the test is broken, not the code under test.
            return types.stream()
                    .anyMatch(type -> type.isInstance(thrown)
                            && (!(thrown instanceof JUnitException) || JUnitException.class.isAssignableFrom(type)));
        }

        /** To name a carrier's own type is to ask for what it carries too. */
        @SuppressWarnings("ReferenceEquality")
        private boolean names(Throwable carrier) {
            return this != DEFAULT
                    && types.stream().anyMatch(type -> type.isInstance(carrier) && Parts.isCarrierType(type));
        }
    }

    /** What a line of the file covers for a test. */
    record Line(Entry entry, FileInUse file, TestAddress test) implements Coverage {
        private static final int LONGEST_QUOTE = 300;

        @Override
        public Optional<String> objection(Part part, MessageFilter unused) {
            SeenPart seen = SeenPart.of(part);
            MessagePattern listed = entry.message();
            if (entry.covers(seen)) {
                return Optional.empty();
            }
            if (listed == null || seen.shapes().stream().noneMatch(shape -> entry.coversType(shape.lineage()))) {
                return Optional.of("it covers " + PlainText.line(String.join(" or ", entry.types())) + ", not "
                        + (entry.isFormatOne() ? part.whole() : part.thrown())
                                .getClass()
                                .getName());
            }
            String message = seen.asThrown().message();
            String actual = message == null
                    ? "none"
                    : '"'
                            + PlainText.firstLine(
                                    file.secrets()
                                            .mask(
                                                    PlainText.start(message, 2 * LONGEST_QUOTE),
                                                    message.length() > 2 * LONGEST_QUOTE),
                                    LONGEST_QUOTE)
                            + '"';
            return Optional.of("only the message differs.\n\t  listed : "
                    + PlainText.line(Quoting.message(listed, false)) + "\n\t  now    : " + actual
                    + "\n\t  To accept the change, run "
                    + PlainText.line("mvn test" + testOption() + " " + file.recordOption()) + " and review the file");
        }

        private String testOption() {
            String name = test.className() + (test.method() == null ? "" : "#" + test.method());
            return name.matches("[\\p{L}\\p{N}_.$#]+") ? " '-Dtest=" + name + "'" : "";
        }
    }
}
