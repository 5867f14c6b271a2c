package shop;

import dev.galilean.fields.ExpectCollected;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;

/** A basket is given to a listener that is never removed. */
class ListenerSuite {
    static final Map<String, Supplier<?>> LISTENERS = new HashMap<>();

    static final class Basket {}

    @ExpectCollected
    Basket basket = new Basket();

    @Test
    void forgetsItsListener() {
        Basket watched = basket;
        LISTENERS.put("checkout", () -> watched);
    }
}
