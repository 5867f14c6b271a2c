package com.acme

import org.junit.jupiter.api.Assertions.assertEquals

inline fun audited(block: () -> Unit) {
    assertEquals(1, 1)
    block()
}

inline fun checkOut(price: () -> Int) {
    audited { assertEquals(2, 2) }
    if (price() == 0) throw IllegalStateException("no price")
}
