package shop;

/** A business exception with a code. */
public final class RejectedOrder extends RuntimeException {
    private static final long serialVersionUID = 1L;

    private final String errorCode;

    public RejectedOrder(String message, String errorCode) {
        super(message);
        this.errorCode = errorCode;
    }

    public String getErrorCode() {
        return errorCode;
    }
}
