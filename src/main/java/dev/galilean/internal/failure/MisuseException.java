package dev.galilean.internal.failure;

import static java.util.stream.Collectors.joining;

import dev.galilean.internal.text.PlainText;
import java.util.List;
import org.junit.jupiter.api.extension.ExtensionConfigurationException;
import org.junit.jupiter.api.extension.ParameterResolutionException;

/** Misuse of Galilean. It has a type of its own so that no mark and no line of a file can cover it. */
public final class MisuseException extends ExtensionConfigurationException {
    private static final long serialVersionUID = 1L;

    /**
     * @param subject what was misused and where: {@code @WithSetup("x") on ShopTest.checksOut()}
     * @param cause what is wrong, without a full stop
     * @param remedy what to do, in whole sentences
     */
    public MisuseException(String subject, String cause, String remedy) {
        this(subject, cause, List.of(remedy));
    }

    /** The same with a remedy of several lines. */
    public MisuseException(String subject, String cause, List<String> remedy) {
        super(PlainText.line(subject + ": " + cause + ".") + "\n"
                + remedy.stream().map(PlainText::line).collect(joining("\n")));
    }

    private MisuseException(MisuseException original) {
        super(String.valueOf(original.getMessage()), original.getCause());
    }

    /** The error for what only an interceptor can do, where ours was not called. */
    public static MisuseException bypassed(String subject, String what) {
        return new MisuseException(
                subject,
                "another extension calls " + what + " itself, where Galilean has no say",
                "Register Galilean first: write @Galilean before that extension's annotation, such as @QuarkusTest, or set"
                        + " junit.jupiter.extensions.autodetection.enabled=true.");
    }

    /** The same error to throw again, without what JUnit has attached to this one. */
    public MisuseException copy() {
        return new MisuseException(this);
    }

    /** This error, with the throwable that revealed it as its cause. */
    public MisuseException causedBy(Throwable cause) {
        initCause(cause);
        return this;
    }

    /** Carries any throwable out of one of our resolvers, to be reported as it is. */
    public static final class FromResolver extends ParameterResolutionException {
        private static final long serialVersionUID = 1L;

        public FromResolver(Throwable thrown) {
            super(Headline.of(thrown), thrown);
        }
    }

    /** JUnit wraps whatever a resolver throws. Misuse is taken out again, to be reported like any other. */
    public static Throwable unwrap(Throwable thrown) {
        Throwable cause = thrown instanceof ParameterResolutionException ? thrown.getCause() : null;
        return cause != null && (cause instanceof MisuseException || thrown instanceof FromResolver) ? cause : thrown;
    }
}
