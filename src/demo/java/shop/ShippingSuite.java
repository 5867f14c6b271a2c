package shop;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import org.junit.jupiter.api.DisplayName;
import org.junit.jupiter.api.Test;

@DisplayName("Failures that show their values and their difference")
class ShippingSuite {
    record Address(String city, int zip) {}

    record Order(String customer, Address address, List<String> items) {}

    @Test
    void listsTheOrder() {
        assertEquals(
                new Order("Ann", new Address("Bonn", 53111), List.of("tea", "milk", "honey")),
                new Order("Ann", new Address("Bonn", 53113), List.of("tea", "honey")));
    }

    @Test
    void shipsForFree() {
        Shop shop = new Shop().add(250);
        int limit = 300;
        assertTrue(shop.total() > limit);
    }
}
