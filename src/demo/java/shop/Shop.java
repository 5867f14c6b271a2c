package shop;

import java.util.ArrayList;
import java.util.List;

/** The code under test. It has one known bug. */
public final class Shop implements AutoCloseable {
    private final List<Integer> cents = new ArrayList<>();

    public Shop add(int priceInCents) {
        if (priceInCents == 0) {
            throw new RejectedOrder("a price is missing", "NO_PRICE");
        }
        cents.add(priceInCents);
        return this;
    }

    public int total() {
        return cents.stream().mapToInt(Integer::intValue).sum();
    }

    /** Twenty percent, to the nearest cent. Refunds are rounded the wrong way. */
    public static int tax(int cents) {
        return (cents * 20 + 50) / 100;
    }

    @Override
    public void close() {
        cents.clear();
    }
}
