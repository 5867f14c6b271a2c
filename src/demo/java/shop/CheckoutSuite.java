package shop;

import dev.galilean.details.Details;
import dev.galilean.setup.FromSetup;
import dev.galilean.setup.OnFailure;
import dev.galilean.setup.OncePer;
import dev.galilean.setup.OnlyFor;
import dev.galilean.setup.Scope;
import dev.galilean.setup.WithSetup;
import dev.galilean.thrown.ExpectedException;
import java.io.IOException;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.DisplayName;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

@DisplayName("Setup for some tests, and what an exception knows")
class CheckoutSuite {
    private final Shop shop = new Shop();

    @BeforeEach
    @OnlyFor(tags = "full")
    void fillCart() {
        Demo.say("@OnlyFor: filling the cart");
        shop.add(250);
    }

    @OncePer(Scope.CLASS)
    static PaymentService startPayments() throws IOException {
        Demo.say("@OncePer: starting the payment service");
        return new PaymentService();
    }

    @OnFailure
    void dumpCart(Details details) {
        details.add("cart total", shop.total());
    }

    @Test
    @Tag("full")
    @WithSetup("startPayments")
    void checksOut(@FromSetup PaymentService payments) throws IOException {
        payments.charge(shop.total());
    }

    @Test
    @ExpectedException(value = RejectedOrder.class, properties = "errorCode=NO_PRICE")
    void rejectsAMissingPrice() {
        Demo.say("@ExpectedException: RejectedOrder with the error code NO_PRICE");
        shop.add(0);
    }
}
