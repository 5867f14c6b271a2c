package com.acme;

import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class ShopPropertyTest {
    @Property(tries = 2, seed = "1")
    void sums(@ForAll int n) {
        Bug.show();
    }

    @Property
    void hangs() {
        Bug.endTheJvm();
    }
}
