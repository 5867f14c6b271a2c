package dev.galilean.internal;

import org.junit.jupiter.api.extension.ExtensionConfigurationException;

/** Misuse of the pack. It has a type of its own so that no mark and no line of a file can cover it. */
public final class MisuseException extends ExtensionConfigurationException {
    private static final long serialVersionUID = 1L;

    /**
     * @param subject what was misused and where: {@code @WithSetup("x") on ShopTest.checksOut()}
     * @param cause what is wrong, without a full stop
     * @param remedy what to do, in whole sentences
     */
    public MisuseException(String subject, String cause, String remedy) {
        super(PlainText.line(subject + ": " + cause + ".") + "\n" + PlainText.line(remedy));
    }

    private MisuseException(MisuseException original) {
        super(original.getMessage(), original.getCause());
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
}
