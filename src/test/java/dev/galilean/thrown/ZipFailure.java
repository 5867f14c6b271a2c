package dev.galilean.thrown;

/** A business exception with codes, for this package's tests. */
class ZipFailure extends RuntimeException {
    private static final long serialVersionUID = 1L;

    enum Code {
        FILE_NOT_FOUND;

        @Override
        public String toString() {
            return "not found";
        }
    }

    private final int attempts = 3;

    ZipFailure(String message, Throwable cause) {
        super(message, cause);
    }

    public Code getErrorCode() {
        return Code.FILE_NOT_FOUND;
    }

    public int attempts() {
        return attempts;
    }

    public int[] getOffsets() {
        return new int[] {1, 2};
    }

    public String getEntry() {
        return null;
    }

    public boolean isBroken() {
        throw new IllegalStateException("no state");
    }

    public String retry() {
        throw new AssertionError("an action is not a property");
    }
}
