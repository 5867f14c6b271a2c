package dev.galilean.expected.match;

import static java.util.stream.Collectors.joining;

import dev.galilean.expected.file.Line;
import dev.galilean.expected.file.Mistakes;
import dev.galilean.expected.signature.Signature;
import dev.galilean.expected.signature.ThrowableText;
import dev.galilean.internal.failure.MisuseException;
import dev.galilean.internal.failure.Part;
import dev.galilean.internal.failure.Parts;
import dev.galilean.internal.failure.ThrowableKinds;
import dev.galilean.internal.reflect.MessageFilter;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;
import org.junit.platform.commons.JUnitException;
import org.junit.platform.commons.support.ReflectionSupport;

/** The throwables that a mark covers. */
public sealed interface Coverage {
    String HIDDEN =
            "it covers the test's own failure, so it must name a message to cover an exception of another thread too";

    /** Why a part of a failure is not one of them; nothing if it is. */
    Optional<String> objection(Part part, MessageFilter message);

    /** The same without the reason, which may take long to put into words. */
    default boolean covers(Part part, MessageFilter message) {
        return objection(part, message).isEmpty();
    }

    /** How many parts of one failure it covers at most; 0 for any number. */
    default int times() {
        return 0;
    }

    /** For a failure that is being recorded, or a disabled test that is being tried. */
    record Anything() implements Coverage {
        @Override
        public Optional<String> objection(Part part, MessageFilter message) {
            return Optional.empty();
        }
    }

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
            Part own = part.beside();
            Optional<String> objection = objectionTo(part.thrown(), message);
            if (objection.isEmpty() && own != null && message.isAny() && includes(own.thrown())) {
                return Optional.of(HIDDEN);
            }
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

    /** The same, if the failure also has a certain cause. */
    record Caused(Types types, Class<? extends Throwable> cause) implements Coverage {
        @Override
        public Optional<String> objection(Part part, MessageFilter message) {
            Throwable outermost = Objects.requireNonNullElse(part.carrier(), part.thrown());
            boolean hasCause = Signature.of(outermost).causes().all().stream().anyMatch(this::fits);
            return types.objection(part, message)
                    .or(() -> hasCause
                            ? Optional.empty()
                            : Optional.of("none of the failure's causes is a " + cause.getName()));
        }

        /** Of a failed initializer's exception, the JVM remembers the name and not the supertypes. */
        private boolean fits(ThrowableText seen) {
            return seen.isUnknown()
                    || seen.lineage().contains(cause.getName())
                    || (seen.lineage().size() == 1
                            && ReflectionSupport.tryToLoadClass(seen.type())
                                    .toOptional()
                                    .filter(cause::isAssignableFrom)
                                    .isPresent());
        }
    }

    /** What a line of the file covers for a test. */
    record OfLine(Line entry, FileInUse file, TestFacts test, SignatureReader reader) implements Coverage {
        @Override
        public boolean covers(Part part, MessageFilter unused) {
            return entry.covers(reader.read(part));
        }

        @Override
        public int times() {
            return entry.expects().times();
        }

        @Override
        public Optional<String> objection(Part part, MessageFilter unused) {
            Signature seen = reader.read(part);
            return entry.covers(seen)
                    ? Optional.empty()
                    : entry.hasMisplacedOption()
                            ? Mistakes.mistakeIn(entry).map(mistake -> "it covers nothing, because " + mistake)
                            : entry.expects().covers(seen)
                                    ? Optional.of(HIDDEN)
                                    : Optional.of(new LineDifference(entry, seen, file, test.address()).describe());
        }
    }
}
