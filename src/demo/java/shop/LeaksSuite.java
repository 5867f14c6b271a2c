package shop;

import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.galilean.fields.ExpectCollected;
import dev.galilean.isolation.WatchThreads;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Supplier;
import org.junit.jupiter.api.DisplayName;
import org.junit.jupiter.api.Test;

@DisplayName("What a test leaves behind: an object, a thread, a static field")
class LeaksSuite {
    static final Map<String, Supplier<?>> LISTENERS = new HashMap<>();
    static int discount;

    @ExpectCollected
    Shop shop = new Shop();

    @Test
    void forgetsItsListener() {
        LISTENERS.put("checkout", shop::total);
    }

    @Test
    @WatchThreads
    void mailsInTheBackground() throws InterruptedException {
        Thread mailer = new Thread(() -> new Shop().add(0), "mailer");
        mailer.start();
        mailer.join();
    }

    @Test
    void grantsADiscount() {
        discount = 10;
    }

    @Test
    void paysInFull() {
        System.out.println("charging with a discount of " + discount);
        assertTrue(discount == 0);
    }
}
