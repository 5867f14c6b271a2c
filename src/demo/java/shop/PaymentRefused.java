package shop;

import java.io.IOException;

/** What an HTTP client throws. Its message says little, but it knows the response. */
public final class PaymentRefused extends IOException {
    private static final long serialVersionUID = 1L;

    private final int status;
    private final String body;

    PaymentRefused(int status, String body) {
        super("charge failed");
        this.status = status;
        this.body = body;
    }

    public int getStatus() {
        return status;
    }

    public String getBody() {
        return body;
    }
}
