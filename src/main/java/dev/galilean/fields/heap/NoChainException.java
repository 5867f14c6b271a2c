package dev.galilean.fields.heap;

/** The heap could not be dumped or read. The message says why, as the end of a sentence. */
public final class NoChainException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    public NoChainException(String why) {
        super(why);
    }

    static NoChainException broken(String what) {
        return new NoChainException("the heap dump is cut short or broken: " + what);
    }
}
