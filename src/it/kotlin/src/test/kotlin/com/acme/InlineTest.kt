package com.acme

import org.junit.jupiter.api.Assertions.assertEquals
import org.junit.jupiter.api.Test

/** What an inline function calls is no part of a test's place, though it is in the test's class file. */
class InlineTest {
    @Test
    fun failsInItsLambda() {
        checkOut { 1 }
        audited { assertEquals(42, 41) }
    }

    @Test
    fun failsInTheFunction() {
        checkOut { 1 }
        checkOut { 0 }
    }
}
