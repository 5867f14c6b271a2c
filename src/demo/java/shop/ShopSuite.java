package shop;

import static dev.galilean.thrown.CallAssertions.assertThatCall;
import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.galilean.Galilean;
import dev.galilean.details.Details;
import dev.galilean.expected.ExpectedFailure;
import dev.galilean.setup.FromSetup;
import dev.galilean.setup.OnFailure;
import dev.galilean.setup.OncePer;
import dev.galilean.setup.OnlyFor;
import dev.galilean.setup.Scope;
import dev.galilean.setup.SkipSetup;
import dev.galilean.setup.WithSetup;
import dev.galilean.thrown.ExpectedException;
import java.io.IOException;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestMethodOrder;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

@Galilean
@TestMethodOrder(MethodOrderer.OrderAnnotation.class)
class ShopSuite {
    private final Shop shop = new Shop();

    @BeforeEach
    @OnlyFor(Database.class)
    void migrate() {
        Demo.say("@OnlyFor: migrating the database");
    }

    @BeforeEach
    void fillCart() {
        shop.add(250);
    }

    AutoCloseable givenCustomer() {
        Demo.say("@WithSetup: creating a customer");
        return () -> Demo.say("@WithSetup: deleting the customer");
    }

    @OncePer(Scope.RUN)
    static PaymentService startPayments() throws IOException {
        Demo.say("@OncePer: starting the payment service, for this test and all later ones");
        return new PaymentService();
    }

    @OnFailure
    void dumpCart(Details details) {
        Demo.say("@OnFailure: looking at the cart before teardown");
        details.add("cart total", shop.total());
    }

    @ParameterizedTest(name = "taxes({0})")
    @CsvSource({"104, 21", "-104, -21"})
    @ExpectedFailure(value = "refunds are rounded up", issue = "SHOP-12", when = "isRefund")
    @Order(1)
    void taxes(int cents, int tax) {
        assertEquals(tax, Shop.tax(cents));
    }

    boolean isRefund(int cents) {
        return cents < 0;
    }

    @Test
    @ExpectedFailure(value = "the second item is ignored", issue = "SHOP-7")
    @Order(2)
    void sumsPrices() {
        assertEquals(350, shop.add(100).total());
    }

    @Test
    @SkipSetup("fillCart")
    @Order(3)
    void startsEmpty() {
        Demo.say("@SkipSetup: the cart holds " + shop.total() + " cents");
        assertEquals(0, shop.total());
    }

    @Test
    @Database
    @WithSetup("startPayments")
    @Order(4)
    void checksOut(@FromSetup PaymentService payments) {
        payments.charge(shop.total());
    }

    @Test
    @ExpectedException(value = RejectedOrder.class, properties = "errorCode=NO_PRICE")
    @Order(5)
    void rejectsMissingPrice() {
        shop.add(0);
    }

    @Test
    @WithSetup("startPayments")
    @Order(6)
    void keepsCartAfterRejection() {
        assertThatCall(() -> shop.add(0)).throwsA(RejectedOrder.class).returns("NO_PRICE", RejectedOrder::getErrorCode);
        assertThatCall(shop::total).throwsNothing().isEqualTo(250);
    }

    @Test
    @Order(7)
    void importsOldCarts() {
        throw new NoSuchMethodError("Cart.read(InputStream)");
    }
}
