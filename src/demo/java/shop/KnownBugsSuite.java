package shop;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.galilean.AliasFor;
import dev.galilean.expected.ExpectedFailure;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import org.junit.jupiter.api.DisplayName;
import org.junit.jupiter.api.Test;

@DisplayName("Known bugs: @ExpectedFailure and the expected-failures file")
class KnownBugsSuite {
    /** A team's own annotation. */
    @Retention(RetentionPolicy.RUNTIME)
    @Test
    @ExpectedFailure(issue = "SHOP-12")
    @interface TaxBug {
        @AliasFor(annotation = ExpectedFailure.class)
        String value();
    }

    @TaxBug("refunds are rounded up")
    void taxesARefund() {
        assertEquals(-21, Shop.tax(-104));
    }

    @Test
    @ExpectedFailure("the second item is ignored")
    void sumsPrices() {
        assertEquals(350, new Shop().add(250).add(100).total());
    }

    /** It is listed in known-failures.txt. */
    @Test
    void importsOldCarts() {
        throw new NoSuchMethodError("Cart.read(InputStream)");
    }
}
