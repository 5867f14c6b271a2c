package dev.galilean.expected.signature;

import dev.galilean.internal.bytecode.ClassFile;
import dev.galilean.internal.failure.Throwables;
import dev.galilean.internal.junit.Settings;
import dev.galilean.internal.text.Names;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The calls that have led to the deepest exception of a failure.
 *
 * @param frames the innermost first; none if they are not known, or are those of wherever a thread happened to be
 * @param needsName whether the exception says nothing of the code that it came from
 */
public record ThrowingStack(TestCode code, List<StackTraceElement> frames, boolean needsName) {
    public static final ThrowingStack UNKNOWN = new ThrowingStack(TestCode.NONE, List.of(), false);

    private static final Pattern OF_THE_JDK = Pattern.compile("(?:java|javax|jdk|sun|com\\.sun)\\..*");
    // Those that only throw for their caller, and classes whose names change
    private static final Pattern PASSED_OVER = Pattern.compile(
            "(?:org\\.(?:junit|opentest4j|assertj|hamcrest|mockito)|junit|kotlin)\\..*|.*\\$(?:\\$|\\d|Proxy|MockitoMock|ByteBuddy|HibernateProxy).*");
    private static final Set<Class<?>> THROWN_BY_THE_JVM = Set.of(
            NullPointerException.class,
            ArithmeticException.class,
            ArrayIndexOutOfBoundsException.class,
            ArrayStoreException.class,
            NegativeArraySizeException.class,
            ClassCastException.class);

    /** Which test meets a failed start depends on their order, and so does the stack. */
    static ThrowingStack of(Throwable thrown, TestCode code, CauseChain causes) {
        List<Throwable> chain = FailedStarts.upToARepeat(thrown);
        Throwable deepest = chain.get(chain.size() - 1);
        if (causes.hasFailedStart() || TestFrames.isOfAnyMoment(deepest)) {
            return UNKNOWN;
        }
        List<StackTraceElement> frames = Stream.of(deepest.getStackTrace())
                .takeWhile(frame -> !frame.getClassName().startsWith("org.junit.platform."))
                .toList();
        String message = Throwables.message(deepest);
        return new ThrowingStack(
                code,
                frames,
                message == null
                        || message.isBlank()
                        || THROWN_BY_THE_JVM.contains(deepest.getClass())
                        || (!frames.isEmpty() && isOfTheJdk(frames.get(0))));
    }

    /** The option to record; null if none is needed, or the place says it all. */
    public @Nullable MethodName toRecord() {
        return frames.stream()
                .filter(frame -> needsName && !isOfTheJdk(frame))
                .filter(frame -> isOfTheTest(frame)
                        || !(PASSED_OVER.matcher(frame.getClassName()).matches() || MethodName.isNameless(frame)))
                .findFirst()
                .filter(frame -> !isOfTheTest(frame))
                .map(frame -> new MethodName(
                        Names.packageOf(frame.getClassName()).equals(ownPackage())
                                ? Names.withoutPackage(frame.getClassName())
                                : frame.getClassName(),
                        MethodName.inSource(frame.getMethodName())))
                .orElse(null);
    }

    /** A method that no longer exists decides nothing. */
    public boolean fits(MethodName listed) {
        return mayHave(listed) || !exists(listed);
    }

    public boolean mayHave(MethodName listed) {
        return frames.isEmpty() || frames.stream().anyMatch(listed::mayBe);
    }

    /** Without its package, a class is looked for in that of the test, and in those on the stack. It is not loaded. */
    private boolean exists(MethodName listed) {
        ClassLoader loader = code.classes().isEmpty()
                ? Settings.classLoader()
                : Objects.requireNonNullElse(code.classes().get(0).getClassLoader(), Settings.classLoader());
        return Stream.concat(
                        Stream.of("", ownPackage()),
                        frames.stream().map(frame -> Names.packageOf(frame.getClassName())))
                .distinct()
                .flatMap(prefix ->
                        ClassFile.from(loader, (prefix.isEmpty() ? "" : prefix + ".") + listed.type()).stream())
                .flatMap(file -> file.methods().stream())
                .anyMatch(method -> MethodName.inSource(method.name()).equals(listed.method()));
    }

    private String ownPackage() {
        return code.classes().isEmpty() ? "" : code.classes().get(0).getPackageName();
    }

    /** With the lambdas and anonymous classes in them. */
    private boolean isOfTheTest(StackTraceElement frame) {
        String name = frame.getClassName().replaceFirst("\\$\\d.*", "");
        return code.types().anyMatch(type -> type.getName().equals(name));
    }

    private static boolean isOfTheJdk(StackTraceElement frame) {
        return OF_THE_JDK.matcher(frame.getClassName()).matches();
    }
}
